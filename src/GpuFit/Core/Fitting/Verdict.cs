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
        var mixture = space.Model.Family as MixtureFamily;
        int weights = mixture?.PartCount - 1 ?? 0;
        if (weights == 2 && space.Slots is [0, 1, ..])
            MendWeightErrors(estimate, information.IsOnBound);
        double[] unordered = estimate.StandardErrors;
        int[]? sources = ComponentOrder.Order(estimate) is { } order ? mixture!.ListSources(order) : null;

        for (int i = 0; i < space.Slots.Length; i++)
        {
            int searched = space.Slots[i];
            int slot = sources is null || searched < weights ? searched : Array.IndexOf(sources, searched);
            if (information.IsOnBound[i])
            {
                estimate.Status = FitStatus.AtBound;
                string note = OnBound(space, slot, estimate.Parameters!);
                if (!estimate.Notes.Contains(note))
                    estimate.Notes.Add(note);
            }
            else if (double.IsNaN(unordered[searched]))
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

    // At the top of its range, the second of three weights leaves the third at its least, and itself varies as the first does.
    private static void MendWeightErrors(Estimate estimate, bool[] isOnBound)
    {
        double[] p = estimate.Parameters!;
        if (isOnBound[1] && p[1] > 1 - p[0] - p[1])
            estimate.StandardErrors[1] = estimate.StandardErrors[0];
    }

    private static string DescribeLightParts(MixtureFamily mixture, double[] parameters)
    {
        double[] weights = [.. Enumerable.Range(0, mixture.PartCount).Select(part => mixture.Weight(parameters, part))];
        double light = Math.Max(weights.Min(), Weights.Least) * (1 + Tolerances.NearBound);
        IEnumerable<int> numbers = Enumerable.Range(1, weights.Length).Where(number => weights[number - 1] <= light);
        return Invariant($"The weight of part {string.Join(" and of part ", numbers)} is at its bound, {Weights.Least}.");
    }

    private static string OnBound(SearchSpace space, int slot, double[] parameters)
    {
        if (space.Model.Family is MixtureFamily { PartCount: 3 } mixture && slot < 2)
            return DescribeLightParts(mixture, parameters);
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
