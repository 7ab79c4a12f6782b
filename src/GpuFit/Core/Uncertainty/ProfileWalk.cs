using GpuFit.Core.Fitting;
using GpuFit.Core.Models;

namespace GpuFit.Core.Uncertainty;

/// <summary>The search for one end of a profile interval. It offers fits with the parameter held, and is told how they ended.</summary>
/// <remarks>
/// The depth of a value is the root of twice the log-likelihood that holding it loses. The end has a depth of 1.96, and since depth is
/// nearly linear in distance, secants find it in a few steps. Each fit starts from the last one inside the interval, and
/// steps at most double. So the walk keeps to its own peak, and a mixture's parts keep their labels.
/// </remarks>
internal sealed class ProfileWalk
{
    private const int MostSteps = 200, MostFailures = 12;
    private const double LongestFirstStep = 0.25, DepthTolerance = 2e-4;

    // Another peak is worth following if it is this much shallower at the end. Its first step goes this share of the way again.
    private const double LeastRise = 2e-3, StepOnNewPeak = 0.1;

    // As a share of its distance. A bracket this narrow that still misses the depth holds a cliff.
    private const double NarrowestBracket = 1e-4;

    private readonly Estimate estimate;
    private readonly ProfileLine line;
    private Point inside;
    private Point? earlier, outside;
    private double distance;
    private int steps, failures;
    private bool wasOutside, isRetrying, isBisecting;

    public ProfileWalk(Estimate estimate, ProfileLine line)
    {
        this.estimate = estimate;
        this.line = line;
        inside = new(0, 0, estimate.Parameters!);
        IsDone = line.Length < Tolerances.OnBound;
        distance = Math.Min(GuessDistance(), line.Length);
    }

    public int Slot => line.Slot;

    public bool IsDone { get; private set; }

    /// <summary>Null if the likelihood does not fall far enough within the range, or for as long as a regular fit exists.</summary>
    public double? End { get; private set; }

    /// <summary>The model with the parameter held at the next value to try, or at the end once that is found.</summary>
    public SearchSpace Hold()
    {
        // What the fit did not search stays held. Otherwise holding a parameter would free the redundant one that it absorbs.
        Model model = estimate.Space.Model;
        Dictionary<string, double> held = [];
        for (int slot = 0; slot < inside.Parameters.Length; slot++)
        {
            if (Array.IndexOf(estimate.Space.Slots, slot) < 0)
                held[model.Family.Parameters[slot].Name] = inside.Parameters[slot];
        }
        held[model.Family.Parameters[line.Slot].Name] = line.ValueAt(distance);
        return new(model, estimate.Space.Likelihood, held);
    }

    public MultiStart Offer()
    {
        SearchSpace space = Hold();
        double[] last = space.Locate(inside.Parameters);
        return new(space, earlier is null ? [last] : [last, Extrapolate(space, space.Locate(earlier.Parameters), last)]);
    }

    public void Take(Estimate fit)
    {
        if (fit.Parameters is null)
            StepBack();
        else
            Visit(new(distance, FindDepth(fit), fit.Parameters));
        IsDone |= ++steps >= MostSteps;
    }

    /// <summary>False for a mixture whose parts have changed places, in which the parameter's name means the other part's.</summary>
    public bool KeepsLabels(double[] parameters)
    {
        Family family = estimate.Space.Model.Family;
        int[] order = ComponentOrder.FindOrder(family, parameters) ?? [];
        return order.SequenceEqual(ComponentOrder.FindOrder(family, estimate.Parameters!) ?? []);
    }

    /// <summary>Goes on from another peak, if that is still inside the interval at the end that was found. Says whether it does.</summary>
    public bool MoveTo(Estimate rival)
    {
        if (rival.Parameters is null || FindDepth(rival) > ErrorScale.Reach - LeastRise)
            return false;
        inside = new(distance, FindDepth(rival), rival.Parameters);
        earlier = null;
        outside = null;
        isRetrying = false;
        End = null;
        IsDone = distance >= line.Length;
        distance = Math.Min(distance * (1 + StepOnNewPeak), line.Length);
        return true;
    }

    private double FindDepth(Estimate fit) => Math.Sqrt(2 * Math.Max(estimate.Objective - fit.Objective, 0));

    // Where the end would be if the likelihood were a parabola.
    private double GuessDistance()
    {
        const double Nudge = 1e-6;
        double slope = Math.Abs(line.ValueAt(Nudge) - line.ValueAt(0)) / Nudge;
        double guess = ErrorScale.Reach * estimate.StandardErrors[line.Slot] / slope;
        return guess is > 0 and < LongestFirstStep ? guess : LongestFirstStep;
    }

    // A ridge goes on as it came.
    private double[] Extrapolate(SearchSpace space, double[] before, double[] last)
    {
        double ratio = (distance - inside.Distance) / (inside.Distance - earlier!.Distance);
        double[] point = new double[last.Length];
        for (int i = 0; i < point.Length; i++)
            point[i] = Math.Clamp(last[i] + ratio * (last[i] - before[i]), space.Lower[i], space.Upper[i]);
        return point;
    }

    // A part collapsed, or the start left a reading outside the support. Neither shows that the likelihood has fallen.
    private void StepBack()
    {
        distance = (inside.Distance + distance) / 2;
        isRetrying = false;
        IsDone = ++failures >= MostFailures;
    }

    private void Visit(Point point)
    {
        bool isOutside = point.Depth > ErrorScale.Reach;
        if (Math.Abs(point.Depth - ErrorScale.Reach) < DepthTolerance || (isRetrying && isOutside))
        {
            End = line.ValueAt(point.Distance);
            IsDone = true;
            return;
        }

        // Secants crawl where they keep landing on one side, so every other step then halves the bracket.
        isBisecting = !isBisecting && steps > 2 && isOutside == wasOutside;
        wasOutside = isOutside;
        isRetrying = false;
        if (isOutside)
        {
            outside = point;
        }
        else
        {
            earlier = inside;
            inside = point;
        }

        if (outside is not null && outside.Distance > inside.Distance)
            Narrow(outside);
        else
            StepOut(earlier!);
    }

    private void StepOut(Point before)
    {
        double longest = inside.Distance + 2 * (inside.Distance - before.Distance);
        distance = inside.Depth > before.Depth ? Math.Min(FindSecant(before, inside), longest) : longest;
        distance = Math.Min(distance, line.Length);
        IsDone = inside.Distance >= line.Length;
    }

    private void Narrow(Point beyond)
    {
        // A cliff may only be a fit that lost its way on a long step, so that fit is made again from close by.
        isRetrying = beyond.Distance - inside.Distance < NarrowestBracket * beyond.Distance;
        if (isRetrying)
            distance = beyond.Distance;
        else if (isBisecting)
            distance = (inside.Distance + beyond.Distance) / 2;
        else
            distance = FindSecant(inside, beyond);
    }

    private static double FindSecant(Point a, Point b) =>
        a.Distance + (b.Distance - a.Distance) * (ErrorScale.Reach - a.Depth) / (b.Depth - a.Depth);

    private sealed record Point(double Distance, double Depth, double[] Parameters);
}
