using GpuFit.Core.Optimizers;

namespace GpuFit.Core.Fitting;

/// <summary>The search for a true maximum between the floor and the least reading, or between the greatest and the ceiling.</summary>
/// <remarks>
/// Where a density may be infinite at an end of its support, the likelihood grows without bound as that end meets a reading. So the first
/// search keeps half a gap clear. But a regular maximum often lies within that half gap, with a valley between it and the singularity
/// (Smith, 1985). A run that the floor has stopped therefore climbs on by Newton's method, whose short steps do not leap the valley. If it
/// comes to rest, it has found a maximum. If it reaches the reading there is none, and the fit stays at the floor.
/// </remarks>
internal static class PastTheFloor
{
    // A peak takes about 20 rounds. A run that needs far more is creeping along a ridge, which only a short table can afford.
    private const int MostRounds = 50, MostRoundsIfFew = 300;

    /// <summary>The runs that go on from a finished search. Most searches have none.</summary>
    /// <param name="search">The search within the floor and the ceiling.</param>
    /// <param name="simpler">The fit of a simpler model to the same sample, if such fits are at hand.</param>
    public static List<Problem> ListRuns(MultiStart search, Func<Model, Estimate>? simpler)
    {
        SearchSpace space = search.Space;
        List<double[]> starts = [];
        foreach (Problem run in search.Finished)
        {
            // Runs that end level have met the same optimum, or its mirror image.
            bool isRepeat = run != search.Winner && Math.Abs(run.Sum - (search.Winner?.Sum ?? 0)) < Tolerances.SameOptimum;
            if (run.IsRegular && !isRepeat && space.IsHeldByFloor(run.Best.Point, run.Best.Gradient))
                starts.Add(space.Parameters(run.Best.Point));
        }
        foreach (Model.Relative relative in space.Model.Relatives)
        {
            if (search.Winner is { } winner && simpler?.Invoke(relative.Model) is { Space.IsPastFloor: true } contained
                && contained.Objective > winner.Sum)
                starts.Add(relative.Starts(contained.Parameters!, space.Likelihood.Extent).First());
        }
        if (starts.Count == 0)
            return [];
        SearchSpace wider = space.PastFloor();
        int rounds = space.Likelihood.Count < Starts.FewReadings ? MostRoundsIfFew : MostRounds;
        return starts.ConvertAll(start => new Problem(wider, space.Likelihood.Exact, wider.Locate(start)) { MostRounds = rounds });
    }

    /// <summary>The best of a first search's estimate and the maxima that such runs have found.</summary>
    public static Estimate Choose(Estimate estimate, List<Problem> runs)
    {
        foreach (Problem run in runs)
        {
            bool isMaximum = run is { IsRegular: true, Ending: Ending.Converged } && !run.Space.TouchesReading(run.Best.Point);
            if (isMaximum && run.Sum > estimate.Objective && Verdict.Judge(run) is { IsUsable: true } better)
                estimate = better;
        }
        return estimate;
    }
}
