namespace GpuFit.Core.Optimizers;

/// <summary>
/// EM, sped up by extrapolating along two of its steps (Varadhan and Roland's SQUAREM). The gradient that a trial is told holds
/// the E-step's sums; the M-step is the caller's. No step that raises the objective is kept.
/// </summary>
/// <param name="box">What to minimise.</param>
/// <param name="maximize">Writes the point that follows a trial.</param>
internal sealed class ExpectationMaximization(SearchBox box, Action<Trial, double[]> maximize) : Optimizer(box, 1)
{
    private const int MostCycles = 20_000, SlowCycles = 12;

    private readonly double[] origin = new double[box.Start.Length], first = new double[box.Start.Length],
        second = new double[box.Start.Length];

    protected override IEnumerable<Offer> Search()
    {
        Trial trial = Trials[0];
        double reach = 4;
        for (int cycle = 0, slow = 0; cycle < MostCycles; cycle++)
        {
            double before = Best.Value;
            Best.Point.CopyTo(origin, 0);
            FindStep(Best, first);

            // An M-step that only approximates the maximum can overshoot.
            for (double length = 1; length > 1e-3 && Best.Value >= before; length /= 2)
            {
                Move(trial.Point, origin, length, first);
                yield return new(1);
                Keep(trial);
            }
            bool isStuck = Best.Value >= before;
            if (!isStuck)
            {
                double stride = Extrapolate(trial.Point, reach);
                yield return new(1);
                Keep(trial);
                if (trial.IsFinite)
                {
                    FindStep(trial, second);
                    Move(trial.Point, trial.Point, 1, second);
                    yield return new(1);
                }
                reach = !Keep(trial) ? Math.Max(stride / 4, 1) : stride == reach ? 4 * reach : reach;
            }

            // EM's gains shrink slowly, so what is left is far more than the last of them.
            slow = before - Best.Value < Tolerance / 100 ? slow + 1 : 0;
            if (isStuck || slow == SlowCycles)
            {
                Converge();
                yield break;
            }
        }
    }

    private bool Keep(Trial trial)
    {
        if (!(trial.Value < Best.Value))
            return false;
        Best.CopyFrom(trial);
        return true;
    }

    private void FindStep(Trial from, double[] step)
    {
        maximize(from, step);
        for (int i = 0; i < Size; i++)
            step[i] -= from.Point[i];
    }

    // point = origin + 2 a r + a^2 v, where r is the first step, v the change to the second, and a = |r| / |v|
    private double Extrapolate(double[] point, double reach)
    {
        FindStep(Best, second);
        for (int i = 0; i < Size; i++)
        {
            first[i] = Best.Point[i] - origin[i];
            second[i] -= first[i];
        }
        double stride = Math.Clamp(Math.Sqrt(SmallMatrix.Dot(first, first) / (SmallMatrix.Dot(second, second) + double.Epsilon)), 1, reach);
        for (int i = 0; i < Size; i++)
            point[i] = Clamp(i, origin[i] + stride * (2 * first[i] + stride * second[i]));
        return stride;
    }
}
