using static GpuFit.Core.Optimizers.SmallMatrix;

namespace GpuFit.Core.Optimizers;

/// <summary>
/// L-BFGS-B (Byrd, Lu, Nocedal and Zhu, 1995): the Cauchy point picks the active bounds, a subspace step minimises over the
/// other variables, and a strong Wolfe search follows. With so few variables the limited-memory matrix is cheaper to form
/// outright than to keep in compact form; the iterates are the same.
/// </summary>
/// <remarks><code>
/// Near the best point x, where the gradient is g, the objective is taken to be
///
///     f(x + p) = f(x) + g'p + p'Bp / 2.
///
/// Each step minimises that within the box, and searches along p, where the slope at x is g'p. The move s that it makes and the change
/// y in the gradient are a pair, for which the true Hessian has B s = y. The BFGS update makes that hold:
///
///     B + y y' / (y's) - Bs (Bs)' / (s'Bs).
///
/// B stays positive definite so long as y's > 0, and other pairs are dropped. With limited memory, B is rebuilt at every step: it
/// starts as the identity times y'y / y's of the newest pair, and takes in the pairs that are kept, from the oldest on.
/// </code></remarks>
internal sealed class Lbfgsb : Optimizer
{
    private const int MostSteps = 3000;

    // The first step knows no curvature, and must not leap out of the start's basin.
    private const double FirstStep = 0.2;

    // The farthest that any later line search looks at first.
    private const double LaterSteps = 2;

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
        model = new(Lower, Upper);
        previous = new(Size);
        product = new double[Size];
        keepsAll = memory == 0;

        // Where all pairs are kept, the matrix itself holds them, and only the newest needs room.
        int room = keepsAll ? 1 : memory;
        steps = new double[room][];
        changes = new double[room][];
        for (int i = 0; i < room; i++)
        {
            steps[i] = new double[Size];
            changes[i] = new double[Size];
        }

        // A given matrix counts as a pair, so that the first real one does not rescale it.
        if (hessian is not null)
        {
            hessian.CopyTo(model.Matrix, 0);
            isInformed = true;
            pairs = 1;
        }
    }

    protected override IEnumerable<Offer> Search()
    {
        Trial trial = Trials[0];
        if (pairs == 0)
            Forget();
        int slowSteps = 0;
        for (int step = 0; step < MostSteps; step++)
        {
            model.Begin(Best.Point, Best.Gradient);
            model.MoveToCauchyPoint(Best.Point, Best.Gradient);
            model.TryMoveInSubspace(Best.Point, Best.Gradient, 0, out _);
            double slope = Dot(Best.Gradient, model.Step);
            bool promisesLittle = -slope < Tolerance;
            previous.CopyFrom(Best);

            // A matrix that began as the Hessian can be believed when it says that nothing is left to gain.
            if (isInformed && promisesLittle)
            {
                Converge();
                yield break;
            }

            // A gain below the objective's rounding error cannot be seen.
            if (slope < -1e-15 * Math.Abs(Best.Value))
            {
                double reach = step == 0 ? FirstStep : LaterSteps;
                double firstLength = Math.Min(1, reach / Math.Sqrt(Dot(model.Step, model.Step)));
                var line = new WolfeSearch(Best.Value, slope, firstLength, LongestStep());
                while (!line.IsDone)
                {
                    Move(trial.Point, previous.Point, line.Length, model.Step);
                    yield return new(1);
                    if (line.Tell(trial.Value, Dot(trial.Gradient, model.Step)))
                        Best.CopyFrom(trial);
                }
            }

            bool gainedLittle = previous.Value - Best.Value < Tolerance;
            if (gainedLittle && promisesLittle)
                slowSteps++;
            else
                slowSteps = 0;

            // A step that gains nothing is blamed on the matrix, unless that has learnt nothing yet or promised nothing.
            bool isStuck = Best.Value >= previous.Value;
            bool isAtMinimum = isStuck && (pairs == 0 || promisesLittle);
            if (isAtMinimum || slowSteps > Math.Min(Size, 2))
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

    // How many times the step fits between the best point and the box's wall.
    private double LongestStep()
    {
        double longest = 1e10;
        for (int i = 0; i < Size; i++)
        {
            if (model.Step[i] == 0)
                continue;
            double wall = model.Step[i] > 0 ? Upper[i] : Lower[i];
            longest = Math.Min(longest, (wall - Best.Point[i]) / model.Step[i]);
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
        // These are y's and y'y.
        double curvature = 0, square = 0;
        for (int i = 0; i < Size; i++)
        {
            double change = Best.Gradient[i] - previous.Gradient[i];
            curvature += (Best.Point[i] - previous.Point[i]) * change;
            square += change * change;
        }
        if (!(curvature > 1e-15 * square))
            return;

        // The newest pair takes the place of the oldest.
        int newest = pairs % steps.Length;
        for (int i = 0; i < Size; i++)
        {
            steps[newest][i] = Best.Point[i] - previous.Point[i];
            changes[newest][i] = Best.Gradient[i] - previous.Gradient[i];
        }
        pairs++;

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

    // The BFGS update, in which the product is Bs.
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
