namespace GpuFit.Writers.Figures;

/// <summary>What fits.nc holds of each model's fit, as figures of the series.</summary>
internal static class ModelFigures
{
    private const int Digits = 3;

    /// <param name="fitted">The model, as results give it.</param>
    /// <param name="definition">The model itself, if it is at hand.</param>
    /// <param name="keys">The keys that are taken, which these figures' then join.</param>
    public static List<Figure<SeriesResult>> List(ModelParameters fitted, Model? definition, HashSet<string> keys)
    {
        string model = fitted.Id;
        Figure<SeriesResult>[] ofFit =
        [
            Declare(model, Statistic.Aic.Key(), Unit.Pure, keys, fit => fit[Statistic.Aic]),
            Declare(model, "tied_with_best", Unit.Pure, keys, fit => fit.TiedWithBest switch { true => 1, false => 0, null => null }),
        ];
        List<Figure<SeriesResult>> figures = [];
        foreach (string parameter in fitted.Names)
        {
            Unit unit = FindUnit(model, definition, parameter);
            figures.Add(Declare(model, parameter, unit, keys, fit => fit.Parameters.GetValueOrDefault(parameter)));
            figures.Add(Declare(model, parameter + "_robust_se", unit, keys, fit => fit.RobustErrors?.GetValueOrDefault(parameter)));
        }
        return [.. figures, .. ofFit];
    }

    private static Figure<SeriesResult> Declare(string model, string key, Unit unit, HashSet<string> keys, Func<FitResult, double?> value)
    {
        // A typed model's names may spell another variable's.
        string name = string.Concat($"{model}_{key}".Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        while (!keys.Add(name))
            name += "_";
        double? Value(SeriesResult series) => FindFit(series.Fits, model) is { IsUsable: true } found ? value(found) : null;
        return new(name, $"{key} of the {model} fit", unit, Digits, Value) { Shown = Shown.Atlas, IsAlwaysInAtlas = true };
    }

    private static FitResult? FindFit(IReadOnlyList<FitResult> fits, string model)
    {
        for (int i = 0; i < fits.Count; i++)
        {
            if (fits[i].Model == model)
                return fits[i];
        }
        return null;
    }

    // Stored results give only a model's id, so nothing is known of a model of the caller's own that was not typed.
    private static Unit FindUnit(string id, Model? definition, string name)
    {
        Model? model = definition is { Definition: not null } typed ? typed : Model.All.FirstOrDefault(known => known.Id == id);
        Parameter? parameter = model?.Family.Parameters.FirstOrDefault(known => known.Name == name);
        return parameter?.UnitPower switch
        {
            0 => Unit.Pure,
            1 => Unit.Speed,
            -1 => Unit.InverseSpeed,
            _ => Unit.Unknown,
        };
    }
}
