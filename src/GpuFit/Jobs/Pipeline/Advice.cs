using GpuFit.Core.Fitting;
using GpuFit.Core.Samples;
using GpuFit.Core.Uncertainty;
using static System.FormattableString;

namespace GpuFit.Jobs.Pipeline;

/// <summary>Which of a series' ranked fits to use, and how sure each is.</summary>
internal sealed class Advice(Likelihood likelihood, Sandwich sandwich)
{
    // In per cent. A model's power density may always be this far from the readings'.
    private const double CredibleError = 10;

    // Of models that are equally simple, it is the one that other wind tools take.
    private const string Customary = "weibull";

    private double? chanceError;

    public static SeriesResult AddTo(SeriesResult series, Likelihood likelihood, BlockTally? tally, Statistic ranker)
    {
        using var sandwich = new Sandwich(likelihood, tally);
        List<FitResult> fits = [];
        foreach (FitResult fit in series.Fits)
        {
            bool? ties = fit.IsUsable ? sandwich.Ties(fit, series.Fits[0]) : null;
            fits.Add(fit with { RobustErrors = sandwich.RobustErrors(fit), TiedWithBest = ties });
        }
        series = series with { Fits = fits };
        return series.Best is null ? series : new Advice(likelihood, sandwich).Recommend(series, fits.FindAll(fit => fit.IsUsable), ranker);
    }

    private SeriesResult Recommend(SeriesResult series, List<FitResult> usable, Statistic ranker)
    {
        FitResult best = usable[0], chosen = Choose(usable);
        string? reason = ReferenceEquals(chosen, best) ? null : $"{best.Model} is first by {ranker.Key()}, but {Objection(best, chosen)}.";
        series = series with { Recommended = chosen.Model, WhyNotBest = reason };
        if (IsCredible(chosen))
            return series;
        string text = $"No model can be trusted for energy. {chosen.Model} comes nearest, and {PowerFault(chosen)}.";
        return series.Warned([new(WarningCode.NoCredibleModel, text + " Quote the readings' own figures.")]);
    }

    private FitResult Choose(List<FitResult> usable)
    {
        int fewest = Simplest(usable).FreeParameters;
        List<FitResult> borne = usable.FindAll(fit => fit.FreeParameters == fewest || SmallSample.Bears(likelihood.Count, fit));
        List<FitResult> credible = borne.FindAll(IsCredible);
        if (credible.Count == 0)
            return borne.MinBy(fit => fit[Statistic.PowerDensityError] ?? double.PositiveInfinity)!;
        List<FitResult> tied = credible.FindAll(fit => fit.TiedWithBest == true);
        return Simplest(tied.Count > 0 ? tied : credible.FindAll(fit => sandwich.Ties(fit, credible[0])));
    }

    // Among equals, the first by rank.
    private static FitResult Simplest(List<FitResult> fits)
    {
        static int Complexity(FitResult fit) => 2 * fit.FreeParameters + (fit.Model == Customary ? 0 : 1);
        FitResult simplest = fits[0];
        foreach (FitResult fit in fits)
            simplest = Complexity(fit) < Complexity(simplest) ? fit : simplest;
        return simplest;
    }

    private bool IsCredible(FitResult fit) =>
        fit[Statistic.PowerDensityError] is { } error && (error <= CredibleError || error <= (chanceError ??= ChanceError()));

    // The standard error of the readings' own power density, in per cent, were they independent. It matters in a short record.
    private double ChanceError()
    {
        Sample sample = likelihood.Sample;
        double cubes = 0, squares = 0;
        for (int i = 0; i < sample.Values.Length; i++)
        {
            double cube = sample.Values[i] * sample.Values[i] * sample.Values[i];
            cubes += sample.Counts[i] * cube;
            squares += sample.Counts[i] * cube * cube;
        }
        return 100 * Math.Sqrt(squares / (cubes * cubes) - 1 / sample.Count);
    }

    private string Objection(FitResult best, FitResult chosen)
    {
        if (!IsCredible(best))
            return PowerFault(best);
        if (best.FreeParameters > chosen.FreeParameters && !SmallSample.Bears(likelihood.Count, best))
            return $"the readings are too few for its {best.FreeParameters} parameters";
        string merit = chosen.FreeParameters < best.FreeParameters ? "simpler" : "as simple and more usual";
        return $"the record cannot tell it from {chosen.Model}, which is {merit}";
    }

    private static string PowerFault(FitResult fit) => fit[Statistic.PowerDensityError] is { } error
        ? Invariant($"its power density is {error:F0}% from the readings'")
        : "its power density is infinite";
}
