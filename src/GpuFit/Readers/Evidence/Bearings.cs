namespace GpuFit.Readers;

/// <summary>
/// The words that say which way a direction points, and along which axis a speed lies. A phrase is looked for with the spaces that it
/// has here, so one without a space at its end may go on: " blows to" is also "blows towards".
/// </summary>
internal static class Bearings
{
    private static readonly string[] Downwind = [" blow to", " blows to", " blowing to", " going to", " wind to dir"];

    /// <summary>These mean downwind too, except as part of a phrase in <see cref="OfOtherThings"/>.</summary>
    private static readonly string[] MostlyDownwind = [" toward ", " to which", " oceanographic"];

    /// <summary>They tell how the angle is counted, how the sensor is mounted, or who owns it.</summary>
    private static readonly string[] OfOtherThings =
    [
        "toward north", "toward east", "boom toward", "mounted toward", "oriented toward", "aligned toward", "facing toward",
        "vane points toward", "to which the vane", "to which the sensor", "to which the boom", "oceanographic institut",
        "oceanographic cent", "oceanographic buoy", "oceanographic station", "oceanographic data", "oceanographic observ",
    ];

    private static readonly string[] Upwind =
        [" blow from", " blows from", " blowing from", " comes from", " coming from", " from which", " meteorological conv"];

    /// <summary>Whether a direction is where the wind blows to. Null if it is said to be both that and where it comes from.</summary>
    public static bool? BlowsTo(Label name, string description)
    {
        string prose = ToProse($"{Label.PartedAtCapitals(name.Text)} {description}");
        bool saysDownwind = IsNamedDownwind(name) || HasAny(prose, Downwind) || HasAny(Without(prose, OfOtherThings), MostlyDownwind);
        if (saysDownwind && HasAny(prose, Upwind))
            return null;
        return saysDownwind;
    }

    /// <summary>A name has no room for asides, so "towards" and "to direction" are enough in it, even when run into other words.</summary>
    public static bool IsNamedDownwind(Label name)
    {
        string prose = Without(ToProse(Label.PartedAtCapitals(name.Text)), ["north toward east"]);
        return HasAny(prose, ["toward", "todirection", " to direction", "windto direction", "windtodir"]);
    }

    /// <summary>Whether a phrase is of the eastward component or of the northward. Null if it is of neither, or of both.</summary>
    public static bool? DescribesEastward(string phrase)
    {
        if (phrase is "")
            return null;
        string prose = Without(ToProse(phrase), ["zonal mean", "zonal average", "meridional mean", "meridional average"]);
        bool east = HasAny(prose, [" eastward ", " zonal ", " u wind "]) || NamesComponent(prose, ["u", "x", "east", "east west"]);
        bool north = HasAny(prose, [" northward ", " meridional ", " v wind "])
            || NamesComponent(prose, ["v", "y", "north", "north south"]);
        return east == north ? null : east;
    }

    private static bool NamesComponent(string prose, string[] axes) =>
        Array.Exists(axes, axis => HasAny(prose, [$" {axis} comp ", $" {axis} component ", $" {axis} direction "]));

    /// <summary>The words alone, in lower case, each between spaces, and with "towards the" cut to "toward".</summary>
    private static string ToProse(string text)
    {
        string words = string.Join(' ', Label.Runs(Label.Fold(text), char.IsLetter));
        return $" {words} ".Replace(" towards ", " toward ").Replace(" toward the ", " toward ");
    }

    private static string Without(string prose, string[] phrases)
    {
        foreach (string phrase in phrases)
            prose = prose.Replace(phrase, "-");
        return prose;
    }

    private static bool HasAny(string prose, string[] phrases) =>
        Array.Exists(phrases, phrase => prose.Contains(phrase, StringComparison.Ordinal));
}
