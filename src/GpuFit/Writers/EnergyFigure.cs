using System.Globalization;

namespace GpuFit.Writers;

/// <summary>One of the energy figures, as tables name and show it.</summary>
internal sealed record EnergyFigure(
    string Key, string Label, string Unit, string Format, Func<EnergyFigures?, double?> Value, Func<EnergyIntervals?, Interval?> Interval)
{
    public static readonly EnergyFigure MeanSpeed = new("mean_speed", "Mean speed", "m/s", "F2", e => e?.MeanSpeed, e => e?.MeanSpeed);
    public static readonly EnergyFigure PowerDensity =
        new("power_density", "Power density", "W/m²", "N1", e => e?.PowerDensity, e => e?.PowerDensity);

    private static readonly EnergyFigure[] OfTurbine =
    [
        new("annual_energy_mwh", "Annual energy", "MWh", "N1", e => e?.AnnualEnergyMwh, e => e?.AnnualEnergyMwh) { NeedsCurve = true },
        new("capacity_factor", "Capacity factor", "%", "F1", e => e?.CapacityFactor, e => e?.CapacityFactor) { NeedsCurve = true },
    ];

    public bool NeedsCurve { get; private init; }

    /// <summary>Those of a series. Where it has no year-round figures, none is called annual.</summary>
    public static EnergyFigure[] Of(RunSettings settings, bool isYearRound) => Array.ConvertAll(
        Of(settings), figure => isYearRound || figure.Unit != "MWh" ? figure : figure with { Label = "Energy", Unit = "MWh/8,760 h" });

    /// <summary>Those that a run has.</summary>
    public static EnergyFigure[] Of(RunSettings settings) => [MeanSpeed, PowerDensity, .. settings.PowerCurve is null ? [] : OfTurbine];

    /// <summary>In <see cref="Unit"/>, or a dash.</summary>
    public string Text(double? value) => (Unit == "%" ? 100 * value : value)?.ToString(Format, CultureInfo.InvariantCulture) ?? "-";

    /// <summary>Its interval in brackets, or nothing.</summary>
    public string Range(EnergyIntervals? intervals) =>
        Interval(intervals) is { } interval ? $"[{Text(interval.Low)} – {Text(interval.High)}]" : "";
}
