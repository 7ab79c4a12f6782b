namespace GpuFit.Writers.Figures;

/// <summary>What fits.nc holds of each model's fit, as figures of the series.</summary>
internal static class ModelFigures
{
    private const int Digits = 3;

    public static IEnumerable<Figure<SeriesResult>> List(FitResult example)
    {
        string model = example.Model;
        foreach (string parameter in example.Parameters.Keys)
        {
            Unit unit = FindUnit(model, parameter);
            yield return Declare(model, parameter, unit, fit => fit.Parameters.GetValueOrDefault(parameter));
            yield return Declare(model, parameter + "_robust_se", unit, fit => fit.RobustErrors?.GetValueOrDefault(parameter));
        }
        yield return Declare(model, Statistic.Aic.Key(), Unit.Pure, fit => fit[Statistic.Aic]);
        yield return Declare(model, "tied_with_best", Unit.Pure, fit => fit.TiedWithBest switch { true => 1, false => 0, null => null });
    }

    private static Figure<SeriesResult> Declare(string model, string key, Unit unit, Func<FitResult, double?> value)
    {
        string name = string.Concat($"{model}_{key}".Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        double? Value(SeriesResult series) =>
            series.Fits.FirstOrDefault(fit => fit.Model == model) is { IsUsable: true } found ? value(found) : null;
        return new(name, $"{key} of the {model} fit", unit, Digits, Value) { Shown = Shown.Atlas, IsAlwaysInAtlas = true };
    }

    // Stored results give only a model's id, so nothing is known of a model of the caller's own.
    private static Unit FindUnit(string id, string name)
    {
        Model? model = Model.All.FirstOrDefault(known => known.Id == id);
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
