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
    public Estimate[] Fit(Model model) => settings.Optimizer == Algorithm.Auto && !settings.Fixes(model)
        ? FitPlainly(model)
        : Search(model, settings.Optimizer, settings.Fixed);

    /// <summary>The optimum that each sample's search reaches from one start, which is given as parameters in the kernel's order.</summary>
    public Estimate[] FitFrom(Model model, double[] start)
    {
        MultiStart[] searches = Open(model, settings.Fixed, (space, _) => [space.Locate(start)]);
        Explore(searches, settings.Optimizer, Tolerances.Replicate);
        return Conclude(searches, settings.Optimizer, Tolerances.Replicate);
    }

    public void Dispose() => evaluator?.Dispose();

    // With nothing held. Other models start from these fits, so each is made once, whichever models were asked for.
    private Estimate[] FitPlainly(Model model) =>
        plainFits.TryGetValue(model, out Estimate[]? fits) ? fits : plainFits[model] = Search(model, Algorithm.Auto, null);

    private Estimate[] Search(Model model, Algorithm algorithm, IReadOnlyDictionary<string, double>? fixes)
    {
        bool isScouted = algorithm == Algorithm.Auto;
        MultiStart[] searches = Open(model, fixes, (space, i) => Starts.Of(space, simpler => FitPlainly(simpler)[i], isScouted));
        if (isScouted)
            Scouting.Run(device, searches);
        Explore(searches, algorithm, Tolerances.Rough);
        Estimate[] estimates = Conclude(searches, algorithm, Tolerances.Final);
        for (int i = 0; i < estimates.Length; i++)
        {
            if (model.Family is MixtureFamily && searches[i].Starts.Count > 0 && !searches[i].Space.HasFixes)
                estimates[i] = SpecialCases.NoWorseThan(estimates[i], simpler => FitPlainly(simpler)[i]);
            if (estimates[i].Parameters is not { } best)
                continue;
            estimates[i].Optima.Add(best);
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

    // A search with leads takes one at a time, which spares the others unless it collapses or falls short.
    private void Explore(MultiStart[] searches, Algorithm algorithm, double tolerance)
    {
        List<Problem> wave = Gather(searches, search => search.FirstToExplore(), search => search.Explored);
        while (wave.Count > 0)
        {
            Solve(wave, algorithm, problem => OptimizerFor(algorithm, problem, tolerance));
            wave = Gather(searches, search => search.NextToExplore() is { } next ? [next] : [], search => search.Explored);
        }
    }

    private Estimate[] Conclude(MultiStart[] searches, Algorithm algorithm, double tolerance)
    {
        Optimizer Finisher(Problem problem) => algorithm == Algorithm.Auto
            ? new Newton(problem.SearchBox(tolerance), problem.Hessian)
            : OptimizerFor(algorithm, problem, Tolerances.Final);
        List<Problem> Next() =>
            Gather(searches, search => search.NextToFinish() is { } next ? [next.Continue(next.Table)] : [], search => search.Finished);

        for (List<Problem> wave = Next(); wave.Count > 0; wave = Next())
            Solve(wave, algorithm, Finisher);
        Solve(Gather(searches, OnExactReadings, search => search.Finished), algorithm, Finisher);
        if (algorithm is not (Algorithm.Auto or Algorithm.Newton or Algorithm.InteriorPoint))
            MeasureCurvature(searches, algorithm);
        return Array.ConvertAll(searches, Verdict.Of);
    }

    private void Solve(List<Problem> problems, Algorithm algorithm, Func<Problem, Optimizer> optimizerFor)
    {
        bool StaysOnHost(Problem problem) => device.IsHost || (algorithm == Algorithm.Auto && problem.Table.Rows <= MostRowsOnHost);
        onHost.Solve(problems.FindAll(StaysOnHost), optimizerFor);
        if (problems.FindAll(problem => !StaysOnHost(problem)) is { Count: > 0 } others)
            new Driver(evaluator ??= Upload(), workers, cancellation).Solve(others, optimizerFor);
    }

    private Evaluator Upload() =>
        device.Open([.. batch.SelectMany(likelihood => (Table[])[likelihood.Exact, likelihood.Search]).Distinct()]);

    // Adds runs to a list of each search, and returns them all as one batch.
    private static List<Problem> Gather(MultiStart[] searches, Func<MultiStart, List<Problem>> runs, Func<MultiStart, List<Problem>> list)
    {
        List<Problem> all = [];
        foreach (MultiStart search in searches)
        {
            List<Problem> added = runs(search);
            list(search).AddRange(added);
            all.AddRange(added);
        }
        return all;
    }

    // Binning can swap optima that are close.
    private static List<Problem> OnExactReadings(MultiStart search)
    {
        Likelihood likelihood = search.Space.Likelihood;
        if (likelihood.Search == likelihood.Exact || search.Winner is not { } winner)
            return [];
        double doubt = Tolerances.BinningDoubt(likelihood.Method);
        List<Problem> runs = [];
        foreach (Problem problem in search.Finished)
        {
            double gap = winner.Sum - problem.Sum;
            if (problem != winner && (!problem.IsRegular || gap > doubt || gap < Tolerances.Negligible))
                continue;
            runs.Add(problem.Continue(likelihood.Exact));
            runs[^1].Hessian = problem.Hessian;
        }
        search.Finished = [];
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
