using GpuFit.Kernels;

namespace GpuFit.Core.Models;

/// <summary>F = weight F1 + (1 - weight) F2.</summary>
internal sealed class MixtureFamily(Family first, Family second)
    : TwoPartFamily([new("weight", Parameter.Domain.Share, _ => Axis.Logit(0.01, 0.99).Usually(0.1, 0.9))], first, second)
{
    private readonly Model?[] components = new Model[2];

    /// <summary>Whether the components can be swapped, so that their labels need a rule.</summary>
    public bool IsSymmetric => Baselines[0] == Baselines[1];

    public bool HasMaximizationStep => Baselines is [{ MStep: not null }, { MStep: not null }];

    public override double Weight(ReadOnlySpan<double> p, int part) => part == 0 ? p[0] : 1 - p[0];

    public override double PartQuantile(ReadOnlySpan<double> p, int part, double h) => Baselines[part].Quantile(p[Slots(part)], h);

    public override double PartHazard(int part, double h) => h;

    public override List<double[]> Guesses(Extent extent, double share, (double Mean, double Sd) one, (double Mean, double Sd) two) =>
    [
        .. from first in Baselines[0].Guesses(extent, one.Mean, one.Sd)
           from second in Baselines[1].Guesses(extent, two.Mean, two.Sd)
           select (double[])[share, .. first, .. second],
    ];

    /// <summary>A component as a model of its own.</summary>
    public Model Component(int part) =>
        components[part] ??= Array.Find(Catalogue.All, model => model.Family == Baselines[part])
            ?? new("component", Baselines[part]) { ScatteredStarts = 2 };

    public double[] Swapped(double[] p) => [1 - p[0], .. p[Slots(1)], .. p[Slots(0)]];

    /// <summary>Where a parameter goes when the components are swapped.</summary>
    public int Twin(int slot) => slot == 0 ? 0 : slot + (slot < Slots(1).Start.Value ? 1 : -1) * Baselines[0].Parameters.Count;

    /// <summary>One step of EM, from the gradient of the log-likelihood per reading.</summary>
    public void Maximize(Span<double> p, Span<double> gradient)
    {
        // The derivative in the weight is r / w - (1 - r) / (1 - w), where r is the mean responsibility.
        p[0] = Math.Clamp(p[0] + p[0] * (1 - p[0]) * gradient[0], 1e-6, 1 - 1e-6);
        for (int part = 0; part < 2; part++)
        {
            Span<double> score = gradient[Slots(part)];
            foreach (ref double value in score)
                value /= Weight(p, part);
            Baselines[part].MStep!(p[Slots(part)], score);
        }
    }

    internal override double KnownMoment(ReadOnlySpan<double> p, int order, bool positiveOnly) =>
        p[0] * Baselines[0].KnownMoment(p[Slots(0)], order, positiveOnly)
        + (1 - p[0]) * Baselines[1].KnownMoment(p[Slots(1)], order, positiveOnly);

    internal override T LogDensity<T>(ReadOnlySpan<T> p, Logged<T> x) =>
        new Blend<T>(p[0]).LogMean(Baselines[0].LogDensity(p[Slots(0)], x), Baselines[1].LogDensity(p[Slots(1)], x));

    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x) =>
        new Blend<T>(p[0]).Mix(Baselines[0].Hazard(p[Slots(0)], x), Baselines[1].Hazard(p[Slots(1)], x));
}
