using GpuFit.Core.Models;

namespace GpuFit.Core.Fitting;

/// <summary>Where a search begins. The starts depend on the sample alone, and scale with it.</summary>
internal static class Starts
{
    /// <summary>
    /// Below this many readings, chance alone makes many peaks. Such a table is short, so scouts can afford to seek them.
    /// </summary>
    public const int FewReadings = 500;

    /// <summary>Below this many, chance makes bumps that could carry a mixture's narrowest part.</summary>
    public const int ManyReadings = 3000;

    private const int MoreIfFixed = 8, MoreIfFew = 24;

    /// <summary>Whether a model may have more than one peak.</summary>
    public static bool AreSeveral(Model model) => model.ScatteredStarts > 0 || model.Family is PartedFamily;

    /// <summary>The models whose fits a model starts from.</summary>
    public static List<Model> SimplerThan(Model model)
    {
        if (model.Parent is { } parent)
            return SimplerThan(parent);
        List<Model> simpler = model.Family is MixtureFamily mixture ? [.. Array.ConvertAll(mixture.DistinctParts, mixture.Without)] : [];
        foreach (Model.Relative relative in model.Relatives)
            simpler.Add(relative.Model);
        return simpler;
    }

    /// <param name="space">The model and sample.</param>
    /// <param name="simpler">The fit of a simpler model to the same sample.</param>
    /// <param name="forScouts">Whether starts are cheap, so that there can be more.</param>
    public static List<double[]> Of(SearchSpace space, Func<Model, Estimate> simpler, bool forScouts)
    {
        (Model model, Likelihood likelihood) = (space.Model, space.Likelihood);
        List<double[]> guesses = [];
        foreach (Model.Relative relative in model.Relatives)
        {
            foreach (double[] optimum in simpler(relative.Model).Optima)
                guesses.AddRange(relative.Starts(optimum, likelihood.Extent));
        }
        if (model.Family is PartedFamily family)
            guesses.AddRange(MixtureStarts.Of(family, likelihood, simpler, forScouts));
        else if (model.Chart is null)
            guesses.AddRange(model.Family.Guesses(likelihood.Extent, likelihood.Sample.Mean, likelihood.Sample.Sd));

        List<double[]> starts = guesses.ConvertAll(guess => space.Locate(guess));
        int scattered = model.ScatteredStarts + (space.HasFixes ? MoreIfFixed : 0)
            + (forScouts && AreSeveral(model) && likelihood.Count < FewReadings ? MoreIfFew : 0);
        if (scattered > 0 && space.Slots.Length > 0)
            Scatter(space, scattered, starts);
        return starts;
    }

    private static void Scatter(SearchSpace space, int count, List<double[]> starts)
    {
        Span<double> shares = stackalloc double[space.Slots.Length];
        var sequence = new EvenPoints(shares.Length);
        for (int index = 1; index <= count; index++)
        {
            for (int i = 0; i < shares.Length; i++)
                shares[i] = sequence.Share(index, i);
            starts.Add(space.Scatter(shares));
        }
    }
}
