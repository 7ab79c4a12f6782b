using GpuFit.Core.Assessment;
using GpuFit.Core.Devices;
using GpuFit.Core.Fitting;
using GpuFit.Core.Samples;
using GpuFit.Kernels;
using static System.FormattableString;

namespace GpuFit.Core.Uncertainty;

/// <summary>Resamples one series, and adds to its result the intervals, how often each model ranks first, and the p-values.</summary>
internal sealed class Bootstrap
{
    private const double MostFailed = 0.1;

    private readonly ResampledSeries series;
    private readonly BootstrapSettings settings;
    private readonly Estimate[] fits, pooled;
    private readonly Pooling pooling;
    private readonly Refits[] refits;
    private readonly FitTests[] tests;
    private readonly ReplicateEnergy energy;
    private readonly ReplicateRanking ranking;

    /// <summary>Draws and fits the replicates.</summary>
    /// <param name="series">The series.</param>
    /// <param name="fits">The estimates that reached an optimum.</param>
    /// <param name="settings">What the user chose.</param>
    /// <param name="refitter">Where to run.</param>
    public Bootstrap(ResampledSeries series, Estimate[] fits, BootstrapSettings settings, Refitter refitter)
    {
        (this.series, this.fits, this.settings) = (series, fits, settings);
        pooling = Pooling.Of(series.Sample);
        ReplicateRules rules = refitter.Rules(series.Method);
        Likelihood typical = pooling.IsPooled ? rules.LikelihoodOf(pooling.Sample) : fits[0].Space.Likelihood;
        pooled = pooling.IsPooled ? refitter.Fit(typical, fits) : fits;
        refits = Array.ConvertAll(fits, fit =>
            refitter.RefitsOf(fit, typical, new EnergyMeasure(DistributionOf(fit), series.Gauge, typical.TruncatedAt)));
        tests = Array.ConvertAll(fits, fit => new FitTests(fit, pooling, refitter));
        energy = new(series.Gauge, settings.AirDensity, describesCalms: typical.CalmEdge is not null, settings.Replicates);

        // Readings in no order are drawn one by one.
        ulong key = refitter.Key("blocks");
        ReplicateSource source = series.Blocks?.Source(key, pooling) ?? ReplicateSource.OfSample(key, pooling.Sample);
        source.Sum(series.Gauge.KilowattsAt);
        var run = new ReplicateRun(source, rules, refits) { OnDrawn = energy.Record };
        refitter.Run([run, .. tests.Select(test => test.Run).OfType<ReplicateRun>()]);

        ranking = new(refits, settings.RankBy, settings.AirDensity);
        if (refitter.RanksByLikelihood)
        {
            ranking.ByLikelihood(pooled, energy.Readings);
            return;
        }

        // Pooling moves a log-likelihood by much the same in every replicate, which cannot be said of the other statistics.
        ReplicateSource? exact = pooling.IsPooled ? series.Blocks?.Source(key, Pooling.None(series.Sample)) : null;
        ranking.ByAssessment(pooled, exact is null ? typical : fits[0].Space.Likelihood, rules, refitter, (first, count) =>
            exact?.Draw(first, ReplicateRun.Offsets(count), Precision.Double) ?? run.Draw(first, count));
    }

    /// <summary>What prepares each kernel that the bootstrap of some models is likely to need.</summary>
    public static IEnumerable<Action<Device>> Kernels(IReadOnlyList<Model> models, Method method, bool isTruncated)
    {
        ScoutKernels KernelsOf(Model model, bool isSingle) =>
            new(model, Likelihood.KindOf(method, isTruncated), isSingle ? Precision.Single : Precision.Double);
        foreach (Model model in models)
        {
            ScoutKernels ofBlocks = KernelsOf(model, models.All(other => LaneRefit.MayBeSingle(other, method)));
            yield return device => device.Prepare(ofBlocks.Climb);
            yield return device => device.Prepare(EnergyMeasure.KernelOf(ofBlocks));
        }
        foreach (Model model in models)
        {
            ScoutKernels ofTests = KernelsOf(model, LaneRefit.MayBeSingle(model, method));
            foreach (Action<Device> prepare in new EdfMeasure().WithScouts(ofTests, ReplicateRun.RowsOf(method)))
                yield return prepare;
        }
    }

    /// <param name="result">The series with its fits.</param>
    public SeriesResult AddTo(SeriesResult result)
    {
        long blocks = series.Blocks?.Count ?? (long)(series.Sample.Count + series.Sample.Calms);
        var percentiles = new Percentiles(blocks, series.Blocks?.Freedom ?? blocks - 1, energy.Drawn);
        FitResult[] exact = Array.ConvertAll(fits, fit => result.Fits.First(other => other.Model == fit.Space.Model.Id));
        int[] wins = ranking.Wins(Array.ConvertAll(exact, fit => Ranking.Loss((FitStatistics)fit.Statistics, settings.RankBy)));
        EnergyFigures observed =
            series.Gauge.Observed(pooling.Sample, Description.Of(pooling.Sample, settings.AirDensity).PowerDensity!.Value);
        return result with
        {
            Bootstrap = new(
                blocks, series.Blocks?.Length ?? 1, series.Blocks?.KeepsSeasons ?? false,
                    energy.Observed(percentiles, result.Energy, observed)),
            Fits = [.. result.Fits.Select(fit => Array.IndexOf(exact, fit) is >= 0 and int i ? Extend(fit, i, wins[i], percentiles) : fit)],
        };
    }

    private static Distribution DistributionOf(Estimate estimate) => new(estimate.Space.Model, estimate.Parameters!);

    private FitResult Extend(FitResult fit, int i, int wins, Percentiles percentiles)
    {
        (Estimate estimate, double[]? centre) = (fits[i], pooled[i].IsUsable ? pooled[i].Parameters : null);
        Interval? OfSlot(int slot) =>
            estimate.Space.Slots.Contains(slot) ? percentiles.Of(
                refits[i].Parameters[slot], estimate.Parameters![slot] - centre?[slot]) : null;
        EnergyFigures? ofCentre = !pooling.IsPooled ? fit.Energy : centre is null ? null : Modelled(pooled[i]);
        int failed = refits[i].Loglik.AsSpan().Count(double.NaN);
        return fit with
        {
            Notes = failed > MostFailed * settings.Replicates
                ? [.. fit.Notes, Invariant($"{failed:N0} of {settings.Replicates:N0} replicates reached no optimum, and are left out.")]
                : fit.Notes,
            Bootstrap = new(
                settings.Replicates - failed,
                (double)wins / Math.Max(energy.Drawn, 1),
                fit.Parameters.Keys.ToDictionary(name => name, name => OfSlot(estimate.Space.Model.SlotOf(name))),
                energy.Modelled(refits[i], percentiles, fit.Energy, ofCentre),
                tests[i].PValues()),
        };
    }

    private EnergyFigures Modelled(Estimate estimate)
    {
        (Distribution model, Likelihood likelihood) = (DistributionOf(estimate), estimate.Space.Likelihood);
        double powerDensity = likelihood.PowerDensityOf(model, settings.AirDensity);
        return series.Gauge.Modelled(model, likelihood.ShareDescribed, likelihood.TruncatedAt, powerDensity);
    }
}
