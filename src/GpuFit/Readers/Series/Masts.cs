namespace GpuFit.Readers;

/// <summary>Finds the series that are heights of one mast or grid point. They are read together, so that shear can be measured.</summary>
internal static class Masts
{
    public static void Join(List<SeriesPlan> all)
    {
        List<SeriesPlan> placed = all.FindAll(plan => plan.Height > 0);
        if (placed.TrueForAll(plan => plan.Height == placed[0].Height))
            return;
        foreach (var site in placed.GroupBy(plan => (SiteOf(plan), TagOf(plan))))
        {
            SeriesPlan[] mast = [.. site];
            if (Array.Exists(mast, plan => plan.Height != mast[0].Height))
                Array.ForEach(mast, plan => plan.Mast = mast);
        }
    }

    // A column or a grid point is a station of its own, with its height in its name: 100m@55.5,8.
    private static string SiteOf(SeriesPlan plan) =>
        plan.Files[0].HasPoints ? plan.Station.Replace(Words.Measure(plan.Height) + "m", "\n", StringComparison.Ordinal) : plan.Station;

    private static string? TagOf(SeriesPlan plan) =>
        plan.Files[0].HasPoints ? null : FindTag(plan.Name[Math.Min(plan.Station.Length, plan.Name.Length)..]);

    /// <summary>One table may hold several masts, as in MastA_WS_40m and Mast_2_WS_60m.</summary>
    public static string? FindTag(string column) =>
        Label.Runs(Label.Fold(column), char.IsLetterOrDigit) switch
        {
            ["mast" or "tower", { Length: 1 } tag, not "m", ..] => tag,
            [['m', 'a', 's', 't', .. { Length: 1 } tag], not "m", ..] => tag,
            _ => null,
        };
}
