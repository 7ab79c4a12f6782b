using GpuFit.Core.Assessment;
using GpuFit.Core.Devices;
using GpuFit.Core.Fitting;

namespace GpuFit.Jobs.Pipeline;

/// <summary>The steps from a batch of prepared series to their results.</summary>
internal sealed class BatchFit(FitOptions options, Device device, WorkerPool workers, CancellationToken cancellation)
{
    private readonly SearchSettings search = options.ToSearchSettings();

    /// <summary>Hears a station's name, and the share of its bootstrap that is done. Any thread may call it.</summary>
    public Action<string, double>? OnResampled { get; init; }

    /// <summary>For each station, the result of its whole series and then those of its groups, in their natural order.</summary>
    public SeriesResult[][] Run(IReadOnlyList<Series> stations)
    {
        List<SeriesFit> batch = ListSeries(stations);
        Estimate(batch, options.Models);
        workers.For(batch.Count, i => Assess(batch[i]));
        Profile(batch);
        batch.ForEach(RefitOnFinerBins);
        workers.For(batch.Count, i => Judge(batch[i]));

        // One series at a time, since its replicates alone fill the device and the cores.
        foreach (SeriesFit one in batch)
        {
            if (one.Series.IsResampled && one.Result.Best is not null)
                Resample(one, batch);
        }
        batch.ForEach(one => one.Likelihood.Recycle());
        return GatherByStation(stations, batch);
    }

    private static List<SeriesFit> ListSeries(IReadOnlyList<Series> stations)
    {
        List<SeriesFit> batch = [];
        foreach (Series station in stations)
        {
            batch.Add(new(station));
            foreach (Series group in station.Groups)
            {
                if (group.Obstacle is null)
                    batch.Add(new(group));
            }
        }
        return batch;
    }

    private void Estimate(List<SeriesFit> batch, IReadOnlyList<Model> models)
    {
        using var fitter = new Fitter(batch.ConvertAll(one => one.Likelihood), search, device, workers, cancellation);
        foreach (Model model in models)
        {
            Estimate[] estimates = fitter.Fit(model);
            for (int i = 0; i < estimates.Length; i++)
                batch[i].Estimates.Add(estimates[i]);
        }
    }

    private void Assess(SeriesFit one)
    {
        (Series series, Likelihood likelihood) = (one.Series, one.Likelihood);
        FurtherStatistics further = options.IsWind ? series.Gauge.PowerStatistics(likelihood, series.PowerDensity) : OmitWholeSpeeds;
        bool needsDistances = options.Demand.Statistics || !options.Ranker.IsLikelihood() || series.IsResampled;
        bool needsEnergy = options.IsWind && (options.Demand.ModelEnergy || series.IsResampled);
        using var assessor = new Assessor(likelihood, further)
        {
            IgnoredDistance = needsDistances ? null : SeriesWarnings.PoorDistance(likelihood.Count),
        };
        foreach (Estimate estimate in one.Estimates)
        {
            FitResult fit = assessor.Assess(estimate, search.Reported);
            if (needsEnergy && estimate.Parameters is { } parameters)
            {
                var distribution = new Distribution(estimate.Space.Model, parameters);
                fit = fit with { Energy = series.Gauge.Modelled(distribution, likelihood, fit[Statistic.PowerDensity]) };
            }
            one.Fits.Add(fit);
        }
        one.TooSharp = assessor.TooSharp;
    }

    private void Profile(List<SeriesFit> batch)
    {
        if (options.Profile)
            Profiling.AddTo(batch, device, workers, cancellation);
    }

    // It is taken at each whole m/s, which means nothing in another unit.
    private static string? OmitWholeSpeeds(Distribution fit, FitStatistics statistics)
    {
        statistics[Statistic.Sse] = null;
        return null;
    }

    // The bins are narrowed until they hold each model, which ends at the readings themselves.
    private void RefitOnFinerBins(SeriesFit one)
    {
        SeriesFit last = one;
        while (last.TooSharp.Count > 0)
        {
            var finer = new SeriesFit(last.Series.Refine());
            Estimate([finer], last.TooSharp);
            Assess(finer);
            Profile([finer]);
            finer.Likelihood.Recycle();
            one.Fits = one.Fits.ConvertAll(fit => finer.Fits.Find(refit => refit.Model == fit.Model) ?? fit);
            last = finer;
        }
    }

    private void Judge(SeriesFit one)
    {
        double readings = one.Likelihood.Count;
        SeriesResult result = one.Result with { Fits = Ranking.Of(one.Fits, options.Ranker) };
        result = result.Warned(SmallSample.Warnings(readings, result.Fits));
        result = result.Warned(SeriesWarnings.OfBestFit(result.BestFit, readings));
        one.Result = Advice.AddTo(result, one.Likelihood, one.Series.Tally, options, search);
    }

    private void Resample(SeriesFit one, List<SeriesFit> batch)
    {
        string name = one.Result.Name;
        List<SeriesFit> ofStation = batch.FindAll(other => other.Result.Name == name);
        int done = ofStation.IndexOf(one);
        void Report(double share) => OnResampled?.Invoke(name, (done + share) / ofStation.Count);

        var resampling = new Resampling(one, options);
        one.Result = resampling.Run(device, workers, Report, cancellation);
    }

    private static SeriesResult[][] GatherByStation(IReadOnlyList<Series> stations, List<SeriesFit> batch)
    {
        var results = new SeriesResult[stations.Count][];
        int next = 0;
        for (int i = 0; i < results.Length; i++)
        {
            List<SeriesResult> ofStation = [batch[next++].Result];
            foreach (Series group in stations[i].Groups)
                ofStation.Add(group.Obstacle is null ? batch[next++].Result : group.Unfitted);
            results[i] = [.. ofStation];
        }
        return results;
    }
}
