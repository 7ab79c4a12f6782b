namespace GpuFit.Writers;

/// <summary>What the name of a series says of its site.</summary>
internal static class SeriesName
{
    /// <summary>The station in "mast:Spd80m", or null.</summary>
    public static string? Station(string name) => name.IndexOf(':') is > 0 and int colon ? name[..colon] : null;

    /// <summary>The place in "100m@55.5,8", or else the station. Null for a name that is only a column's.</summary>
    public static string? Site(string name)
    {
        int at = name.LastIndexOf('@');
        bool hasPlace = at >= 0 && name.IndexOf(',', at) > 0;
        return hasPlace ? name[(at + 1)..] : Station(name);
    }
}
