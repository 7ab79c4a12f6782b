using GpuFit.Core.Devices;
using GpuFit.Core.Fitting;
using GpuFit.Core.Samples;
using GpuFit.Core.Uncertainty;
using GpuFit.Wind.Energy;
using GpuFit.Wind.Groups;
using static System.FormattableString;

namespace GpuFit.Jobs.Pipeline;

/// <summary>Runs the bootstrap of one series, with the energy of each replicate, and adds what it shows to the series' result.</summary>
internal sealed class Resampling(SeriesFit fitted, FitOptions options)
{
    // A fit gets a note if more than this share of its replicates reached no optimum.
    private const double MostFailed = 0.1;

    private static readonly EnergyIntervals NoEnergy = new(null, null, null, null);

    private readonly Series series = fitted.Series;
    private readonly Estimate[] estimates = [.. fitted.Estimates.FindAll(estimate => estimate.IsUsable)];
    private readonly ReplicateEnergy energy = new(fitted.Series.Gauge, fitted.Likelihood.CalmEdge is not null, options.Bootstrap);

    public SeriesResult Run(Device device, WorkerPool workers, Action<double> onProgress, CancellationToken cancellation)
    {
        // By its label, a group draws the same replicates whatever other kinds the run has.
        SeriesResult result = fitted.Result;
        var resampled = new ResampledSeries(result.Name, GroupNames.Label(result.Group), series.Sample, series.Method, series.Blocks);
        var settings = new BootstrapSettings(options.Bootstrap, options.ToSearchSettings(), options.Ranker, series.Calms);
        var refitter = new Refitter(resampled, settings, device, workers, cancellation) { OnProgress = onProgress };
        var bootstrap = new Bootstrap(resampled, estimates, settings, refitter, energy);

        List<FitResult> fits = [.. result.Fits];
        int[] places = Array.ConvertAll(estimates, estimate => fits.FindIndex(fit => fit.Model == estimate.Space.Model.Id));
        double[] rankedFirst = bootstrap.ShareRankedFirst(Array.ConvertAll(places, place => fits[place]));
        for (int model = 0; model < estimates.Length; model++)
            fits[places[model]] = Extend(fits[places[model]], bootstrap, model, rankedFirst[model]);
        return result with { Bootstrap = Describe(bootstrap, result.Energy), Fits = fits };
    }

    private SeriesBootstrap Describe(Bootstrap bootstrap, EnergyFigures? observed)
    {
        Sample pooled = bootstrap.Pooling.Sample;
        EnergyFigures centre = series.Gauge.Observed(pooled, series.Gauge.PowerDensityOf(pooled)!.Value);
        EnergyIntervals intervals = options.IsWind ? energy.Observed(bootstrap.Percentiles, observed, centre) : NoEnergy;
        return new(bootstrap.BlockCount, series.Blocks?.Length ?? 1, series.Blocks?.KeepsSeasons ?? false, intervals);
    }

    private FitResult Extend(FitResult fit, Bootstrap bootstrap, int model, double rankedFirst)
    {
        Refits refits = bootstrap.Refits[model];
        int failed = refits.Loglik.AsSpan().Count(double.NaN);
        List<string> notes = [.. fit.Notes];
        if (failed > MostFailed * options.Bootstrap)
            notes.Add(Invariant($"{failed:N0} of {options.Bootstrap:N0} replicates reached no optimum, and are left out."));

        EnergyFigures? centre = bootstrap.Pooling.IsPooled ? MeasureEnergy(bootstrap.Centres[model]) : fit.Energy;
        var summary = new FitBootstrap(
            options.Bootstrap - failed,
            rankedFirst,
            bootstrap.FindIntervals(model),
            options.IsWind ? energy.Modelled(refits, bootstrap.Percentiles, fit.Energy, centre) : NoEnergy,
            bootstrap.FindPValues(model));
        return fit with { Notes = notes, Bootstrap = summary };
    }

    private EnergyFigures? MeasureEnergy(Estimate estimate)
    {
        if (!estimate.IsUsable)
            return null;
        var distribution = new Distribution(estimate.Space.Model, estimate.Parameters!);
        Likelihood likelihood = estimate.Space.Likelihood;
        return series.Gauge.Modelled(distribution, likelihood, series.Gauge.PowerDensityOf(distribution, likelihood));
    }
}
