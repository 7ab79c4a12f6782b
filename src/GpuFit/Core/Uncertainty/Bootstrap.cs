using GpuFit.Core.Assessment;
using GpuFit.Core.Devices;
using GpuFit.Core.Fitting;
using GpuFit.Kernels;

namespace GpuFit.Core.Uncertainty;

/// <summary>
/// Resamples one series and refits its models. That gives their intervals, how often each ranks first, and their p-values. A model is
/// named by its place among the fits that were given.
/// </summary>
internal sealed class Bootstrap
{
    private readonly ResampledSeries series;
    private readonly BootstrapSettings settings;
    private readonly IReplicateFigures figures;
    private readonly Estimate[] fits;
    private readonly FitTests[] tests;
    private readonly ReplicateRanking ranking;

    // n of each replicate's likelihood, or NaN if it could not be fitted; and how many could.
    private readonly double[] readings;
    private readonly int drawn;

    /// <summary>Draws and fits the replicates.</summary>
    /// <param name="series">The series.</param>
    /// <param name="fits">The estimates that reached an optimum.</param>
    /// <param name="settings">What the user chose.</param>
    /// <param name="refitter">Where to run.</param>
    /// <param name="figures">What else is wanted of each replicate.</param>
    public Bootstrap(ResampledSeries series, Estimate[] fits, BootstrapSettings settings, Refitter refitter, IReplicateFigures figures)
    {
        this.series = series;
        this.fits = fits;
        this.settings = settings;
        this.figures = figures;
        readings = Fitting.Refits.Column(settings.Replicates);

        Pooling = Pooling.Of(series.Sample);
        ReplicateRules rules = refitter.Rules(series.Method);
        Likelihood typical = Pooling.IsPooled ? rules.LikelihoodOf(Pooling.Sample) : fits[0].Space.Likelihood;
        Centres = Pooling.IsPooled ? refitter.Fit(typical, fits) : fits;
        Refits = Array.ConvertAll(fits, fit => PlanRefits(fit, typical, refitter));
        tests = Array.ConvertAll(fits, fit => new FitTests(fit, Pooling, refitter));

        ReplicateRun run = PlanRun(typical, rules, refitter);
        refitter.Run([run, .. tests.Select(test => test.Run).OfType<ReplicateRun>()]);

        drawn = readings.Length - readings.AsSpan().Count(double.NaN);
        Percentiles = new(BlockCount, series.Blocks?.Freedom ?? BlockCount - 1, drawn);
        ranking = Rank(run, typical, rules, refitter);
    }

    /// <summary>The readings that replicates are drawn from.</summary>
    public Pooling Pooling { get; }

    /// <summary>Each model's fit to those readings, about which its refits scatter.</summary>
    public Estimate[] Centres { get; }

    public Refits[] Refits { get; }

    public Percentiles Percentiles { get; }

    /// <summary>Readings in no order are each a block.</summary>
    public long BlockCount => series.Blocks?.Count ?? (long)(series.Sample.Count + series.Sample.Calms);

    /// <summary>What prepares each kernel that the bootstrap of some models is likely to need, given the kernel of its figures.</summary>
    public static IEnumerable<Action<Device>> Kernels(
        IReadOnlyList<Model> models, Method method, bool isTruncated, Func<ScoutKernels, LaneKernel> kernelOfFigures)
    {
        ScoutKernels KernelsOf(Model model, bool isSingle) =>
            new(model, Likelihood.KindOf(method, isTruncated), isSingle ? Precision.Single : Precision.Double);
        foreach (Model model in models)
        {
            ScoutKernels ofBlocks = KernelsOf(model, models.All(other => LaneRefit.MayBeSingle(other, method)));
            yield return device => device.Prepare(ofBlocks.Climb);
            yield return device => device.Prepare(kernelOfFigures(ofBlocks));
        }
        foreach (Model model in models)
        {
            ScoutKernels ofTests = KernelsOf(model, LaneRefit.MayBeSingle(model, method));
            foreach (Action<Device> prepare in new EdfMeasure().WithScouts(ofTests, ReplicateRun.RowsOf(method)))
                yield return prepare;
        }
    }

    /// <summary>The share of the replicates on which each model is the best, given its assessed fit to the series.</summary>
    public double[] ShareRankedFirst(FitResult[] assessed)
    {
        double?[] losses = Array.ConvertAll(assessed, fit => Ranking.Loss((FitStatistics)fit.Statistics, settings.RankBy));
        return Array.ConvertAll(ranking.Wins(losses), wins => (double)wins / Math.Max(drawn, 1));
    }

    /// <summary>An interval for each parameter of a model, by name. One that is held has none.</summary>
    public Dictionary<string, Interval?> FindIntervals(int model)
    {
        Estimate fit = fits[model];
        double[]? centre = Centres[model].IsUsable ? Centres[model].Parameters : null;
        Dictionary<string, Interval?> intervals = [];
        foreach (string name in fit.Space.Model.ParameterNames)
        {
            int slot = fit.Space.Model.SlotOf(name);
            double? shift = fit.Parameters![slot] - centre?[slot];
            intervals[name] = fit.Space.Slots.Contains(slot) ? Percentiles.Of(Refits[model].Parameters[slot], shift) : null;
        }
        return intervals;
    }

    public Dictionary<string, double?> FindPValues(int model) => tests[model].PValues();

    private Refits PlanRefits(Estimate fit, Likelihood typical, Refitter refitter)
    {
        var distribution = new Distribution(fit.Space.Model, fit.Parameters!);
        return refitter.RefitsOf(fit, typical, figures.MeasureFor(distribution, typical.TruncatedAt));
    }

    private ReplicateRun PlanRun(Likelihood typical, ReplicateRules rules, Refitter refitter)
    {
        void Record(int replicate, ReadOnlySpan<double> summary)
        {
            double censored = typical.CalmEdge is null ? 0 : summary[ReplicateSlots.Calms];
            readings[replicate] = summary[ReplicateSlots.Count] + censored;
            figures.Record(replicate, summary);
        }

        ulong key = refitter.Key("blocks");
        ReplicateSource source = series.Blocks?.Source(key, Pooling) ?? ReplicateSource.OfSample(key, Pooling.Sample);
        source.Sum(figures.Summand);
        return new(source, rules, Refits) { OnDrawn = Record };
    }

    private ReplicateRanking Rank(ReplicateRun run, Likelihood typical, ReplicateRules rules, Refitter refitter)
    {
        var ranks = new ReplicateRanking(Refits, settings.RankBy, figures);
        if (refitter.RanksByLikelihood)
        {
            ranks.ByLikelihood(Centres, readings);
        }
        else if (Pooling.IsPooled && series.Blocks is { } blocks)
        {
            // Pooling moves a log-likelihood by much the same in every replicate, which cannot be said of the other statistics.
            ReplicateSource exact = blocks.Source(refitter.Key("blocks"), Pooling.None(series.Sample));
            ranks.ByAssessment(Centres, fits[0].Space.Likelihood, rules, refitter,
                (first, count) => exact.Draw(first, ReplicateRun.Offsets(count), Precision.Double));
        }
        else
        {
            ranks.ByAssessment(Centres, typical, rules, refitter, run.Draw);
        }
        return ranks;
    }
}
