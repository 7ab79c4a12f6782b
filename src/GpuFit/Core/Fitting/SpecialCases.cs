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
        if (mixture is { IsSymmetric: true } && simpler(mixture.Component(0)) is { Parameters: { } single } alone
            && estimate.Objective < alone.Objective + Tolerances.Negligible)
        {
            estimate = Embed(alone, [0.5, .. single, .. single], "a single component", space) ?? estimate;
        }
        foreach (Model.Relative relative in space.Model.Relatives)
        {
            // Any other model's search starts from the simpler fit and can only gain, unless that fit is past the floor.
            if (simpler(relative.Model) is { Parameters: { } parameters } contained
                && (mixture is not null || (contained.Space.IsPastFloor && !relative.IsOnlyALimit))
                && estimate.Objective < contained.Objective - Tolerances.Negligible)
                estimate = Embed(contained, relative.Starts(parameters, space.Likelihood.Extent).First(), relative.Model.Id, space)
                    ?? estimate;
        }
        if (mixture is not null)
            Identification.CheckWeight(estimate, simpler(mixture.Component(0)));
        return estimate;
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
