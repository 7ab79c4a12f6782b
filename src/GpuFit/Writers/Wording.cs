using System.Globalization;
using static System.FormattableString;

namespace GpuFit.Writers;

/// <summary>How results are put to a reader, alike in the terminal and in the report.</summary>
internal static class Wording
{
    /// <summary>From this factor up, a reader is told by how much the standard errors are too small.</summary>
    public const double NotableFactor = 1.2;

    /// <summary>A number in a .NET format, or a dash where it does not exist.</summary>
    public static string Number(double? value, string format) => value?.ToString(format, CultureInfo.InvariantCulture) ?? "-";

    /// <summary>A number of any size, to four significant digits or more.</summary>
    public static string Significant(double? value) => Math.Abs(value ?? 0) switch
    {
        0 => Number(value, "0"),
        >= 1e-3 and < 1e7 and double size => Number(value, "N" + Math.Max(3 - (int)Math.Floor(Math.Log10(size)), 0)),
        _ => Number(value, "0.000e+0"),
    };

    public static string Percent(double? share, string format = "F1") => share is null ? "-" : Number(100 * share, format) + "%";

    public static string RankFormat(string key) => StatisticKeys.Find(key)?.IsLikelihood() == true ? "F1" : "G4";

    public static double? RankValue(FitResult fit, string key) => StatisticKeys.Find(key) is { } statistic ? fit[statistic] : null;

    /// <summary>The format that shows an estimate to the second digit of its error, or else of its interval's half-width.</summary>
    public static string EstimateFormat(double? error, Interval? interval = null) =>
        (error ?? (interval?.High - interval?.Low) / 2) is >= 1e-11 and < 1e11 and double size
            ? "F" + Math.Clamp(1 - (int)Math.Floor(Math.Log10(size)), 0, 12)
            : "G5";

    public static string Range(Interval? interval, string format) =>
        interval is null ? "" : $"[{Number(interval.Low, format)} – {Number(interval.High, format)}]";

    /// <summary>The least p-value that a bootstrap can give is only a bound.</summary>
    public static string PValue(FitResult fit, string key, RunSettings settings) =>
        fit.Bootstrap?.PValuesIfIndependent.GetValueOrDefault(key) is { } p
            ? (p < Math.Max(1.5 / settings.Bootstrap, 0.001) ? "≤" : "") + Number(Math.Max(p, 0.001), "F3")
            : "-";

    /// <summary>A parameter of a series' two-parameter Weibull fit, if it has one.</summary>
    public static double? Weibull(SeriesResult series, string parameter) =>
        series.Fits.FirstOrDefault(fit => fit is { Model: "weibull", IsUsable: true })?.Parameters.GetValueOrDefault(parameter);

    /// <summary>Where, and in what air, the energy figures hold.</summary>
    public static string EnergyBasis(SeriesResult whole, RunSettings settings)
    {
        string height = settings.HeightOf(whole) is { } metres ? Invariant($"{metres} m") : "the height of the readings";
        string source = whole.Extrapolation is { ShearIsMeasured: true } ? "measured " : settings.AutoShear ? "assumed " : "";
        double? shear = whole.Extrapolation?.Shear ?? settings.Shear;
        string place = settings.Extrapolates(whole)
            ? Invariant($"{settings.HubHeight} m (from {height}, {source}shear {shear:0.###})")
            : height;
        string air = whole.AirDensity is { } own ? $"{Number(own, "F3")} kg/m³ (measured)" : $"{Words.Exact(settings.AirDensity)} kg/m³";
        PowerCurve? curve = settings.CurveOf(whole);
        string turbine = curve is null ? "" : $", for {Turbine(curve)}, before losses";
        double? made = settings.CurveDensity ?? curve?.AirDensity;
        string adjusted = made is null ? "" : Invariant($", with its curve adjusted from {made} kg/m³");
        return $"at {place}, in air of {air}, with calms as no wind{turbine}{adjusted}";
    }

    /// <summary>What the energy figures of a series' own readings are.</summary>
    public static string EnergySource(SeriesResult whole, RunSettings settings) =>
        settings.Extrapolates(whole) ? "extrapolated" : "observed";

    /// <summary>The same for its year-round figures.</summary>
    public static string YearRoundSource(SeriesResult whole, RunSettings settings) =>
        settings.Extrapolates(whole) ? "year-round, extrapolated" : "year-round";

    /// <summary>That of the figures to quote.</summary>
    public static string HeadlineSource(SeriesResult whole, RunSettings settings) =>
        whole.YearRound is null ? EnergySource(whole, settings) : YearRoundSource(whole, settings);

    public static string Shear(WindShear shear) =>
        Invariant($"shear {shear.Exponent:F3}, measured at {Words.List(shear.Heights.Select(Words.Measure))} m");

    /// <summary>The rated power and the cut-out that were taken, by which a reader can see that the curve was read right.</summary>
    public static string Turbine(PowerCurve curve)
    {
        string turbine = curve.IsNormalised ? "a normalised curve (so no MWh)" : $"a {Number(curve.RatedKilowatts, "#,0.###")} kW turbine";
        string cutOut = Words.Measure(curve.CutOut), idle = Words.Measure(curve.Speeds.FirstOrDefault(v => v > curve.CutOut, curve.CutOut));
        return $"{turbine} with its cut-out {(idle == cutOut ? $"at {cutOut}" : $"from {cutOut} to {idle}")} m/s";
    }

    /// <summary>What the replicates were made of.</summary>
    public static string Resampling(SeriesResult whole, SeriesBootstrap bootstrap, RunSettings settings)
    {
        string length = whole.Coverage is { } coverage
            ? Words.Duration(coverage.IntervalSeconds * bootstrap.BlockReadings)
            : Words.Count(bootstrap.BlockReadings, "reading");
        return $"{Words.Number(settings.Bootstrap)} resamplings of "
            + (bootstrap.BlockReadings == 1 ? "single readings" : $"{Words.Number(bootstrap.Blocks)} blocks of {length}");
    }
}
