using System.Runtime.InteropServices;
using GpuFit.Kernels;
using static GpuFit.Kernels.Elementary;

namespace GpuFit.Core.Models;

/// <summary>
/// The coordinates of the two T-X models. Their support starts where the odds reach delta, and that start must stay below the
/// readings. So the search is over the start, in xi's place, and over gap = start - xi, in delta's: then it is a plain bound.
/// </summary>
/// <param name="innerIsWeibull">Whether the odds are e^t - 1, or t itself, with t = ((x - xi) / lambda)^beta.</param>
internal sealed class SupportChart(bool innerIsWeibull)
{
    // The kernel's order is omega, mu, delta, beta, lambda, xi.
    public const int Delta = 2, Beta = 3, Lambda = 4, Xi = 5;

    /// <summary>The range of the gap, when xi is held at a value or is free.</summary>
    public static Axis GapRange(Extent extent, double? xi) =>
        Axis.Log(0, xi is { } held ? Math.Max(extent.LatestStart - held, 0) : 10 * extent.Mean, origin: -1e-5 * extent.Mean)
            .Usually(0.003 * extent.Mean, extent.Mean);

    /// <summary>Turns published parameters into searched ones, in place.</summary>
    public void ToSearched(Span<double> p, bool deltaIsHeld, bool xiIsHeld)
    {
        double gap = Gap<Scalar>(MemoryMarshal.Cast<double, Scalar>(p)).Value;
        p[Xi] += xiIsHeld ? 0 : gap;
        p[Delta] = deltaIsHeld ? p[Delta] : gap;
    }

    /// <summary>
    /// Turns searched parameters into published ones, in place, and gives the slopes of delta and xi in the searched ones.
    /// </summary>
    public void ToPublished<T>(Span<T> p, bool deltaIsHeld, bool xiIsHeld, Span<T> ofDelta, Span<T> ofXi)
        where T : struct, IReal<T>
    {
        ofDelta.Clear();
        ofXi.Clear();
        T gap = deltaIsHeld ? Gap<T>(p) : p[Delta], logRatio = T.IfLess(0, gap, Log(gap / p[Lambda]), 0);
        if (!xiIsHeld)
        {
            p[Xi] -= gap;
            ofXi[Xi] = 1;
            if (deltaIsHeld)
                (ofXi[Beta], ofXi[Lambda]) = (gap * logRatio / p[Beta], -gap / p[Lambda]);
            else
                ofXi[Delta] = -1;
        }
        if (deltaIsHeld)
            return;

        // With beta below 1 the slope at gap 0 is infinite, so it is taken a little way in.
        const double LeastLogRatio = -27.6;
        T t = T.IfLess(0, gap, Exp(p[Beta] * logRatio), 0), inside = T.IfLess(0, gap, T.AtLeast(logRatio, LeastLogRatio), LeastLogRatio);
        p[Delta] = innerIsWeibull ? Expm1(t) : t;
        T alongT = innerIsWeibull ? 1 + p[Delta] : 1;
        ofDelta[Delta] = alongT * p[Beta] / p[Lambda] * Exp((p[Beta] - 1) * inside);
        (ofDelta[Beta], ofDelta[Lambda]) = (alongT * t * logRatio, -alongT * t * p[Beta] / p[Lambda]);
    }

    /// <summary>The parameters whose support starts at a given point, a gap above xi, and whose median is a given one.</summary>
    public double[] Through(double start, double gap, double median, double omega, double beta, double lambda)
    {
        double delta = Odds(gap), mu = Odds(median - start + gap) - delta;
        return [omega, innerIsWeibull ? mu : mu / Math.Pow(Math.Log(2), 1 / omega), delta, beta, lambda, start - gap];

        double Odds(double distance) =>
            innerIsWeibull ? Hazards.Expm1(Math.Pow(distance / lambda, beta)) : Math.Pow(distance / lambda, beta);
    }

    private T Gap<T>(ReadOnlySpan<T> p)
        where T : struct, IReal<T> =>
        p[Lambda] * Exp(Log(innerIsWeibull ? Log1p(p[Delta]) : p[Delta]) / p[Beta]);
}
