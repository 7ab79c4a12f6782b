using static System.FormattableString;
using static GpuFit.Core.Models.Expression;

namespace GpuFit.Core.Models;

/// <summary>
/// Makes a model of a typed cdf. It tries the formula at some parameters, and learns from it what a search needs to know.
/// </summary>
internal static class TypedModel
{
    private const int Probes = 6, ProbesForUnits = 3, StartsForParameter = 4;

    // Readings of the order of 1, which any declared range can be tried with.
    private static readonly Extent Plain = new(Mean: 1.3, Sd: 0.6, Min: 0.45, Max: 3, 0.4, 3.1, 0.45, 3);

    /// <param name="id">Its name.</param>
    /// <param name="cdf">Its definition.</param>
    /// <param name="formula">The text of the cdf.</param>
    /// <param name="refusal">Makes the exception to throw for a problem.</param>
    public static Model Build(string id, TypedCdf cdf, string formula, Func<string, Exception> refusal)
    {
        cdf = FindShift(cdf);
        TypedFamily untried = MakeFamily(cdf, new double?[cdf.Parameters.Length], lever: null);
        List<double[]> probes = ChooseProbes(untried);
        foreach (double[] p in probes)
        {
            if (CdfCheck.FindFault(untried, p) is { } fault)
                throw refusal(DescribeFault(cdf, p, fault));
        }

        var units = new UnitPowers(untried, probes[..ProbesForUnits]);
        return new(id, MakeFamily(cdf, units.Powers, units.Lever))
        {
            Formula = formula,
            ScatteredStarts = StartsForParameter * cdf.Parameters.Length,
        };
    }

    private static TypedFamily MakeFamily(TypedCdf cdf, double?[] unitPowers, int? lever)
    {
        bool isInSum = TypedPart.FindIn(cdf.Formula, cdf.Parameters.Length).Length > 0;
        var parameters = new Parameter[cdf.Parameters.Length];
        for (int slot = 0; slot < parameters.Length; slot++)
        {
            DeclaredParameter declared = cdf.Parameters[slot];
            if (cdf.Start is Slot start && start.Index == slot)
                parameters[slot] = TypedRanges.ChooseStart(declared);
            else if (cdf.End is Slot end && end.Index == slot)
                parameters[slot] = TypedRanges.ChooseEnd(declared);
            else
                parameters[slot] = TypedRanges.Choose(declared, unitPowers[slot], isLever: slot == lever, isInSum);
        }
        return new(cdf, parameters, lever);
    }

    // The middle of the usual ranges is left out, since a parameter may be 0 or 1 there, where a formula is often 0 / 0.
    private static List<double[]> ChooseProbes(TypedFamily family) =>
        [.. TypedGuess.Scatter([.. family.Parameters.Select(parameter => parameter.Range(Plain))], Probes + 1)[1..]];

    // A formula in x - g is 0 up to g. A search must keep such a start below the readings, whether or not the user has stated it.
    private static TypedCdf FindShift(TypedCdf cdf)
    {
        if (cdf.Start is not null)
            return cdf;
        TypedFamily family = MakeFamily(cdf, new double?[cdf.Parameters.Length], lever: null);
        List<double[]> probes = ChooseProbes(family);
        for (int slot = 0; slot < cdf.Parameters.Length; slot++)
        {
            bool IsImpossible(double[] p, double x) => CdfCheck.Evaluate(family, p, x).Total.Log.Value < -Kernels.Saturation.Unreachable;
            if (probes.TrueForAll(p => p[slot] > 0 && IsImpossible(p, p[slot] * (1 - 1e-6)) && !IsImpossible(p, p[slot] * (1 + 1e-6))))
                return cdf with { Start = new Slot(slot) };
        }
        return cdf;
    }

    private static string DescribeFault(TypedCdf cdf, double[] p, string fault)
    {
        string values = string.Join(", ", cdf.Parameters.Select((parameter, slot) => Invariant($"{parameter.Name} = {p[slot]:G4}")));
        return $"This is no cdf. With {values}, {fault}. If such parameters are not allowed, give a range, as in 'w in (0, 1)'. "
            + "If the support ends at a parameter, add 'for x > a' or 'for x < b'.";
    }
}
