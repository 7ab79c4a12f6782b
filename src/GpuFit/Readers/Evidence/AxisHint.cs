namespace GpuFit.Readers;

/// <summary>
/// A sign that what is named as a speed may be one component of a wind. "wind_north" may as well be the anemometer on the north boom,
/// and then only negative values, its own or its partner's, show it to be a component.
/// </summary>
/// <param name="IsEastward">Otherwise it is northward.</param>
/// <param name="Pair">What it has in common with its partner.</param>
/// <param name="IsDescribed">Its description says so, and not its name alone.</param>
internal sealed record AxisHint(bool IsEastward, string Pair, bool IsDescribed)
{
    /// <summary>Speeds do not have this many different negative values, even with several codes for no reading.</summary>
    public const int NegativesOfComponent = 4;

    public WindRole Role => IsEastward ? WindRole.Eastward : WindRole.Northward;

    public static AxisHint? Find(Label name, string description)
    {
        AxisHint? named = FindInName(name);
        if (Bearings.DescribesEastward(description) is { } isEastward)
            return new(isEastward, named?.Pair ?? $"{name.Height}", IsDescribed: true);
        return named;
    }

    /// <summary>How many different negative values there are, apart from the usual codes for no reading.</summary>
    public static int CountNegatives(IEnumerable<double?> values) => values.Where(value => value is < 0 and > -99).Distinct().Count();

    /// <summary>As in "wind_east", "WS_N" or "Wind speed (x component)".</summary>
    private static AxisHint? FindInName(Label name)
    {
        string[] parts = name.Parts;
        int at = Array.FindIndex(parts, word => word is "east" or "e" or "x" or "north" or "n" or "y");
        if (at >= 0)
        {
            string rest = string.Concat(parts.Where((_, i) => i != at));
            return new(parts[at] is "east" or "e" or "x", rest + name.Height, IsDescribed: false);
        }
        if (Bearings.DescribesEastward(name.Text) is { } isEastward)
            return new(isEastward, name.Name + name.Height, IsDescribed: false);
        return null;
    }
}
