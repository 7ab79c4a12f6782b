using GpuFit.Kernels;

namespace GpuFit.Core.Models;

/// <summary>
/// Normal-(G1, G2): F = Phi(G1 / (1 - G1)) - Phi(log(1 - G2)), after Silveira and others (2021). That is an equal mixture of two
/// half-normals, one of the odds of G1 and one of the cumulative hazard of G2.
/// </summary>
internal sealed class NormalGFamily(Family first, Family second) : PartedFamily([], [first, second])
{
    private static readonly Lazy<VectorLoop> BaselineSurvival = new(() => VectorLoop.Compile(RecordBaselineSurvival));

    public override double Weight(ReadOnlySpan<double> p, int part) => 0.5;

    // A half-normal z is the odds of the first baseline, or the cumulative hazard of the second.
    public override double PartQuantile(ReadOnlySpan<double> p, int part, double h)
    {
        double z = Hazards.HalfNormalScore(h);
        return Baselines[part].Quantile(p[Slots(part)], part == 0 ? Hazards.Log1p(z) : z);
    }

    public override double PartHazard(int part, double h)
    {
        double z = part == 0 ? Hazards.Expm1(h) : h;
        return z == 0 ? 0
            : z > 1e6 ? double.PositiveInfinity
            : HalfNormal.Hazard(Logged<Scalar>.Of(z)).Cumulative.Value.Value;
    }

    // A part is narrower than its baseline and lies lower: the first more so than the second.
    public override List<double[]> Guesses(Extent extent, ReadOnlySpan<Cluster> clusters) => Combine(
        Baselines[0].Guesses(extent, clusters[0].Mean + 0.7 * clusters[0].Sd, 1.9 * clusters[0].Sd),
        Baselines[1].Guesses(extent, clusters[1].Mean + 0.2 * clusters[1].Sd, 1.3 * clusters[1].Sd));

    internal override T LogDensity<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        Hazard<T> one = Baselines[0].Hazard(p[Slots(0)], x).Odds();
        T logFirst = HalfNormal.LogDensity(one.Cumulative.Value) + one.LogRate;
        Hazard<T> two = Baselines[1].Hazard(p[Slots(1)], x);
        T logSecond = HalfNormal.LogDensity(two.Cumulative.Value) + two.LogRate;
        return new LogSum<T>(logFirst, logSecond).Value - Elementary.Ln2;
    }

    internal override T LogSurvival<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        T logFirst = HalfNormal.LogSurvival(Baselines[0].Hazard(p[Slots(0)], x).Odds().Cumulative.Value);
        T logSecond = HalfNormal.LogSurvival(Baselines[1].Hazard(p[Slots(1)], x).Cumulative.Value);
        return new LogSum<T>(logFirst, logSecond).Value - Elementary.Ln2;
    }

    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        Hazard<T> one = Baselines[0].Hazard(p[Slots(0)], x).Odds();
        Hazard<T> two = Baselines[1].Hazard(p[Slots(1)], x);
        return new Blend<T>(0.5).Mix(one.Into(HalfNormal.Hazard(one.Cumulative)), two.Into(HalfNormal.Hazard(two.Cumulative)));
    }

    // A Weibull's x is its scale times a power of its hazard.
    internal override double KnownMoment(ReadOnlySpan<double> p, int order, bool positiveOnly) =>
        Baselines[0] == GpuFit.Baselines.Weibull && Baselines[1] == GpuFit.Baselines.Weibull
            ? (Math.Pow(p[1], order) * HalfNormalMoments.OfLog1p(order / p[0])
                + Math.Pow(p[3], order) * HalfNormalMoments.Of(order / p[2])) / 2
            : double.NaN;

    protected override void PartFromUniform(ReadOnlySpan<double> p, int part, Span<double> draws)
    {
        BaselineSurvival.Value.Map([part], draws);
        Baselines[part].FromSurvival(p[Slots(part)], draws);
    }

    // From a part's survival to its baseline's. The one parameter is the part.
    private static void RecordBaselineSurvival(Tape tape)
    {
        Symbol tail = 0.5 * tape[0], z = StandardNormal.TailQuantile(tail, Elementary.Log(tail));
        tape.Write(0, Symbol.IfLess(0, tape.Parameter(0), Elementary.Exp(-z), 1 / (1 + z)));
    }
}
