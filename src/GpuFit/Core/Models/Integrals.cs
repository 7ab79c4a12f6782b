using MathNet.Numerics.Integration;

namespace GpuFit.Core.Models;

/// <summary>
/// Expectations under any family. The cumulative hazard of a draw is a standard exponential, so E g(X) is the integral of
/// g(Q(h)) e^-h: smooth whatever the density's spikes, scale or support. A mixture is taken part by part.
/// </summary>
internal static class Integrals
{
    private const double Accuracy = 1e-11;

    // Past this hazard a power tail has its limiting form. Following that in logs goes on where x itself would overflow.
    private const double FarHazard = 60;

    /// <summary>A term g(x) e^-h, given x and h, and log |x| in case x is not finite.</summary>
    public delegate double Term(double x, double logAbs, double h);

    /// <summary>The integral of a term over the speeds between two limits.</summary>
    public static double Expect(
        Family family, double[] p, Term term, double from = double.NegativeInfinity, double to = double.PositiveInfinity)
    {
        if (family is HeldFamily { Parent: PartedFamily or HeldFamily } held)
            return Expect(held.Parent, held.Expand(p), term, from, to);
        if (family is not PartedFamily parted)
            return Integrate(h => family.Quantile(p, h), term, HazardAt(family, p, from), HazardAt(family, p, to));
        double sum = 0;
        for (int i = 0; i < parted.PartCount; i++)
        {
            int part = i;
            double[] own = p[parted.Slots(part)];
            double PartHazard(double x) => parted.PartHazard(part, HazardAt(parted.Baselines[part], own, x));
            sum += parted.Weight(p, part) * Integrate(h => parted.PartQuantile(p, part, h), term, PartHazard(from), PartHazard(to));
        }
        return sum;
    }

    /// <summary>The integral of x^order f over the whole support, or over its positive part, by the quickest way that is sure.</summary>
    public static double Moment(Family family, double[] p, int order, bool positiveOnly = false)
    {
        double moment = family.KnownMoment(p, order, positiveOnly);
        if (!double.IsNaN(moment))
            return moment;
        if (!TailWeight.HasMoment(family, p, order))
            return double.PositiveInfinity;
        moment = order > 0 ? TailIntegral.Moment(family, p, order, positiveOnly) : double.NaN;
        return double.IsNaN(moment) ? Expect(family, p, Power(order), positiveOnly ? 0 : double.NegativeInfinity) : moment;
    }

    /// <summary>The term of (x - centre)^order.</summary>
    public static Term Power(int order, double centre = 0) => (x, logAbs, h) =>
        logAbs < 30 ? IntegerPower(x - centre, order) * Math.Exp(-h) : IntegerPower(Math.Sign(x), order) * Math.Exp(order * logAbs - h);

    public static double HazardAt(Family family, double[] p, double x)
    {
        (double start, double end) = family.Support(p);
        return x <= start ? 0 : x >= end ? double.PositiveInfinity : family.Compiled.At(p).Hazard(x).Cumulative.Value.Value;
    }

    public static double IntegerPower(double x, int order)
    {
        double power = 1;
        for (int i = 0; i < order; i++)
            power *= x;
        return power;
    }

    private static double Integrate(Func<double, double> quantile, Term term, double from, double to)
    {
        if (!(to > from) || from > 750)
            return 0;
        double far = Math.Log(quantile(FarHazard)), slope = (far - Math.Log(quantile(FarHazard - 10))) / 10;
        bool isPowerTail = slope > 0 && Math.Abs(Math.Log(quantile(FarHazard + 10)) - far - 10 * slope) < 1e-4 * slope;

        // h = from + s / (1 - s)
        double Integrand(double s)
        {
            double stretch = 1 / (1 - s), h = from + s * stretch;
            if (h > 1e9)
                return 0;
            double x = isPowerTail && h > FarHazard ? Math.Exp(far + slope * (h - FarHazard)) : quantile(h);
            double logAbs = isPowerTail && h > FarHazard ? far + slope * (h - FarHazard) : Math.Abs(x) < 1e13 ? 0 : Math.Log(Math.Abs(x));
            return double.IsFinite(logAbs) ? term(x, logAbs, h) * stretch * stretch : 0;
        }

        // Math.NET's accuracy is absolute, so the integrand is brought to the order of one.
        double end = double.IsFinite(to) ? 1 - 1 / (1 + to - from) : 1;
        double size = Math.Abs(Integrand(0.2 * end)) + Math.Abs(Integrand(0.5 * end)) + Math.Abs(Integrand(0.8 * end));
        size = size is > 0 and < double.PositiveInfinity ? size : 1;
        return size * DoubleExponentialTransformation.Integrate(s => Integrand(s) / size, 0, end, Accuracy);
    }
}
