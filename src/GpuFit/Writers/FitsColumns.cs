using GpuFit.Core.Uncertainty;
using GpuFit.Writers.Figures;

namespace GpuFit.Writers;

/// <summary>A row of fits.csv. A group has the origin of its whole.</summary>
internal sealed record FitsRow(SeriesResult Series, SeriesOrigin? Origin, FitResult Fit, int Rank);

/// <summary>
/// The columns of fits.csv, whose order is kept from release to release. Some figures of a series are named here for that reason alone.
/// The others, and so every new one, stand before series_index.
/// </summary>
internal sealed class FitsColumns(RunSettings settings)
{
    /// <summary><see cref="FitsCsv"/> fills this column.</summary>
    public const string IndexName = "series_index";

    private readonly List<(string, Func<FitsRow, object?>)> columns = [];
    private readonly List<Figure<SeriesResult>> unplaced = SeriesFigures.List(Shown.Csv, settings);

    public List<(string, Func<FitsRow, object?>)> List(IEnumerable<string> parameters)
    {
        Add("series", row => row.Series.Name);
        Add("group", row => row.Series.Group);
        Place("n", "calms");
        AddFit();
        Place("effective_n", "wasp_a", "wasp_k");
        AddEnergy();
        Place("shear", "extrapolation_shear", "air_density");
        if (settings.Bootstrap > 0)
            AddTests();
        int placeOfOthers = columns.Count;
        AddOrigin();
        AddRemarks();
        if (settings.WeibullMethods)
            unplaced.AddRange(ClimateFigures.ListForMethods());
        foreach (string name in parameters)
            AddParameter(name);
        columns.InsertRange(placeOfOthers, unplaced.Select(Column));
        return columns;
    }

    private static (string, Func<FitsRow, object?>) Column(Figure<SeriesResult> figure) => (figure.Key, row => figure.Value(row.Series));

    private void Add(string name, Func<FitsRow, object?> value) => columns.Add((name, value));

    private void AddInterval(string name, Func<FitsRow, Interval?> interval)
    {
        if (settings.Bootstrap == 0)
            return;
        Add(name + "_low", row => interval(row)?.Low);
        Add(name + "_high", row => interval(row)?.High);
    }

    // Those of these figures that the run has.
    private void Place(params string[] keys)
    {
        foreach (Figure<SeriesResult> figure in keys.Select(SeriesFigures.Get))
        {
            if (unplaced.Remove(figure))
                columns.Add(Column(figure));
        }
    }

    private void AddFit()
    {
        Add("rank", row => row.Rank);
        Add("model", row => row.Fit.Model);
        Add("method", row => row.Fit.Method);
        Add("optimizer", row => row.Fit.Optimizer);
        Add("status", row => row.Fit.Status);
        Add("free_parameters", row => row.Fit.FreeParameters);
        Add("objective", row => row.Fit.Objective);
        Add("loglik", row => row.Fit.Loglik);
        Add("distance_from_best", row => row.Fit.DistanceFromBest);
        foreach (string key in StatisticKeys.Stored)
        {
            if (settings.IsWind || !StatisticKeys.Find(key)!.Value.NeedsWind())
                Add(key, row => row.Fit.Statistics.GetValueOrDefault(key));
        }
    }

    private void AddEnergy()
    {
        List<Figure<EnergyEstimate>> figures = EnergyFigure.List(settings);
        foreach (Figure<EnergyEstimate> figure in figures)
        {
            // The statistics already have a power density: the one at the height of the readings.
            bool isOfTurbine = (figure.Needs & Needs.PowerCurve) != 0;
            string name = settings.HubHeight is null || isOfTurbine ? figure.Key : "hub_" + figure.Key;
            Add("observed_" + name, row => figure.Value(EnergyEstimate.Observed(row.Series)));
            AddInterval("observed_" + name, row => figure.Interval?.Invoke(EnergyEstimate.Observed(row.Series)));
            if (!StatisticKeys.Stored.Contains(name))
                Add(name, row => figure.Value(EnergyEstimate.Modelled(row.Fit)));
            AddInterval(name, row => figure.Interval?.Invoke(EnergyEstimate.Modelled(row.Fit)));
        }
        foreach (Figure<EnergyEstimate> figure in figures)
            Place(SeriesFigures.YearRoundKey(figure.Key));
    }

    private void AddTests()
    {
        Add("ranked_first", row => row.Fit.Bootstrap?.RankedFirst);
        foreach (string key in FitTests.Keys)
            Add(key + "_p_if_independent", row => row.Fit.Bootstrap?.PValuesIfIndependent.GetValueOrDefault(key));
    }

    private void AddOrigin()
    {
        Add(IndexName, _ => null);
        Add("place_name", row => row.Origin?.PlaceName);
        Add("latitude", row => row.Origin?.Latitude);
        Add("longitude", row => row.Origin?.Longitude);
        if (!settings.IsWind)
            return;
        Add("height", row => settings.HeightOf(row.Origin));
        Add("unit", row => row.Origin?.Unit);
        Add("assumed_unit", row => row.Origin?.IsUnitAssumed == true ? "m/s (assumed)" : null);
    }

    private void AddRemarks()
    {
        Add("warning_codes", row => string.Join(' ', row.Series.WarningCodes));
        Add("recommended", row => row.Series.Recommended);
        Add("tied_with_best", row => row.Fit.TiedWithBest switch { true => "true", false => "false", null => null });
        Add("starts", row => row.Fit.Starts);
        Add("evaluations", row => row.Fit.Evaluations);
        if (settings.IsWind)
            Add("calm_rule", row => settings.CalmRuleOf(row.Series));
        Place("calm_edge");
        Add("unidentified", row => string.Join(' ', row.Fit.Unidentified ?? []));
        Add("notes", row => string.Join(' ', row.Fit.Notes));
    }

    private void AddParameter(string name)
    {
        string column = name;
        while (IsTaken(column))
            column = "parameter_" + column;
        Add(column, row => row.Fit.Parameters.GetValueOrDefault(name));
        Add(column + "_se", row => row.Fit.StandardErrors.GetValueOrDefault(name));
        Add(column + "_robust_se", row => row.Fit.RobustErrors?.GetValueOrDefault(name));
        AddInterval(column, row => row.Fit.Bootstrap?.Parameters.GetValueOrDefault(name));
        if (!settings.Profile)
            return;
        Add(column + "_profile_low", row => row.Fit.ProfileIntervals?.GetValueOrDefault(name)?.Low);
        Add(column + "_profile_high", row => row.Fit.ProfileIntervals?.GetValueOrDefault(name)?.High);
    }

    // A typed parameter may be called n or height, or s beside one called s_se.
    private bool IsTaken(string column)
    {
        string[] endings = ["", "_se", "_robust_se", "_robust", "_low", "_high", "_profile", "_profile_low", "_profile_high"];
        bool Clashes(string name) => name.StartsWith(column, StringComparison.Ordinal) && endings.Contains(name[column.Length..]);
        return columns.Exists(other => Clashes(other.Item1)) || unplaced.Exists(figure => Clashes(figure.Key));
    }
}
