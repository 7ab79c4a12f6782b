using GpuFit.Core.Uncertainty;
using static GpuFit.Writers.Wording;

namespace GpuFit.Writers.Tables;

/// <summary>The fits of a series, from the best down.</summary>
internal static class RankingTable
{
    public static Table Build(SeriesResult series, RunSettings settings, Room room)
    {
        // Only a page has room for commas between the thousands.
        string Digits(string format) => room == Room.Wide ? format.Replace('F', 'N') : format;
        string key = settings.RankBy;
        string rankFormat = Digits(RankFormat(key));
        List<FitResult> fits = [.. series.Fits];
        string Rank(FitResult fit) => $"{1 + fits.FindIndex(other => ReferenceEquals(other, fit))}";

        List<TableColumn<FitResult>> columns =
        [
            new("#", "", "#", Rank),
            new("Model", null, "model", fit => fit.Model),
            new(key.ToUpperInvariant(), "", key, fit => Number(RankValue(fit, key), rankFormat)),
            new("Behind", "", "behind", fit => fit == series.BestFit ? "best" : Number(fit.DistanceFromBest, rankFormat)),
            new(new Heading("Tied", "with the best", "tied") { HasWords = true }, fit => new(AdviceWording.Tie(fit))),
            new("KS", "", "KS", fit => Number(fit[Statistic.Ks], "F4")),
            new("AD", "", "AD", fit => Number(fit[Statistic.Ad], Digits("F2"))),
        ];
        TableColumn<FitResult> power = new("Power density", "W/m²", "W/m²", fit => Number(fit[Statistic.PowerDensity], "N1"));
        TableColumn<FitResult> error = new("Power density", "error", "off by", fit => Percent(fit[Statistic.PowerDensityError] / 100));
        TableColumn<FitResult> status = new("Status", null, "status", AdviceWording.Status);
        List<TableColumn<FitResult>> tests = series.Bootstrap is null ? [] : ListTests(settings);

        // A page always has a table of energy, which gives each fit's power.
        if (room == Room.Wide)
            columns.AddRange([error, .. tests, status]);
        else if (fits.Exists(fit => fit.Status != FitStatus.Converged || fit.Unidentified is { Count: > 0 }))
            columns.AddRange([power, error.Following(), status, .. tests]);
        else
            columns.AddRange([power, error.Following(), .. tests]);
        if (!settings.IsWind)
            columns.RemoveAll(column => column.Heading.Label == power.Heading.Label);
        return Table.Build(columns, fits, isMarked: fit => fit.Model == series.Recommended) with { Keys = 2 };
    }

    private static List<TableColumn<FitResult>> ListTests(RunSettings settings)
    {
        List<TableColumn<FitResult>> columns =
            [new("Ranked first", "on resampling", "first", fit => Percent(fit.Bootstrap?.RankedFirst, "F0"))];
        foreach (string test in FitTests.Keys)
        {
            string name = test == Statistic.Cvm.Key() ? "CvM" : test.ToUpperInvariant();
            columns.Add(new TableColumn<FitResult>(name, "p-value", "p " + name, fit => PValue(fit, test, settings)).Following());
        }
        return columns;
    }
}
