using static GpuFit.Writers.Wording;

namespace GpuFit.Writers.Tables;

/// <summary>The profile-likelihood intervals of a series' fits: a row for each parameter that has one.</summary>
internal static class ProfileTable
{
    public static bool Applies(SeriesResult series) => series.Fits.Any(fit => ListNames(fit).Count > 0);

    /// <summary>What the intervals are, which must stand wherever they are shown.</summary>
    public static string Note(SeriesResult series)
    {
        string narrowness = series.Data.ErrorFactor >= NotableFactor
            ? $" These readings are not, so the intervals are up to about {Number(series.Data.ErrorFactor, "F1")} times too narrow."
            : "";
        return $"95% profile intervals, as if the readings were independent.{narrowness} An end is open where the readings set no limit.";
    }

    public static Table Build(SeriesResult series)
    {
        List<TableRow> rows = [];
        foreach (FitResult fit in series.Fits)
        {
            List<string> names = ListNames(fit);
            foreach (string name in names)
            {
                ProfileInterval interval = fit.ProfileIntervals![name]!;
                double? value = fit.Parameters[name];

                // The nearer end decides the digits, so that neither is printed as the estimate.
                double nearer = Math.Min(value - interval.Low ?? double.MaxValue, interval.High - value ?? double.MaxValue);
                string format = nearer is > 1e-6 and < 1e4 ? EstimateFormat(nearer / 10) : "G4";
                Cell End(double? end) => new(end is null ? "open" : Number(end, format));
                Cell model = new(name == names[0] ? fit.Model : "");
                rows.Add(new([model, new(name), new(Number(value, format)), End(interval.Low), End(interval.High)], IsMarked: false));
            }
        }
        List<Heading> headings =
        [
            new("Model", null, "model"),
            new("Parameter", null, "parameter"),
            new("Estimate", "", "estimate"),
            new("Low end", "", "low"),
            new("High end", "", "high"),
        ];
        return new(headings, rows) { Keys = 2 };
    }

    private static List<string> ListNames(FitResult fit) =>
        [.. fit.Parameters.Keys.Where(name => fit.ProfileIntervals?.GetValueOrDefault(name) is not null)];
}
