using GpuFit.Core.Devices;
using GpuFit.Core.Models;
using GpuFit.Core.Optimizers;
using GpuFit.Kernels;

namespace GpuFit.Core.Fitting;

/// <summary>
/// Fits models to a batch of samples on one device. Every start is explored roughly, on bins if the sample is long: by scouts, unless
/// an optimizer is named. The best are finished to full precision, and what is reported is the optimum of the exact readings.
/// </summary>
internal sealed class Fitter(
    IReadOnlyList<Likelihood> batch, SearchSettings settings, Device device, WorkerPool workers, CancellationToken cancellation)
    : IDisposable
{
    private const int OptimaKept = 4;

    // The few evaluations that finish a scout take a core less time than it would need to send them, on a table this short.
    private const int MostRowsOnHost = 2048;

    private readonly Dictionary<Model, Estimate[]> plainFits = [];
    private readonly Driver onHost = new((device.IsHost ? device : new SimdDevice()).Open([]), workers, cancellation);
    private Evaluator? evaluator;

    /// <summary>The best optimum of a model on each sample.</summary>
    public Estimate[] Fit(Model model)
    {
        if (settings.Optimizer == Algorithm.Auto && !settings.Fixes(model))
            return FitPlainly(model);
        return Search(model, settings.Optimizer, settings.Fixed);
    }

    /// <summary>The optimum that each sample's search reaches from one start, which is given as parameters in the kernel's order.</summary>
    public Estimate[] FitFrom(Model model, double[] start) => FitFrom(model, _ => start);

    /// <summary>The same from a start for each sample, by its place in the batch.</summary>
    public Estimate[] FitFrom(Model model, Func<int, double[]> start) => SearchFrom(model, start, settings.Fixed);

    /// <summary>The same for any searches of one model on the batch's samples. Each has its own starts, and holds what it likes.</summary>
    public Estimate[] FitFrom(MultiStart[] searches)
    {
        Explore(searches, settings.Optimizer, Tolerances.Replicate);
        Estimate[] estimates = Conclude(searches, settings.Optimizer, Tolerances.Replicate);
        return PassFloor(searches, estimates, knowsSimpler: false);
    }

    /// <summary>The default search's rough optima, in spaces of one model that hold the same parameters at values of their own.</summary>
    public MultiStart[] Survey(List<SearchSpace> spaces)
    {
        List<Likelihood> samples = [.. batch];
        MultiStart Begin(SearchSpace space) =>
            new(space, Starts.Of(space, simpler => FitPlainly(simpler)[samples.IndexOf(space.Likelihood)], forScouts: true));
        MultiStart[] searches = [.. spaces.ConvertAll(Begin)];
        Scouting.Run(device, searches);
        Explore(searches, Algorithm.Auto, Tolerances.Rough);
        return searches;
    }

    public void Dispose() => evaluator?.Dispose();

    private Estimate[] SearchFrom(Model model, Func<int, double[]> start, IReadOnlyDictionary<string, double>? fixes)
    {
        if (model is not { Parent: { } parent, Family: HeldFamily family })
            return FitFrom(Open(model, fixes, (space, i) => [space.Locate(start(i))]));
        return HeldFits.Reduce(SearchFrom(parent, i => family.Expand(start(i)), HeldFits.ListFixes(model, fixes)), model, fixes);
    }

    // With nothing held. Other models start from these fits, so each is made once, whichever models were asked for.
    private Estimate[] FitPlainly(Model model)
    {
        if (!plainFits.TryGetValue(model, out Estimate[]? fits))
        {
            fits = Search(model, Algorithm.Auto, fixes: null);
            plainFits[model] = fits;
        }
        return fits;
    }

    private Estimate[] Search(Model model, Algorithm algorithm, IReadOnlyDictionary<string, double>? fixes)
    {
        if (model.Parent is { } parent)
            return HeldFits.Reduce(Search(parent, algorithm, HeldFits.ListFixes(model, fixes)), model, fixes);
        bool isScouted = algorithm == Algorithm.Auto;
        MultiStart[] searches = Open(model, fixes, (space, i) => Starts.Of(space, simpler => FitPlainly(simpler)[i], isScouted));
        if (isScouted)
            Scouting.Run(device, searches);
        Explore(searches, algorithm, Tolerances.Rough);
        Estimate[] withinFloor = Conclude(searches, algorithm, Tolerances.Final);
        Estimate[] estimates = PassFloor(searches, withinFloor, knowsSimpler: true);
        for (int i = 0; i < estimates.Length; i++)
        {
            if (searches[i].Starts.Count > 0 && !searches[i].Space.HasFixes)
                estimates[i] = SpecialCases.NoWorseThan(estimates[i], simpler => FitPlainly(simpler)[i]);
            if (estimates[i].Parameters is not { } best)
                continue;

            // Other models begin their searches within the floor too.
            estimates[i].Optima.Add(estimates[i].Space.IsPastFloor ? withinFloor[i].Parameters ?? best : best);
            if (model.Family is MixtureFamily)
                estimates[i].Optima.AddRange(searches[i].RunnersUp(OptimaKept - 1));
        }
        return estimates;
    }

    private MultiStart[] Open(Model model, IReadOnlyDictionary<string, double>? fixes, Func<SearchSpace, int, List<double[]>> starts)
    {
        cancellation.ThrowIfCancellationRequested();
        var searches = new MultiStart[batch.Count];
        for (int i = 0; i < searches.Length; i++)
        {
            var space = new SearchSpace(model, batch[i], fixes);
            searches[i] = new(space, Verdict.HasEnoughValues(space) ? starts(space, i) : []);
            space.Effort.Starts = searches[i].Starts.Count;
        }
        return searches;
    }

    // A search with leads takes one at a time, which spares the others unless it collapses or falls short. Lanes finish what they can.
    private void Explore(MultiStart[] searches, Algorithm algorithm, double tolerance)
    {
        List<Problem> wave = [];
        foreach (MultiStart search in searches)
        {
            List<Problem> runs = search.FirstToExplore();
            search.Explored.AddRange(runs);
            wave.AddRange(runs);
        }
        while (wave.Count > 0)
        {
            List<Problem> unsettled = LaneFinish.Run(device, wave);
            Solve(unsettled, algorithm, problem => OptimizerFor(algorithm, problem, tolerance));
            wave = TakeNextLeads(searches);
        }
    }

    private Estimate[] Conclude(MultiStart[] searches, Algorithm algorithm, double tolerance)
    {
        Optimizer Finisher(Problem problem)
        {
            if (algorithm == Algorithm.Auto)
                return new Newton(problem.SearchBox(tolerance), problem.Hessian);
            return OptimizerFor(algorithm, problem, Tolerances.Final);
        }

        for (List<Problem> wave = TakeNextContenders(searches); wave.Count > 0; wave = TakeNextContenders(searches))
            Solve(wave.FindAll(run => !run.IsFinal), algorithm, Finisher);

        List<Problem> exactRuns = [];
        foreach (MultiStart search in searches)
            exactRuns.AddRange(MoveToExactReadings(search));
        Solve(exactRuns, algorithm, Finisher);

        // Standard errors need a Hessian, which only Newton's methods leave behind.
        if (algorithm is not (Algorithm.Auto or Algorithm.Newton or Algorithm.InteriorPoint))
            MeasureCurvature(searches, algorithm);
        return Array.ConvertAll(searches, Verdict.Of);
    }

    private Estimate[] PassFloor(MultiStart[] searches, Estimate[] withinFloor, bool knowsSimpler)
    {
        var runs = new List<Problem>[searches.Length];
        List<Problem> wave = [];
        for (int i = 0; i < searches.Length; i++)
        {
            int place = i;
            runs[i] = PastTheFloor.ListRuns(searches[i], knowsSimpler ? simpler => FitPlainly(simpler)[place] : null);
            wave.AddRange(runs[i]);
        }
        if (wave.Count == 0)
            return withinFloor;
        Solve(wave, Algorithm.Auto, run => new Newton(run.SearchBox(Tolerances.Final)));

        var estimates = new Estimate[searches.Length];
        for (int i = 0; i < estimates.Length; i++)
            estimates[i] = PastTheFloor.Choose(withinFloor[i], runs[i]);
        return estimates;
    }

    private void Solve(List<Problem> problems, Algorithm algorithm, Func<Problem, Optimizer> optimizerFor)
    {
        if (problems.Count == 0)
            return;
        bool StaysOnHost(Problem problem) => device.IsHost || (algorithm == Algorithm.Auto && problem.Table.Rows <= MostRowsOnHost);
        onHost.Solve(problems.FindAll(StaysOnHost), optimizerFor);

        List<Problem> onDevice = problems.FindAll(problem => !StaysOnHost(problem));
        if (onDevice.Count == 0)
            return;
        evaluator ??= Upload();
        new Driver(evaluator, workers, cancellation).Solve(onDevice, optimizerFor);
    }

    private Evaluator Upload() =>
        device.Open([.. batch.SelectMany(likelihood => (Table[])[likelihood.Exact, likelihood.Search]).Distinct()]);

    // At most one new run of each search, which it counts among its explored ones.
    private static List<Problem> TakeNextLeads(MultiStart[] searches)
    {
        List<Problem> wave = [];
        foreach (MultiStart search in searches)
        {
            if (search.NextToExplore() is not { } run)
                continue;
            search.Explored.Add(run);
            wave.Add(run);
        }
        return wave;
    }

    // The same for its finished ones.
    private static List<Problem> TakeNextContenders(MultiStart[] searches)
    {
        List<Problem> wave = [];
        foreach (MultiStart search in searches)
        {
            if (search.NextToFinish() is not { } contender)
                continue;
            Problem run = contender.IsFinal ? contender : contender.Continue(contender.Table);
            search.Finished.Add(run);
            wave.Add(run);
        }
        return wave;
    }

    // Replaces the runs that were finished on bins. Binning can swap optima that are close, so the winner's rivals go on with it.
    private static List<Problem> MoveToExactReadings(MultiStart search)
    {
        Likelihood likelihood = search.Space.Likelihood;
        if (likelihood.Search == likelihood.Exact || search.Winner is not { } winner)
            return [];
        double doubt = Tolerances.BinningDoubt(likelihood.Method);
        List<Problem> runs = [];
        foreach (Problem problem in search.Finished)
        {
            double gap = winner.Sum - problem.Sum;
            bool isRival = problem.IsRegular && gap >= Tolerances.Negligible && gap <= doubt;
            if (problem != winner && !isRival)
                continue;
            Problem run = problem.Continue(likelihood.Exact);
            run.Hessian = problem.Hessian;
            runs.Add(run);
        }
        search.Finished = runs;
        return runs;
    }

    private void MeasureCurvature(MultiStart[] searches, Algorithm algorithm)
    {
        List<Problem> winners = [.. searches.Select(search => search.Winner).OfType<Problem>()];
        List<Problem> probes = winners.ConvertAll(winner => winner.Continue(winner.Table));
        Solve(probes, algorithm, probe => new Curvature(probe.SearchBox(0)));
        for (int i = 0; i < winners.Count; i++)
            winners[i].Hessian = probes[i].Hessian;
    }

    private Optimizer OptimizerFor(Algorithm algorithm, Problem problem, double tolerance)
    {
        SearchBox box = problem.SearchBox(tolerance);
        return algorithm switch
        {
            Algorithm.Auto => new Lbfgsb(box, memory: 0, problem.Hessian),
            Algorithm.Lbfgsb => new Lbfgsb(box),
            Algorithm.Em => new ExpectationMaximization(box, problem.Space.Maximize),
            Algorithm.Newton => new Newton(box),
            Algorithm.NelderMead => new NelderMead(box),
            Algorithm.InteriorPoint => new InteriorPoint(box, unit: 1 / problem.Space.Likelihood.Count),
            _ => new Genetic(box, settings.Seed),
        };
    }
}
