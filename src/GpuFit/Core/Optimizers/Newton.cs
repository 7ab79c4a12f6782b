namespace GpuFit.Core.Optimizers;

/// <summary>
/// Newton-Raphson within bounds. The Hessian is damped until it is positive definite and its step lowers the objective
/// (Levenberg and Marquardt), and is kept for as long as it predicts well.
/// </summary>
/// <param name="box">What to minimise.</param>
/// <param name="hessian">A Hessian near the optimum, if one is known: it is trusted until a step belies it.</param>
internal class Newton(SearchBox box, double[]? hessian = null) : Curvature(box)
{
    private const int MostSteps = 2000;
    private const double LeastDamping = 1e-12, LongestStep = 1.5;

    private readonly double[] gradient = new double[box.Start.Length];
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
        bool isGiven = hessian is not null, isStale = !isGiven;
        double damping = LeastDamping, gainSinceHessian = 0;
        for (int step = 0; step < MostSteps; step++)
        {
            if (isStale)
            {
                yield return OfferNeighbours();
                TakeNeighbours();
                (isGiven, gainSinceHessian, isStale) = (false, 0, false);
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
            yield return new(1);
            double gain = Best.Value + Penalty(Best.Point) - Trials[0].Value - Penalty(Trials[0].Point);
            if (gain > 0)
            {
                Best.CopyFrom(Trials[0]);
                gainSinceHessian += gain;
                isStale = Math.Abs(gain / predicted - 1) > 0.1 || damping > LeastDamping;
                damping = Math.Max(damping * (gain > 0.7 * predicted ? 0.1 : gain > 0.25 * predicted ? 1 : 3), LeastDamping);
                continue;
            }

            // The step failed. Either the Hessian is out of date, or the gain was lost in rounding, or the step was too long.
            isStale = gainSinceHessian > 0 || (isGiven && predicted > 100 * Tolerance);
            if (isStale)
                continue;
            if (isGiven || predicted < Math.Max(Tolerance / 100, 1e-15 * Math.Abs(Best.Value)))
            {
                HasSettled = true;
                yield break;
            }

            // Damping comparable to the curvature along the step shortens it to about a third.
            damping = Math.Max(4 * damping, 4 * predicted / SmallMatrix.Dot(model.Step, model.Step));
        }
        HasSettled = false;
    }

    // Only the least damped step can tell that nothing is left to gain.
    private double ProposeWorthTrying(ref double damping)
    {
        double predicted = Propose(ref damping), least = LeastDamping;
        return predicted >= Tolerance || damping == LeastDamping || Propose(ref least) < Tolerance
            ? predicted
            : Math.Max(Propose(ref damping), Tolerance);
    }

    // Leaves the step in the model, raising the damping as far as needed, and returns the gain that it predicts.
    private double Propose(ref double damping)
    {
        Best.Gradient.CopyTo(gradient, 0);
        Hessian.CopyTo(model!.Matrix, 0);
        AddPenalty(gradient, model.Matrix);
        for (; damping < 1e30; damping *= 4)
        {
            model.Begin(Best.Point, gradient);
            bool isDefinite, metBound;
            while ((isDefinite = model.TryMoveInSubspace(Best.Point, gradient, damping, out metBound)) && metBound)
            {
            }
            if (isDefinite && SmallMatrix.Dot(model.Step, model.Step) <= LongestStep * LongestStep)
            {
                double share = Allowed(model.Step);
                for (int i = 0; i < Size; i++)
                    model.Step[i] *= share;
                return model.Gain(gradient);
            }
        }
        return 0;
    }
}
