using GpuFit.Core.Models;

namespace GpuFit.Core.Fitting;

/// <summary>
/// A mixture never scores below a model that it contains. Where every search that passes the simpler fit ends in a collapsed
/// component, the simpler fit itself is the best regular answer.
/// </summary>
internal static class SpecialCases
{
    public static Estimate NoWorseThan(Estimate estimate, Func<Model, Estimate> simpler)
    {
        SearchSpace space = estimate.Space;
        var family = (MixtureFamily)space.Model.Family;
        if (family.IsSymmetric && simpler(family.Component(0)) is { Parameters: { } single } alone
            && estimate.Objective < alone.Objective + Tolerances.Negligible)
        {
            estimate = Embed(alone, [0.5, .. single, .. single], "a single component", space) ?? estimate;
        }
        foreach (Model.Relative relative in space.Model.Relatives)
        {
            if (simpler(relative.Model) is { Parameters: { } parameters } contained
                && estimate.Objective < contained.Objective - Tolerances.Negligible)
                estimate = Embed(contained, relative.Starts(parameters, space.Likelihood.Extent).First(), relative.Model.Id, space)
                    ?? estimate;
        }
        return estimate;
    }

    private static Estimate? Embed(Estimate contained, double[] embedded, string name, SearchSpace space)
    {
        // Nothing hides below a calm edge here: the simpler model lies there by its own right.
        if (space.Model.Family.NarrowestPart(space.Parameters(space.Locate(embedded))) < space.Likelihood.Sample.NarrowestPart)
            return null;
        string how = space.Likelihood.TruncatedAt is null ? "onto a few readings" : "or hiding it below the calm edge";
        var special = new Estimate(space)
        {
            Status = FitStatus.AtBound,
            Parameters = embedded,
            StandardErrors = Array.ConvertAll(embedded, _ => double.NaN),
            Objective = contained.Objective,
            Notes = { $"This is the fit of {name}: no search improved on it without collapsing a component {how}." },
        };
        ComponentOrder.Order(special);
        return special;
    }
}
