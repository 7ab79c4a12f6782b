using GpuFit.Core.Fitting;

namespace GpuFit.Core.Uncertainty;

/// <summary>
/// p-values by parametric bootstrap. The tables of the KS, AD and CvM tests hold neither for estimated parameters nor for rounded
/// readings, so each statistic is set among those of samples that are drawn from the fit, recorded alike, and refitted.
/// </summary>
internal sealed class FitTests
{
    private readonly Estimate tested;
    private readonly Refits? refits;

    public FitTests(Estimate fit, Pooling pooling, Refitter refitter)
    {
        // Pooled readings are rounded ones, so they and their replicates get the grouped statistics.
        tested = pooling.IsPooled ? refitter.Fit(refitter.Rules(Method.Interval).LikelihoodOf(pooling.Sample), [fit])[0] : fit;
        if (!tested.IsUsable)
            return;
        (Model model, Likelihood likelihood) = (tested.Space.Model, tested.Space.Likelihood);
        ReplicateSource source = ParametricSampler.Of(refitter.Key(model.Id), new(model, tested.Parameters!), likelihood, pooling.Edges);
        refits = refitter.RefitsOf(tested, likelihood, new EdfMeasure());
        Run = new(source, refitter.Rules(likelihood.Method), refits);
    }

    public static string[] Keys { get; } = Array.ConvertAll(EdfMeasure.Tests, StatisticKeys.Key);

    /// <summary>The replicates to fit before p-values are asked for, if there are any.</summary>
    public ReplicateRun? Run { get; }

    public Dictionary<string, double?> PValues()
    {
        Span<double> observed = stackalloc double[Keys.Length];
        refits?.Measure.OnHost(tested, observed);
        Dictionary<string, double?> values = [];
        for (int test = 0; test < Keys.Length; test++)
            values[Keys[test]] = refits is null ? null : PValue(observed[test], refits.Figures[test]);
        return values;
    }

    // A replicate that reached no optimum has NaN.
    private static double? PValue(double observed, double[] replicates)
    {
        int fitted = 0, asBad = 0;
        foreach (double statistic in replicates)
            (fitted, asBad) = (fitted + (double.IsNaN(statistic) ? 0 : 1), asBad + (statistic >= observed ? 1 : 0));
        return 2 * fitted <= replicates.Length || !double.IsFinite(observed) ? null : (1.0 + asBad) / (1 + fitted);
    }
}
