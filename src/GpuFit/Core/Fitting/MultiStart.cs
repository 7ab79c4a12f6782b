using GpuFit.Core.Optimizers;

namespace GpuFit.Core.Fitting;

/// <summary>The runs of one model on one sample, and the choice of which to pursue.</summary>
/// <remarks>
/// The field narrows at each stage. Scouts turn the starts into leads. A lead that might yet be the best is explored by an optimizer, to
/// a rough tolerance. The distinct optima of those runs are the contenders. A contender that might yet be the best is finished to full
/// precision, and the best finished run is the winner. A lane may do both for a lead at once. Without scouts, every start
/// is explored.
/// </remarks>
internal sealed class MultiStart(SearchSpace space, List<double[]> starts)
{
    private const int MostFinished = 6;

    private int nextLead, nextContender;

    public SearchSpace Space => space;

    public List<double[]> Starts => starts;

    /// <summary>Where its scouts ended, best first, if it had any.</summary>
    public Leads Leads { get; } = new(space);

    /// <summary>The optimizers' runs, from the starts or from the leads.</summary>
    public List<Problem> Explored { get; } = [];

    /// <summary>Those that were taken on to full precision.</summary>
    public List<Problem> Finished { get; set; } = [];

    /// <summary>The best regular finished run. An earlier one wins a tie, so that rounding does not choose between mirror images.</summary>
    public Problem? Winner
    {
        get
        {
            Problem? winner = null;
            foreach (Problem problem in Finished)
            {
                if (!problem.IsRegular)
                    continue;
                if (winner is null || Score(problem) > Score(winner) + Tolerances.Tie)
                    winner = problem;
            }
            return winner;
        }
    }

    /// <summary>The regular explored runs, best first, one for each optimum.</summary>
    public List<Problem> Contenders => field ??= Distinct();

    private double Readings => space.Likelihood.Count;

    /// <summary>A run from every start, unless scouts have been there.</summary>
    public List<Problem> FirstToExplore()
    {
        if (NextToExplore() is { } fromBestLead)
            return [fromBestLead];
        return starts.ConvertAll(start => new Problem(space, space.Likelihood.Search, start));
    }

    /// <summary>The parameters of the best regular optima after the winner's.</summary>
    public IEnumerable<double[]> RunnersUp(int most)
    {
        List<double[]> points = Contenders.ConvertAll(contender => contender.Best.Point);
        foreach (Scout lead in Leads.All)
        {
            if (!points.Exists(point => IsNear(point, lead)) && !space.IsCollapsed(lead.Point))
                points.Add(lead.Point);
        }
        return points.Skip(1).Take(most).Select(space.Parameters);
    }

    /// <summary>A run from the next lead that might yet be the best, and that no earlier run stands for.</summary>
    public Problem? NextToExplore()
    {
        double best = double.NegativeInfinity;
        foreach (Problem problem in Explored)
        {
            if (problem.IsRegular)
                best = Math.Max(best, problem.Sum);
        }
        while (nextLead < Leads.All.Count)
        {
            Scout lead = Leads.All[nextLead++];
            double margin = lead.HasSettled ? Tolerances.SettledMargin(Readings) : Tolerances.CatchUpMargin(Readings);
            bool hasChance = lead.Sum + margin > best;
            if (hasChance && !IsExplored(lead))
                return new(space, space.Likelihood.Search, lead.Point) { Hessian = Definite(lead), IsNearOptimum = lead.HasSettled };
        }
        return null;
    }

    /// <summary>The next contender that might yet overtake the winner.</summary>
    public Problem? NextToFinish()
    {
        if (nextContender == Contenders.Count)
            return null;
        Problem contender = Contenders[nextContender];
        if (Winner is { } winner)
        {
            bool hasChance = contender.Sum > winner.Sum - Tolerances.CatchUpMargin(Readings);
            if (!hasChance || nextContender >= MostFinished)
                return null;
        }
        nextContender++;
        return contender;
    }

    // A scout's matrix as the first guess of L-BFGS-B, if it will do for one.
    private static double[]? Definite(Scout lead)
    {
        if (lead.Hessian is not { } hessian)
            return null;
        SmallMatrix.AddToDiagonal(hessian, lead.Point.Length, 10 * Tolerances.LeastCurvature);
        return SmallMatrix.Factor([.. hessian], lead.Point.Length) ? hessian : null;
    }

    private bool IsExplored(Scout lead) => Explored.Exists(run => IsNear(run.Start, lead) || IsNear(run.Best.Point, lead));

    private bool IsNear(double[] point, Scout lead) => space.Distance(point, lead.Point) < space.Apart;

    private static double Score(Problem problem) =>
        problem.Sum - (problem.Ending == Ending.Converged ? 0 : Tolerances.UnsettledHandicap);

    private List<Problem> Distinct()
    {
        List<Problem> distinct = [];
        foreach (Problem problem in Explored)
        {
            if (!problem.IsRegular || distinct.Exists(other => Math.Abs(other.Sum - problem.Sum) < Tolerances.SameOptimum))
                continue;
            int place = distinct.FindIndex(other => other.Sum < problem.Sum);
            distinct.Insert(place < 0 ? distinct.Count : place, problem);
        }
        return distinct;
    }
}
