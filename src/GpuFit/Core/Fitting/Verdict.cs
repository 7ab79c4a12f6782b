using GpuFit.Core.Models;
using GpuFit.Core.Optimizers;
using GpuFit.Core.Samples;
using static System.FormattableString;

namespace GpuFit.Core.Fitting;

/// <summary>Turns the end of a search into an estimate with a status, and says why where the status is not plain success.</summary>
internal static class Verdict
{
    public static bool HasEnoughValues(SearchSpace space) => space.Likelihood.Sample.Distinct >= FewestValues(space);

    public static Estimate Of(MultiStart search) =>
        search.Winner is { } winner ? Judge(winner) : Estimate.Failure(search.Space, WhyNone(search));

    public static Estimate Judge(Problem winner)
    {
        SearchSpace space = winner.Space;
        var information = new Information(winner);
        double[] covariance = information.Covariance();
        var estimate = new Estimate(space)
        {
            Status = FitStatus.Converged,
            Parameters = space.Parameters(winner.Best.Point),
            StandardErrors = information.StandardErrors(covariance),
            Covariance = covariance,
            Objective = winner.Sum + space.Likelihood.Offset,
        };
        bool isSwapped = ComponentOrder.Order(estimate);

        for (int i = 0; i < space.Slots.Length; i++)
        {
            int slot = isSwapped ? ((MixtureFamily)space.Model.Family).Twin(space.Slots[i]) : space.Slots[i];
            if (information.IsOnBound[i])
            {
                estimate.Status = FitStatus.AtBound;
                estimate.Notes.Add(OnBound(space, slot, estimate.Parameters!));
            }
            else if (double.IsNaN(estimate.StandardErrors[slot]))
            {
                estimate.Unidentified.Add(space.Model.Family.Parameters[slot].Name);
            }
        }
        if (winner.Ending == Ending.StepLimit || information.GainLeft > Tolerances.MostGainLeft)
        {
            estimate.Status = FitStatus.NotConverged;
            estimate.Notes.Insert(
                0, $"The optimizer stopped while the likelihood was still rising. Another {Flag.Optimizer} may finish the climb.");
        }
        return estimate;
    }

    // Two values place and scale a distribution. Beyond that, each parameter needs a value, and the total uses one up.
    public static int FewestValues(SearchSpace space) =>
        space.FreeParameters <= 2 && space.Likelihood.Method != Method.Interval ? 2 : space.FreeParameters + 1;

    private static string WhyNone(MultiStart search)
    {
        SearchSpace space = search.Space;
        (Sample sample, int free) = (space.Likelihood.Sample, space.FreeParameters);
        if (!HasEnoughValues(space))
            return $"Too few distinct values: the series has {sample.Distinct}, and {free} free parameters need {FewestValues(space)}.";
        List<Problem> optima = search.Explored.FindAll(problem => problem.Ending != Ending.Infeasible);
        if (optima.Exists(problem => space.Clearance(space.Parameters(problem.Best.Point)) < 1))
        {
            return space.Likelihood.TruncatedAt is { } edge
                ? Invariant($"Every optimum has a spike, or a part hidden below the calm edge, {edge:G3} m/s.")
                : "Every optimum has a spike on a few readings.";
        }
        if (optima.Count > 0)
            return Invariant(
                $"Every optimum has a part narrower than {sample.NarrowestPart:G3}: a spike on a few readings, not a fit.");
        return space.HasFixes
            ? $"With the fixed values, some readings are impossible under this model. Change or drop {Flag.Fix}."
            : "Some readings are impossible under this model at every start.";
    }

    private static string OnBound(SearchSpace space, int slot, double[] parameters)
    {
        string name = space.Model.Family.Parameters[slot].Name;
        double start = space.Model.Chart is not null && slot == SupportChart.Xi
            ? space.Model.Family.Support(parameters).Start
            : parameters[slot];
        bool isAgainstReadings = name.StartsWith("location", StringComparison.Ordinal) || name == "xi";
        return isAgainstReadings && Math.Abs(start - space.Likelihood.Extent.LatestStart) < 1e-3 * (space.Likelihood.Extent.Min - start)
            ? Invariant($"{name} is at its bound: the support starts at {start:G4}, and no maximum was found nearer the lowest reading.")
            : Invariant($"{name} is at a bound of its range, {parameters[slot]:G4}.");
    }
}
