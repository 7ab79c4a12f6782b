using GpuFit.Core.Uncertainty;
using GpuFit.Writers.Atlas;
using GpuFit.Writers.Storage;

namespace GpuFit.Writers;

/// <summary>fits.csv: a row for each fit. The last columns are the parameters of the run's models, each with its errors.</summary>
internal static class FitsCsv
{
    private const int SeriesInBlock = 16, BlocksForEachThread = 8;

    /// <summary>These rows are most of the cost of saving, so blocks of them are made side by side.</summary>
    public static void Write(FitResults results, Stream stream, int threads)
    {
        List<(string, Func<Row, object?>)> columns = Columns(results);
        CsvTable.Write(stream, columns, []);
        var workers = new WorkerPool(threads);
        foreach (Entry[][] blocks in Entries(results).Chunk(SeriesInBlock).Chunk(threads * BlocksForEachThread))
        {
            MemoryStream[] texts = Array.ConvertAll(blocks, _ => new MemoryStream());
            workers.For(blocks.Length, i => CsvTable.Write(texts[i], columns, Rows(blocks[i]), hasHeader: false));
            Array.ForEach(texts, text => text.WriteTo(stream));
        }
    }

    // A group has no origin of its own, and follows its whole.
    private static IEnumerable<Entry> Entries(FitResults results)
    {
        IReadOnlyList<StoredSeries> all = SeriesList.Of(results).Stored;
        SeriesOrigin? origin = null;
        for (int i = 0; i < all.Count; i++)
        {
            origin = all[i].Group == SeriesResult.Whole ? all[i].Origin : origin;
            yield return new(all[i], i, origin);
        }
    }

    private static IEnumerable<Row> Rows(IEnumerable<Entry> entries)
    {
        foreach (Entry entry in entries)
        {
            SeriesResult series = entry.Stored.Read();
            for (int i = 0; i < series.Fits.Count; i++)
                yield return new(series, entry.Index, entry.Origin, series.Fits[i], Rank: i + 1);
        }
    }

    private static List<(string, Func<Row, object?>)> Columns(FitResults results)
    {
        List<(string, Func<Row, object?>)> columns =
        [
            ("series", row => row.Series.Name),
            ("group", row => row.Series.Group),
            ("n", row => row.Series.Data.N),
            ("calms", row => row.Series.Data.Calms),
            ("rank", row => row.Rank),
            ("model", row => row.Fit.Model),
            ("method", row => row.Fit.Method),
            ("optimizer", row => row.Fit.Optimizer),
            ("status", row => row.Fit.Status),
            ("free_parameters", row => row.Fit.FreeParameters),
            ("objective", row => row.Fit.Objective),
            ("loglik", row => row.Fit.Loglik),
            ("distance_from_best", row => row.Fit.DistanceFromBest),
        ];
        foreach (string key in StatisticKeys.Stored)
            columns.Add((key, row => row.Fit.Statistics.GetValueOrDefault(key)));
        columns.Add(("effective_n", row => row.Series.Data.EffectiveN));
        columns.Add(("wasp_a", row => row.Series.Wasp?.A));
        columns.Add(("wasp_k", row => row.Series.Wasp?.K));

        RunSettings settings = results.Settings;
        void AddInterval(string name, Func<Row, Interval?> interval)
        {
            if (settings.Bootstrap > 0)
                columns.AddRange([(name + "_low", row => interval(row)?.Low), (name + "_high", row => interval(row)?.High)]);
        }
        foreach (EnergyFigure figure in EnergyFigure.Of(settings))
        {
            // The statistics already have a power density: the one at the height of the readings.
            string name = settings.HubHeight is not null && !figure.NeedsCurve ? "hub_" + figure.Key : figure.Key;
            columns.Add(("observed_" + name, row => figure.Value(row.Series.Energy)));
            AddInterval("observed_" + name, row => figure.Interval(row.Series.Bootstrap?.Energy));
            if (!StatisticKeys.Stored.Contains(name))
                columns.Add((name, row => figure.Value(row.Fit.Energy)));
            AddInterval(name, row => figure.Interval(row.Fit.Bootstrap?.Energy));
        }
        foreach (EnergyFigure figure in EnergyFigure.Of(settings))
            columns.Add(("year_round_" + figure.Key, row => figure.Value(row.Series.YearRound)));
        columns.Add(("shear", row => row.Series.Shear?.Exponent));
        if (settings.HubHeight is not null)
            columns.Add(("extrapolation_shear", row => row.Series.Extrapolation?.Shear));
        if (settings.Input.AutoAirDensity)
            columns.Add(("air_density", row => row.Series.AirDensity));
        if (settings.Bootstrap > 0)
        {
            columns.Add(("ranked_first", row => row.Fit.Bootstrap?.RankedFirst));
            foreach (string key in FitTests.Keys)
                columns.Add((key + "_p_if_independent", row => row.Fit.Bootstrap?.PValuesIfIndependent.GetValueOrDefault(key)));
        }
        foreach (AtlasFigure figure in ClimateFigures.Of(settings.WeibullMethods))
            columns.Add((figure.Name, row => figure.Value(row.Series)));
        columns.Add(("series_index", row => row.Index));
        columns.Add(("place_name", row => row.Origin?.PlaceName));
        columns.Add(("latitude", row => row.Origin?.Latitude));
        columns.Add(("longitude", row => row.Origin?.Longitude));
        columns.Add(("height", row => settings.HeightOf(row.Origin)));
        columns.Add(("unit", row => row.Origin?.Unit));
        columns.Add(("assumed_unit", row => row.Origin?.IsUnitAssumed == true ? "m/s (assumed)" : null));
        columns.Add(("warning_codes", row => string.Join(' ', row.Series.WarningCodes)));
        columns.Add(("recommended", row => row.Series.Recommended));
        columns.Add(("tied_with_best", row => row.Fit.TiedWithBest switch { true => "true", false => "false", null => null }));
        columns.Add(("starts", row => row.Fit.Starts));
        columns.Add(("evaluations", row => row.Fit.Evaluations));
        columns.Add(("calm_rule", row => settings.CalmRuleOf(row.Series)));
        columns.Add(("calm_edge", row => row.Series.Calms?.Edge));
        columns.Add(("notes", row => string.Join(' ', row.Fit.Notes)));
        foreach (string name in ParameterNames(results, Rows(Entries(results))))
        {
            columns.Add((name, row => row.Fit.Parameters.GetValueOrDefault(name)));
            columns.Add((name + "_se", row => row.Fit.StandardErrors.GetValueOrDefault(name)));
            columns.Add((name + "_robust_se", row => row.Fit.RobustErrors?.GetValueOrDefault(name)));
            AddInterval(name, row => row.Fit.Bootstrap?.Parameters.GetValueOrDefault(name));
        }
        return columns;
    }

    // In the order of the models asked for, so that the columns do not depend on the ranking.
    private static IEnumerable<string> ParameterNames(FitResults results, IEnumerable<Row> rows) =>
        results.Settings.Models.SelectMany(id => rows.FirstOrDefault(row => row.Fit.Model == id)?.Fit.Parameters.Keys ?? []).Distinct();

    private sealed record Entry(StoredSeries Stored, int Index, SeriesOrigin? Origin);

    private sealed record Row(SeriesResult Series, int Index, SeriesOrigin? Origin, FitResult Fit, int Rank);
}
