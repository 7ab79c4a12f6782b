namespace GpuFit.Readers;

/// <summary>Tells where a velocity is likely a current's: models of the sea call theirs u and v too.</summary>
internal static class Ocean
{
    private static readonly string[] TitleWords = ["ocean", "currents", "roms", "hycom", "nemo", "fvcom", "adcp"];
    private static readonly string[] Lengths = ["m", "meter", "metre", "cm", "centimeter"];

    public static bool MayHold(NetCdfVariable variable, Label said, INetCdf file) => !SaysAir(said)
        && (file.Titles.Select(Label.Of).Any(title => title.HasWord(TitleWords) && !SaysAir(title))
            || variable.Dimensions.Concat(variable.Text("coordinates").Split(' ')).Any(name => IsDepth(name, file)));

    private static bool SaysAir(Label label) => label.SaysWind || label.HasWord(["air", "atmos", "atmosphere", "atmospheric"]);

    /// <summary>Pressure is positive downward too, but is no length.</summary>
    private static bool IsDepth(string name, INetCdf file) => name.Contains("depth", StringComparison.OrdinalIgnoreCase)
        || (file.Variables.Find(variable => variable.Name == name) is { } axis
            && (axis.Text("standard_name").Split('_')[0] is "depth" or "ocean"
                || (axis.Text("positive") == "down" && Lengths.Contains(axis.Text("units").TrimEnd('s')))));
}
