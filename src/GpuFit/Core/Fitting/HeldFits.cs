using GpuFit.Core.Models;

namespace GpuFit.Core.Fitting;

/// <summary>A model with held parameters is searched as its parent is when they are fixed, with all its starts and rules.</summary>
internal static class HeldFits
{
    /// <summary>What the parent's search must hold. A fix of a parameter that the model does not have is passed over.</summary>
    public static Dictionary<string, double> ListFixes(Model model, IReadOnlyDictionary<string, double>? fixes)
    {
        Dictionary<string, double> all = fixes is null ? [] : new(fixes);
        foreach ((string name, double value) in ((HeldFamily)model.Family).Held)
            all[name] = value;
        return all;
    }

    /// <summary>The parent's estimates as the model's.</summary>
    public static Estimate[] Reduce(Estimate[] ofParent, Model model, IReadOnlyDictionary<string, double>? fixes) =>
        Array.ConvertAll(ofParent, estimate => Reduce(estimate, model, fixes));

    private static Estimate Reduce(Estimate ofParent, Model model, IReadOnlyDictionary<string, double>? fixes)
    {
        var family = (HeldFamily)model.Family;
        var estimate = new Estimate(ofParent.Space.RestateFor(model, fixes)) { Status = ofParent.Status, Objective = ofParent.Objective };
        estimate.Notes.AddRange(ofParent.Notes);
        if (ofParent.Parameters is null)
            return estimate;
        estimate.Parameters = family.Reduce(ofParent.Parameters);
        estimate.StandardErrors = family.Reduce(ofParent.StandardErrors);
        estimate.Covariance = ofParent.Covariance is { } covariance ? family.ReduceMatrix(covariance) : null;
        estimate.Unidentified.AddRange(ofParent.Unidentified);
        estimate.Optima.AddRange(ofParent.Optima.ConvertAll(family.Reduce));
        return estimate;
    }
}
