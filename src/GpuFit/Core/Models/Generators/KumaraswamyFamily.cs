using GpuFit.Kernels;

namespace GpuFit.Core.Models;

/// <summary>F = 1 - (1 - G^a)^b. After Cordeiro and de Castro (2011).</summary>
internal sealed class KumaraswamyFamily(Family baseline) : DerivedFamily([Exponent("a"), Exponent("b")], baseline, [])
{
    // a scales -log G, and then b scales the cumulative hazard.
    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x) =>
        Base.Hazard(OfBase(p), x).Mirrored().Times(Logged<T>.Of(p[0])).Mirrored().Times(Logged<T>.Of(p[1]));

    internal override double Quantile(ReadOnlySpan<double> p, double h) =>
        Base.Quantile(OfBase(p), (Hazards.Reversed(h / p[1]) / Logged<Scalar>.Of(p[0])).FlipValue().Value);

    // The best fit is often near a corner of (a, b), where the baseline has to lie far from the readings to make up for it.
    internal override List<double[]> Guesses(Extent extent, double mean, double sd)
    {
        List<double[]> guesses = [];
        foreach (double a in (ReadOnlySpan<double>)[1, 0.3, 4, 60])
        {
            foreach (double b in (ReadOnlySpan<double>)[1, 0.02, 0.12, 30])
            {
                // The median of the result is where the baseline's hazard is h. Were the baseline Rayleigh, it would scale as below.
                double h = (Hazards.Reversed(Math.Log(2) / b) / Logged<Scalar>.Of(a)).FlipValue().Value;
                double scale = Math.Clamp(Math.Sqrt(Math.Log(2) / h), 0.1, 10);
                guesses.AddRange(Base.Guesses(extent, scale * mean, scale * sd).Select(guess => (double[])[a, b, .. guess]));
            }
        }
        return guesses;
    }

    private static Parameter Exponent(string name) => new(name, Parameter.Domain.Positive, _ => Axis.Log(0.01, 100).Usually(0.2, 6));
}
