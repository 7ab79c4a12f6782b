using GpuFit.Core.Samples;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace GpuFit.Wind.Energy;

/// <summary>The Weibull of the European Wind Atlas, which favours the strong winds that carry the energy.</summary>
internal static class WindAtlas
{
    /// <summary>Of the wind that a fitted model stands for, so that the two can be compared.</summary>
    /// <param name="sample">The readings.</param>
    /// <param name="meanCube">Over all of the time, with calms as no wind.</param>
    /// <param name="calms">Censored calms are among the readings. Truncated readings are the wind above the edge.</param>
    public static WaspWeibull? Fit(Sample sample, double meanCube, CalmTreatment? calms = null)
    {
        if (sample.Distinct < 2)
            return null;
        Ecdf readings = sample.Ecdf;
        double all = sample.Count + sample.Calms, count = calms?.Rule == CalmRule.Censor ? all : sample.Count;
        double mean = sample.Mean * sample.Count / count;
        int cell = Math.Clamp(readings.IndexAbove(mean) - 1, 0, readings.Length - 2);
        cell += readings.Edge(cell) < mean ? 1 : 0;
        double lower = cell > 0 ? readings.Edge(cell - 1) : sample.Floor;
        double upper = cell < readings.Length - 1 ? readings.Edge(cell) : sample.Ceiling;
        double above = sample.Count - readings.Below[cell + 1] + readings.CountOf(cell) * Math.Min((upper - mean) / (upper - lower), 1);
        return calms?.TruncatedAt is { } edge
            ? FitAbove(edge, mean, meanCube * all / count, above / count)
            : Fit(mean, meanCube * all / count, above / count);
    }

    /// <summary>Tells a reader that A and k leave out the calms, where those are 1% of the time or more.</summary>
    public static string? CalmNote(SeriesResult series, RunSettings settings)
    {
        double share = series.CalmShare;
        return series.Wasp is null || settings.CalmRuleOf(series) != CalmRule.Separate || share < 0.01 ? null : FormattableString.Invariant(
            $"WAsP A and k are of the readings above calm; the power and any .tab file include the {100 * share:F0}% of calms.");
    }

    /// <summary>Solves A³ Γ(1 + 3/k) = the mean cube, and exp(-(mean / A)^k) = the share above the mean.</summary>
    public static WaspWeibull? Fit(double mean, double meanCube, double shareAbove)
    {
        double logMean = Math.Log(mean), logCube = Math.Log(meanCube), logHazard = Math.Log(-Math.Log(shareAbove));
        double LogScale(double k) => (logCube - SpecialFunctions.GammaLn(1 + 3 / k)) / 3;
        double Excess(double k) => k * (logMean - LogScale(k)) - logHazard;
        return FindShape(Excess) is { } shape ? new(Math.Exp(LogScale(shape)), shape) : null;
    }

    // The same two of the wind above an edge. With z = (edge / A)^k, its mean cube is A³ Γ(1 + 3/k, z) e^z, and the share above its
    // mean is exp(z - (mean / A)^k), which gives A for any k.
    private static WaspWeibull? FitAbove(double edge, double mean, double meanCube, double shareAbove)
    {
        double LogScale(double k) => Math.Log(mean) + Math.Log((Math.Pow(edge / mean, k) - 1) / Math.Log(shareAbove)) / k;
        double Excess(double k)
        {
            double order = 1 + 3 / k, z = Math.Exp(k * (Math.Log(edge) - LogScale(k)));
            double logGamma = SpecialFunctions.GammaLn(order) + Math.Log(SpecialFunctions.GammaUpperRegularized(order, z));
            return 3 * LogScale(k) + logGamma + z - Math.Log(meanCube);
        }
        return FindShape(Excess) is { } shape ? new(Math.Exp(LogScale(shape)), shape) : null;
    }

    // Nearly every wind lies in the narrower range, where the search takes half as many steps.
    private static double? FindShape(Func<double, double> excess) =>
        Brent.TryFindRoot(excess, 1.2, 4, 1e-12, 100, out double shape) || Brent.TryFindRoot(excess, 0.1, 100, 1e-12, 100, out shape)
            ? shape
            : null;
}
