using GpuFit.Core.Devices;
using GpuFit.Core.Optimizers;
using GpuFit.Kernels;

namespace GpuFit.Core.Fitting;

/// <summary>
/// Steps many problems together. Each round gathers the points that their optimizers offer and hands them to the device as one
/// batch. Finished problems leave, and waiting ones join.
/// </summary>
internal sealed class Driver(Evaluator evaluator, WorkerPool workers, CancellationToken cancellation)
{
    private const int RoundsBetweenChecks = 8;

    /// <summary>Runs problems of one model to their ends, each under the optimizer that a function makes for it.</summary>
    public void Solve(List<Problem> problems, Func<Problem, Optimizer> optimizerFor)
    {
        foreach (ObjectiveKind kind in ObjectiveKinds.All)
        {
            List<Problem> waiting = problems.FindAll(problem => problem.Table.Kind == kind);
            if (waiting.Count == 0)
                continue;
            int last = -1;
            Problem? Take()
            {
                int next = Interlocked.Increment(ref last);
                return next < waiting.Count ? waiting[next] : null;
            }
            int threads = evaluator.IsThreadSafe ? waiting.Count : 1;
            workers.For(threads, _ => Run(Take, optimizerFor));
        }
    }

    private void Run(Func<Problem?> take, Func<Problem, Optimizer> optimizerFor)
    {
        List<Running> active = [];
        Round? round = null;
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            while (active.Count < evaluator.Capacity && take() is { } problem)
            {
                Optimizer optimizer = optimizerFor(problem);
                if (optimizer.Advance())
                    active.Add(new(problem, optimizer));
                else
                    problem.Finish(optimizer);
            }
            if (active.Count == 0)
                return;

            SearchSpace space = active[0].Problem.Space;
            round ??= new(space.Model.Family, space.SlopeCount);
            round.Clear();
            foreach (Running running in active)
                running.Offer(round);
            evaluator.Evaluate(round);

            int kept = 0;
            for (int i = 0; i < active.Count; i++)
            {
                if (active[i].Step(round))
                    active[kept++] = active[i];
            }
            active.RemoveRange(kept, active.Count - kept);
        }
    }

    private sealed class Running(Problem problem, Optimizer optimizer)
    {
        private int firstRow, rounds;

        public Problem Problem => problem;

        public void Offer(Round round)
        {
            firstRow = round.Count;
            problem.Space.Effort.Count(optimizer.Offered);
            for (int i = 0; i < optimizer.Offered; i++)
            {
                int row = round.Add(problem.Table);
                problem.Space.Publish(optimizer.Trials[i].Point, round.Parameters(row), round.Notes(row));
            }
        }

        // False once the problem has ended.
        public bool Step(Round round)
        {
            TakeValues(round);
            rounds++;
            if (IsHopeless())
                optimizer.Abandon();
            else if (optimizer.Advance())
                return true;
            problem.Finish(optimizer);
            return false;
        }

        // Optimizers minimise, so they are told the negated log-likelihood per reading, and its gradient in their own coordinates.
        private void TakeValues(Round round)
        {
            double factor = -1 / problem.Space.Likelihood.Count;
            for (int i = 0; i < optimizer.Offered; i++)
            {
                Trial trial = optimizer.Trials[i];
                ReadOnlySpan<double> sums = round.Sums(firstRow + i);
                problem.Space.Pull(sums[1..], round.Notes(firstRow + i), factor, trial.Gradient);
                bool hasValue = Math.Abs(sums[0]) < Saturation.Unreachable;
                bool hasGradient = double.IsFinite(SmallMatrix.Dot(trial.Gradient, trial.Gradient));
                trial.Value = hasValue && hasGradient ? factor * sums[0] : double.PositiveInfinity;
            }
        }

        // Whether a part of the model has collapsed beyond recovery, its support has run into a reading, or its rounds are spent.
        private bool IsHopeless()
        {
            if (rounds > problem.MostRounds || problem.Space.TouchesReading(optimizer.Best.Point))
                return true;

            // A run is first given time to leave a narrow start.
            bool isDue = rounds > RoundsBetweenChecks && rounds % RoundsBetweenChecks == 0;
            return isDue && problem.Space.Width(optimizer.Best.Point) < Tolerances.HopelessWidth;
        }
    }
}
