using GpuFit.Core.Models;

namespace GpuFit.Core.Fitting;

/// <summary>
/// A model never scores below one that it contains. Where every search that passes the simpler fit ends in a collapsed
/// component, or with its support against a reading, the simpler fit itself is the best regular answer.
/// </summary>
internal static class SpecialCases
{
    public static Estimate NoWorseThan(Estimate estimate, Func<Model, Estimate> simpler)
    {
        SearchSpace space = estimate.Space;
        var mixture = space.Model.Family as MixtureFamily;
        foreach (int part in mixture?.DistinctParts ?? [])
        {
            Model rest = mixture!.Without(part);
            if (simpler(rest) is { Parameters: { } fitted } fewer && estimate.Objective < fewer.Objective + Tolerances.Negligible
                && Duplicate(mixture, part, fitted) is { } embedded)
                estimate = Embed(fewer, embedded, mixture.PartCount == 2 ? "a single component" : "two components", space) ?? estimate;
        }
        foreach (Model.Relative relative in space.Model.Relatives)
        {
            // Any other model's search starts from the simpler fit and can only gain, unless that fit is past the floor.
            if (simpler(relative.Model) is { Parameters: { } parameters } contained
                && (mixture is not null || (contained.Space.IsPastFloor && !relative.IsOnlyALimit))
                && estimate.Objective < contained.Objective - Tolerances.Negligible)
                estimate = Embed(contained, relative.Starts(parameters, space.Likelihood.Extent).First(), relative.Model.Label, space)
                    ?? estimate;
        }
        foreach (int part in mixture?.DistinctParts ?? [])
            Identification.CheckWeights(estimate, simpler(mixture!.Without(part)));
        return estimate;
    }

    // The fit without a part, with that part as half of the heaviest one like it. Null if there is none that can spare so much.
    private static double[]? Duplicate(MixtureFamily mixture, int part, double[] fitted)
    {
        List<MixtureFamily.Share> others = mixture.ListOthers(part, fitted);
        int heaviest = -1;
        for (int i = 0; i < others.Count; i++)
        {
            if (mixture.AreAlike(part, i < part ? i : i + 1) && (heaviest < 0 || others[i].Weight > others[heaviest].Weight))
                heaviest = i;
        }
        if (heaviest < 0 || others[heaviest].Weight < 2 * Weights.Least)
            return null;
        others[heaviest] = others[heaviest] with { Weight = others[heaviest].Weight / 2 };
        return mixture.Insert(others, part, others[heaviest]);
    }

    private static Estimate? Embed(Estimate contained, double[] embedded, string name, SearchSpace space)
    {
        // Nothing hides below a calm edge here: the simpler model lies there by its own right.
        if (space.Model.Family.NarrowestPart(space.Parameters(space.Locate(embedded))) < space.Likelihood.Sample.NarrowestPart)
            return null;
        string how = space.Likelihood.TruncatedAt is null ? "onto a few readings" : "or hiding it below the calm edge";
        string fault = contained.Space.IsPastFloor ? "running the support into a reading" : $"collapsing a component {how}";
        var special = new Estimate(contained.Space.IsPastFloor ? space.PastFloor() : space)
        {
            Status = FitStatus.AtBound,
            Parameters = embedded,
            StandardErrors = Array.ConvertAll(embedded, _ => double.NaN),
            Objective = contained.Objective,
            Notes = { $"This is the fit of {name}: no search improved on it without {fault}." },
        };
        ComponentOrder.Order(special);
        return special;
    }
}
