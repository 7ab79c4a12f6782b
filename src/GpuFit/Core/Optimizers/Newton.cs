namespace GpuFit.Core.Optimizers;

/// <summary>
/// Newton-Raphson within bounds. The Hessian is damped until it is positive definite and its step lowers the objective
/// (Levenberg and Marquardt), and is kept for as long as it predicts well.
/// </summary>
/// <remarks><code>
/// With the gradient g and the Hessian H, the step p solves (H + damping I) p = -g, and predicts the gain
///
///     -(g'p + p'Hp / 2).
///
/// The true gain is set beside that. Where the two agree the damping falls, and where the gain falls well short it rises. A new H costs
/// two evaluations for each parameter, so the old one serves until it is stale: until a step needs damping, or misses its prediction
/// by more than a tenth. The search has settled when even the least damped step predicts less than the tolerance.
/// </code></remarks>
/// <param name="box">What to minimise.</param>
/// <param name="hessian">A Hessian near the optimum, if one is known: it is trusted until a step belies it.</param>
internal class Newton(SearchBox box, double[]? hessian = null) : Curvature(box)
{
    private const int MostSteps = 2000, StepsBeforeCorrecting = 8, MostCorrections = 2;
    private const double LeastDamping = 1e-12, LongestStep = 1.5, LeastCorrectionDamping = 0.01;

    private readonly double[] gradient = new double[box.Start.Length];
    private readonly bool hasBentRidges = box.HasBentRidges;
    private BoxQuadratic? model;

    /// <summary>Whether the last descent reached its minimum.</summary>
    protected bool HasSettled { get; private set; }

    protected override IEnumerable<Offer> Search()
    {
        foreach (Offer offer in Descend())
            yield return offer;
        if (HasSettled)
            Converge();
    }

    /// <summary>A term added to the objective.</summary>
    protected virtual double Penalty(double[] point) => 0;

    /// <summary>Adds the penalty's derivatives at the best point.</summary>
    protected virtual void AddPenalty(double[] gradient, double[] matrix)
    {
    }

    /// <summary>The share of a step that may be taken.</summary>
    protected virtual double Allowed(double[] step) => 1;

    protected IEnumerable<Offer> Descend()
    {
        model ??= new(Lower, Upper);
        hessian?.CopyTo(Hessian, 0);
        bool isGiven = hessian is not null;
        bool isStale = !isGiven;
        double damping = LeastDamping;
        double gainSinceHessian = 0;
        for (int step = 0; step < MostSteps; step++)
        {
            if (isStale)
            {
                yield return OfferNeighbours();
                TakeNeighbours();
                isGiven = false;
                isStale = false;
                gainSinceHessian = 0;
            }

            double predicted = ProposeWorthTrying(ref damping);
            if (predicted < Tolerance)
            {
                // Standard errors will come from the Hessian, so it must be from close by.
                isStale = !isGiven && gainSinceHessian > 1000 * Tolerance;
                if (isStale)
                    continue;
                HasSettled = true;
                yield break;
            }

            Move(Trials[0].Point, Best.Point, 1, model.Step);
            predicted = model.Gain(gradient);
            double squaredLength = SmallMatrix.Dot(model.Step, model.Step);
            yield return new(1);
            if (hasBentRidges && step >= StepsBeforeCorrecting)
            {
                foreach (Offer offer in ReturnToRidge(damping))
                    yield return offer;
            }
            double gain = Best.Value + Penalty(Best.Point) - Trials[0].Value - Penalty(Trials[0].Point);
            if (gain > 0)
            {
                Best.CopyFrom(Trials[0]);
                gainSinceHessian += gain;
                isStale = Math.Abs(gain / predicted - 1) > 0.1 || damping > LeastDamping;
                damping = Math.Max(damping * DampingFactor(gain, predicted), LeastDamping);
                continue;
            }

            // The step failed. Either the Hessian is out of date, or the gain was lost in rounding, or the step was too long.
            isStale = gainSinceHessian > 0 || (isGiven && predicted > 100 * Tolerance);
            if (isStale)
                continue;
            double leastVisibleGain = Math.Max(Tolerance / 100, 1e-15 * Math.Abs(Best.Value));
            if (isGiven || predicted < leastVisibleGain)
            {
                HasSettled = true;
                yield break;
            }

            // Damping comparable to the curvature along the step shortens it to about a third.
            damping = Math.Max(4 * damping, 4 * predicted / squaredLength);
        }
        HasSettled = false;
    }

    // A straight step leaves a ridge that bends. Further steps with the same Hessian lead back to it at one evaluation each, and their
    // damping keeps them from going along it. The best of the points is left as the trial.
    private IEnumerable<Offer> ReturnToRidge(double damping)
    {
        (Trial trial, Trial kept) = (Trials[0], Trials[1]);
        for (int i = 0; i < MostCorrections && trial.IsFinite; i++)
        {
            if (!TrySolveWithinBounds(trial.Point, trial.Gradient, Math.Max(100 * damping, LeastCorrectionDamping)))
                yield break;
            kept.CopyFrom(trial);
            Move(trial.Point, kept.Point, 1, model!.Step);
            yield return new(1);
            if (trial.Value < kept.Value)
                continue;
            trial.CopyFrom(kept);
            yield break;
        }
    }

    private static double DampingFactor(double gain, double predicted)
    {
        if (gain > 0.7 * predicted)
            return 0.1;
        if (gain > 0.25 * predicted)
            return 1;
        return 3;
    }

    // Only the least damped step can tell that nothing is left to gain.
    private double ProposeWorthTrying(ref double damping)
    {
        double predicted = Propose(ref damping);
        if (predicted >= Tolerance || damping == LeastDamping)
            return predicted;
        double least = LeastDamping;
        if (Propose(ref least) < Tolerance)
            return predicted;

        // The damping alone made the gain small. Its step goes back into the model, and is to be tried.
        return Math.Max(Propose(ref damping), Tolerance);
    }

    // Leaves the step in the model, raising the damping as far as needed, and returns the gain that it predicts.
    private double Propose(ref double damping)
    {
        Best.Gradient.CopyTo(gradient, 0);
        Hessian.CopyTo(model!.Matrix, 0);
        AddPenalty(gradient, model.Matrix);
        for (; damping < 1e30; damping *= 4)
        {
            if (TrySolveWithinBounds(Best.Point, gradient, damping) && SmallMatrix.Dot(model.Step, model.Step) <= LongestStep * LongestStep)
            {
                double share = Allowed(model.Step);
                for (int i = 0; i < Size; i++)
                    model.Step[i] *= share;
                return model.Gain(gradient);
            }
        }
        return 0;
    }

    // A variable that meets a bound stays there, and the others move on. False if the damped matrix is not positive definite.
    private bool TrySolveWithinBounds(double[] from, double[] slope, double damping)
    {
        model!.Begin(from, slope);
        while (model.TryMoveInSubspace(from, slope, damping, out bool metBound))
        {
            if (!metBound)
                return true;
        }
        return false;
    }
}
