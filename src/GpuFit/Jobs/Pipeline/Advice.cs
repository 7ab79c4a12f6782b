using GpuFit.Core.Assessment;
using GpuFit.Core.Fitting;
using GpuFit.Core.Samples;
using GpuFit.Core.Uncertainty;
using static System.FormattableString;

namespace GpuFit.Jobs.Pipeline;

/// <summary>Which of a series' ranked fits to use, and how sure each is.</summary>
internal sealed class Advice(Likelihood likelihood, Sandwich sandwich, NestedTests tests, bool isWind)
{
    // In per cent. A model's power density may always be this far from the readings'.
    private const double CredibleError = 10;

    // Of models that are equally simple, it is the one that other wind tools take.
    private const string Customary = "weibull";

    private double? chanceError;

    public static SeriesResult AddTo(
        SeriesResult series, Likelihood likelihood, BlockTally? tally, FitOptions options, SearchSettings search)
    {
        using var sandwich = new Sandwich(likelihood, tally);
        List<FitResult> fits = [.. series.Fits];
        var tests = new NestedTests(fits.FindAll(fit => fit.IsUsable), sandwich, search);
        var advice = new Advice(likelihood, sandwich, tests, options.IsWind);
        fits = fits.ConvertAll(fit => fit with
        {
            RobustErrors = sandwich.RobustErrors(fit),
            TiedWithBest = fit.IsUsable ? advice.Ties(fit, series.Fits[0]) : null,
        });
        fits = fits.ConvertAll(fit => Identification.Mark(fit, likelihood.Sample.Sd));
        series = series with { Fits = fits, NestedTests = tests.All };
        return series.Best is null ? series : advice.Recommend(series, fits.FindAll(fit => fit.IsUsable), options.Ranker);
    }

    // Vuong's test is made for models that are not nested, and is too slow to part those that are.
    private bool Ties(FitResult fit, FitResult leader) => !tests.Rejects(fit, leader) ?? sandwich.Ties(fit, leader);

    private SeriesResult Recommend(SeriesResult series, List<FitResult> usable, Statistic ranker)
    {
        FitResult best = usable[0], chosen = Choose(usable);
        string? reason = ReferenceEquals(chosen, best) ? null : $"{best.Model} is first by {ranker.Key()}, but {Objection(best, chosen)}.";
        series = series with { Recommended = chosen.Model, WhyNotBest = reason };
        if (FindFault(chosen) is not { } fault)
            return series;
        string text = $"No model can be trusted{(isWind ? " for energy" : "")}. {chosen.Model} comes nearest, and {fault}.";
        return series.Warned([new(WarningCode.NoCredibleModel, text + " Quote the readings' own figures.")]);
    }

    private FitResult Choose(List<FitResult> usable)
    {
        List<FitResult> positive = Prefer(usable, IsPositive);
        int fewest = Simplest(positive).FreeParameters;
        List<FitResult> borne = positive.FindAll(fit => fit.FreeParameters == fewest || SmallSample.Bears(likelihood.Count, fit));
        List<FitResult> credible = borne.FindAll(HasCrediblePower);
        if (credible.Count == 0)
            return borne.MinBy(fit => fit[Statistic.PowerDensityError] ?? double.PositiveInfinity)!;

        List<FitResult> standing = credible.FindAll(fit => !credible.Exists(larger => tests.Rejects(fit, larger) == true));
        List<FitResult> tied = standing.FindAll(fit => fit.TiedWithBest == true);
        return Simplest(tied.Count > 0 ? tied : standing.FindAll(fit => Ties(fit, standing[0])));
    }

    // Those that have a merit, or all if none has.
    private static List<FitResult> Prefer(List<FitResult> fits, Predicate<FitResult> merit) =>
        fits.FindAll(merit) is { Count: > 0 } some ? some : fits;

    // Among equals, the first by rank.
    private static FitResult Simplest(List<FitResult> fits)
    {
        static int Complexity(FitResult fit) => 2 * fit.FreeParameters + (fit.Model == Customary ? 0 : 1);
        FitResult simplest = fits[0];
        foreach (FitResult fit in fits)
            simplest = Complexity(fit) < Complexity(simplest) ? fit : simplest;
        return simplest;
    }

    private static bool IsPositive(FitResult fit) => fit.MassBelowZero <= Assessor.MostBelowZero;

    private bool HasCrediblePower(FitResult fit)
    {
        if (!isWind)
            return true;
        return fit[Statistic.PowerDensityError] is { } error && (error <= CredibleError || error <= (chanceError ??= ChanceError()));
    }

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
        if (FindFault(best) is { } fault)
            return fault;
        if (best.FreeParameters > chosen.FreeParameters && !SmallSample.Bears(likelihood.Count, best))
            return $"the readings are too few for its {best.FreeParameters} parameters";
        if (tests.Rejects(best, chosen) == true)
            return $"{chosen.Model} contains it, and is the better by a likelihood-ratio test";
        string merit = chosen.FreeParameters < best.FreeParameters ? "simpler" : "as simple and more usual";
        return $"the record cannot tell it from {chosen.Model}, which is {merit}";
    }

    // Why a fit cannot stand for the wind, or null.
    private string? FindFault(FitResult fit)
    {
        if (!IsPositive(fit))
            return Invariant($"it puts {100 * fit.MassBelowZero:F1}% of its mass below zero");
        if (HasCrediblePower(fit))
            return null;
        return fit[Statistic.PowerDensityError] is { } error
            ? Invariant($"its power density is {error:F0}% from the readings'")
            : "its power density is infinite";
    }
}
