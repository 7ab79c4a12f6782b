using GpuFit.Core.Optimizers;
using GpuFit.Kernels;

namespace GpuFit.Core.Fitting;

/// <summary>One run of an optimizer: one model, on one table, from one start. The driver leaves the outcome here.</summary>
internal sealed class Problem(SearchSpace space, Table table, double[] start, Trial? known = null)
{
    public SearchSpace Space => space;

    public Table Table => table;

    public double[] Start => start;

    /// <summary>Before the run, a Hessian that is already known; after it, the optimizer's own, if it keeps one.</summary>
    public double[]? Hessian { get; set; }

    /// <summary>The rounds of evaluations after which it is given up.</summary>
    public int MostRounds { get; init; } = int.MaxValue;

    /// <summary>Whether it starts where a scout has settled.</summary>
    public bool IsNearOptimum { get; init; }

    /// <summary>Whether a lane has taken it to full precision on its table, and measured its Hessian.</summary>
    public bool IsFinal { get; private set; }

    // Truncation frees a T-X support to start far below the edge, along such ridges.
    private bool HasBentRidges => space.Model.Chart is not null && space.Likelihood.TruncatedAt is not null;

    public Trial Best { get; private set; } = null!;

    public Ending Ending { get; set; }

    /// <summary>The table's sum at the best point.</summary>
    public double Sum => -Best.Value * space.Likelihood.Count;

    /// <summary>Whether the run ended at a finite point with no collapsed part.</summary>
    public bool IsRegular { get; private set; }

    /// <summary>The search, to within a gain in the log-likelihood. Optimizers see that per reading, and negated.</summary>
    public SearchBox SearchBox(double tolerance) =>
        new(space.Lower, space.Upper, start, Math.Max(tolerance / space.Likelihood.Count, Tolerances.Resolution))
        {
            Known = known,
            HasBentRidges = HasBentRidges,
        };

    public void Finish(Optimizer optimizer)
    {
        (Best, Ending, Hessian) = (optimizer.Best, optimizer.Ending, (optimizer as Curvature)?.Hessian);
        IsRegular = Ending is Ending.Converged or Ending.StepLimit && !space.IsCollapsed(Best.Point);
    }

    /// <summary>Ends it at an optimum that a lane has found.</summary>
    public void FinishAt(Trial optimum, double[] hessian)
    {
        Best = optimum;
        Hessian = hessian;
        Ending = Ending.Converged;
        IsFinal = true;
        IsRegular = !space.IsCollapsed(optimum.Point);
    }

    /// <summary>A run that goes on from where this one ended.</summary>
    public Problem Continue(Table on) => new(space, on, Best.Point, on == table ? Best : null);
}
