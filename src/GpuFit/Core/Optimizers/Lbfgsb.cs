using static GpuFit.Core.Optimizers.SmallMatrix;

namespace GpuFit.Core.Optimizers;

/// <summary>
/// L-BFGS-B (Byrd, Lu, Nocedal and Zhu, 1995): the Cauchy point picks the active bounds, a subspace step minimises over the
/// other variables, and a strong Wolfe search follows. With so few variables the limited-memory matrix is cheaper to form
/// outright than to keep in compact form; the iterates are the same.
/// </summary>
internal sealed class Lbfgsb : Optimizer
{
    private const int MostSteps = 3000;

    // The first step knows no curvature, and must not leap out of the start's basin.
    private const double FirstStep = 0.2;

    private readonly BoxQuadratic model;
    private readonly Trial previous;
    private readonly double[][] steps, changes;
    private readonly double[] product;
    private readonly bool keepsAll, isInformed;
    private int pairs;

    /// <param name="box">What to minimise.</param>
    /// <param name="memory">How many pairs of steps to keep, rescaling at every step. With 0, all are kept and scaled once.</param>
    /// <param name="hessian">A positive definite matrix to begin with, which is then not scaled. All pairs must be kept.</param>
    public Lbfgsb(SearchBox box, int memory = 20, double[]? hessian = null)
        : base(box, 1)
    {
        (model, previous, product) = (new(Lower, Upper), new(Size), new double[Size]);
        (steps, changes) = (new double[Math.Max(memory, 1)][], new double[Math.Max(memory, 1)][]);
        for (int i = 0; i < steps.Length; i++)
            (steps[i], changes[i]) = (new double[Size], new double[Size]);
        keepsAll = memory == 0;
        hessian?.CopyTo(model.Matrix, 0);
        (isInformed, pairs) = (hessian is not null, hessian is null ? 0 : 1);
    }

    protected override IEnumerable<Offer> Search()
    {
        Trial trial = Trials[0];
        if (pairs == 0)
            Forget();
        for (int step = 0, slowSteps = 0; step < MostSteps; step++)
        {
            model.Begin(Best.Point, Best.Gradient);
            model.MoveToCauchyPoint(Best.Point, Best.Gradient);
            model.TryMoveInSubspace(Best.Point, Best.Gradient, 0, out _);
            double slope = Dot(Best.Gradient, model.Step);
            previous.CopyFrom(Best);

            // A matrix that began as the Hessian can be believed when it says that nothing is left to gain.
            if (isInformed && -slope < Tolerance)
            {
                Converge();
                yield break;
            }

            // A gain below the objective's rounding error cannot be seen.
            if (slope < -1e-15 * Math.Abs(Best.Value))
            {
                double first = Math.Min(1, (step == 0 ? FirstStep : 2) / Math.Sqrt(Dot(model.Step, model.Step)));
                var line = new WolfeSearch(Best.Value, slope, first, LongestStep());
                while (!line.IsDone)
                {
                    Move(trial.Point, previous.Point, line.Length, model.Step);
                    yield return new(1);
                    if (line.Tell(trial.Value, Dot(trial.Gradient, model.Step)))
                        Best.CopyFrom(trial);
                }
            }

            bool isStuck = Best.Value >= previous.Value;
            slowSteps = previous.Value - Best.Value < Tolerance && -slope < Tolerance ? slowSteps + 1 : 0;
            if (slowSteps > Math.Min(Size, 2) || (isStuck && (pairs == 0 || -slope < Tolerance)))
            {
                Converge();
                yield break;
            }
            if (isStuck)
                Forget();
            else
                Learn();
        }
    }

    private double LongestStep()
    {
        double longest = 1e10;
        for (int i = 0; i < Size; i++)
        {
            if (model.Step[i] != 0)
                longest = Math.Min(longest, ((model.Step[i] > 0 ? Upper[i] : Lower[i]) - Best.Point[i]) / model.Step[i]);
        }
        return Math.Max(longest, 1);
    }

    private void Forget()
    {
        pairs = 0;
        Reset(Math.Max(Math.Sqrt(Dot(Best.Gradient, Best.Gradient)) / FirstStep, 1));
    }

    private void Learn()
    {
        double curvature = 0, square = 0;
        for (int i = 0; i < Size; i++)
        {
            double change = Best.Gradient[i] - previous.Gradient[i];
            curvature += (Best.Point[i] - previous.Point[i]) * change;
            square += change * change;
        }
        if (!(curvature > 1e-15 * square))
            return;

        int newest = pairs++ % steps.Length;
        for (int i = 0; i < Size; i++)
            (steps[newest][i], changes[newest][i]) = (Best.Point[i] - previous.Point[i], Best.Gradient[i] - previous.Gradient[i]);
        if (!keepsAll || pairs == 1)
            Reset(square / curvature);
        for (int pair = Math.Max(pairs - steps.Length, 0); pair < pairs; pair++)
            Update(steps[pair % steps.Length], changes[pair % steps.Length]);
    }

    private void Reset(double diagonal)
    {
        Array.Clear(model.Matrix);
        AddToDiagonal(model.Matrix, Size, diagonal);
    }

    // B += y y' / (y's) - Bs (Bs)' / (s'Bs)
    private void Update(double[] s, double[] y)
    {
        double[] matrix = model.Matrix;
        Multiply(matrix, s, product);
        double gained = 1 / Dot(s, y), lost = 1 / Dot(s, product);
        for (int i = 0, at = 0; i < y.Length; i++)
        {
            double a = gained * y[i], b = lost * product[i];
            for (int j = 0; j < y.Length; j++)
                matrix[at++] += a * y[j] - b * product[j];
        }
    }
}
