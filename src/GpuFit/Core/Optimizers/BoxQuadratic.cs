using static GpuFit.Core.Optimizers.SmallMatrix;

namespace GpuFit.Core.Optimizers;

/// <summary>The model g's + s'Bs / 2 of an objective around a point, and steps that lower it without leaving the box.</summary>
internal sealed class BoxQuadratic(double[] lower, double[] upper)
{
    private readonly int size = lower.Length;
    private readonly double[] factors = new double[lower.Length * lower.Length], slope = new double[lower.Length];
    private readonly double[] direction = new double[lower.Length], product = new double[lower.Length];
    private readonly int[] free = new int[lower.Length];
    private int freeCount;

    /// <summary>B, row by row.</summary>
    public double[] Matrix { get; } = new double[lower.Length * lower.Length];

    public double[] Step { get; } = new double[lower.Length];

    /// <summary>How much the model falls over the step.</summary>
    public double Gain(double[] gradient)
    {
        Multiply(Matrix, Step, product);
        return -Dot(gradient, Step) - Dot(Step, product) / 2;
    }

    /// <summary>Starts with no step, and with every variable free but those that the gradient holds against a bound.</summary>
    public void Begin(double[] x, double[] gradient)
    {
        freeCount = 0;
        for (int i = 0; i < size; i++)
        {
            Step[i] = 0;
            bool isHeldBelow = x[i] <= lower[i] && gradient[i] >= 0;
            bool isHeldAbove = x[i] >= upper[i] && gradient[i] <= 0;
            if (!isHeldBelow && !isHeldAbove)
                free[freeCount++] = i;
        }
    }

    /// <summary>Steps to the generalised Cauchy point: the model's first minimum down the gradient, bending along each bound met.</summary>
    public void MoveToCauchyPoint(double[] x, double[] gradient)
    {
        while (freeCount > 0)
        {
            UpdateSlope(gradient, 0);
            Array.Clear(direction);
            for (int k = 0; k < freeCount; k++)
                direction[free[k]] = -gradient[free[k]];
            Multiply(Matrix, direction, product);
            double descent = -Dot(slope, direction);
            if (!(descent > 0) || !MoveUntilBound(x, descent / Dot(direction, product)))
                return;
        }
    }

    /// <summary>
    /// Steps towards the minimum over the free variables, with a damping added to B's diagonal, and stops at the first bound.
    /// False if the damped matrix is not positive definite there.
    /// </summary>
    public bool TryMoveInSubspace(double[] x, double[] gradient, double damping, out bool metBound)
    {
        metBound = false;
        UpdateSlope(gradient, damping);
        for (int k = 0; k < freeCount; k++)
        {
            product[k] = -slope[free[k]];
            for (int l = 0; l <= k; l++)
                factors[k * freeCount + l] = Matrix[free[k] * size + free[l]] + (k == l ? damping : 0);
        }
        if (!Factor(factors, freeCount))
            return false;
        Solve(factors, freeCount, product);
        Array.Clear(direction);
        for (int k = 0; k < freeCount; k++)
            direction[free[k]] = product[k];
        metBound = MoveUntilBound(x, 1);
        return true;
    }

    private void UpdateSlope(double[] gradient, double damping)
    {
        Multiply(Matrix, Step, slope);
        for (int i = 0; i < size; i++)
            slope[i] += gradient[i] + damping * Step[i];
    }

    // True if a variable met its bound within the length. It is then no longer free.
    private bool MoveUntilBound(double[] x, double length)
    {
        int blocked = -1;
        for (int k = 0; k < freeCount; k++)
        {
            int i = free[k];
            double room = (direction[i] > 0 ? upper[i] : lower[i]) - x[i] - Step[i];
            if (Math.Abs(room) < length * Math.Abs(direction[i]))
            {
                length = Math.Abs(room / direction[i]);
                blocked = k;
            }
        }
        for (int i = 0; i < size; i++)
            Step[i] += length * direction[i];
        if (blocked >= 0)
            free[blocked] = free[--freeCount];
        return blocked >= 0;
    }
}
