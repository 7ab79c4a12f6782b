using GpuFit.Core.Assessment;
using GpuFit.Core.Devices;
using GpuFit.Core.Fitting;
using GpuFit.Core.Uncertainty;
using GpuFit.Wind.Groups;

namespace GpuFit.Jobs.Pipeline;

/// <summary>Fits, assesses and ranks every model on a batch of series and their groups.</summary>
internal static class BatchFit
{
    /// <summary>For each station, the result of its whole series and then those of its groups, in their natural order.</summary>
    public static SeriesResult[][] Run(
        IReadOnlyList<Series> batch, FitOptions options, Device device, WorkerPool workers, CancellationToken cancellation,
        Action<string, double>? onResampled = null)
    {
        List<Series> fitted = [];
        foreach (Series station in batch)
        {
            fitted.Add(station);
            fitted.AddRange(station.Groups.FindAll(group => group.Obstacle is null));
        }

        List<Estimate[]> byModel = [];
        List<Likelihood> likelihoods = fitted.ConvertAll(series => new Likelihood(series.Sample, series.Method, series.Calms));
        using (var fitter = new Fitter(likelihoods, SearchSettings.Of(options), device, workers, cancellation))
        {
            foreach (Model model in options.Models)
                byModel.Add(fitter.Fit(model));
        }

        var results = new SeriesResult[fitted.Count];
        var tooSharp = new List<Model>[fitted.Count];
        workers.For(fitted.Count, i =>
        {
            List<Estimate> estimates = byModel.ConvertAll(ofModel => ofModel[i]);
            results[i] = Assess(fitted[i], likelihoods[i], estimates, options, out tooSharp[i]);
            if (tooSharp[i].Count == 0)
                results[i] = Advice.AddTo(results[i], likelihoods[i], fitted[i].Tally, options.Ranker);
        });
        for (int i = 0; i < results.Length; i++)
        {
            if (tooSharp[i].Count == 0)
                continue;
            SeriesResult finer = Run([fitted[i].Refined()], options with { Models = tooSharp[i] }, device, workers, cancellation)[0][0];
            List<FitResult> fits = [.. results[i].Fits.Select(fit => finer.Fits.FirstOrDefault(refit => refit.Model == fit.Model) ?? fit)];
            results[i] = results[i] with { Fits = Ranking.Of(fits, options.Ranker) };
            results[i] = Advice.AddTo(results[i], likelihoods[i], fitted[i].Tally, options.Ranker);
        }

        // One series at a time, since its replicates alone fill the device and the cores.
        for (int i = 0; i < results.Length; i++)
        {
            if (!fitted[i].IsResampled || results[i].Best is null)
                continue;
            Series series = fitted[i];
            var settings = new BootstrapSettings(
                options.Bootstrap, SearchSettings.Of(options), options.Ranker, series.Gauge.AirDensity, series.Calms);

            // By its label, a group draws the same replicates whatever other kinds the run has.
            string group = GroupNames.Label(results[i].Group);
            var resampled = new ResampledSeries(results[i].Name, group, series.Sample, series.Method, series.Blocks, series.Gauge);
            Estimate[] fits = [.. byModel.Select(ofModel => ofModel[i]).Where(estimate => estimate.IsUsable)];
            Predicate<Series> isOfStation = other => other.Unfitted.Name == resampled.Name;
            (int before, int count) = (i - fitted.FindIndex(isOfStation), fitted.FindAll(isOfStation).Count);
            var refitter = new Refitter(resampled, settings, device, workers, cancellation)
            {
                OnProgress = share => onResampled?.Invoke(resampled.Name, (before + share) / count),
            };
            results[i] = new Bootstrap(resampled, fits, settings, refitter).AddTo(results[i]);
        }
        likelihoods.ForEach(likelihood => likelihood.Recycle());

        var stations = new SeriesResult[batch.Count][];
        for (int i = 0, next = 0; i < stations.Length; i++)
            stations[i] =
                [results[next++], .. batch[i].Groups.ConvertAll(group => group.Obstacle is null ? results[next++] : group.Unfitted)];
        return stations;
    }

    private static SeriesResult Assess(
        Series series, Likelihood likelihood, List<Estimate> estimates, FitOptions options, out List<Model> tooSharp)
    {
        using var assessor = new Assessor(likelihood, series.PowerDensity, series.Gauge.AirDensity);
        FitResult Of(Estimate estimate)
        {
            FitResult fit = assessor.Assess(estimate, SearchSettings.Of(options).Reported);
            return estimate.Parameters is not { } parameters ? fit : fit with
            {
                Energy = series.Gauge.Modelled(
                    new(estimate.Space.Model, parameters), likelihood.ShareDescribed, likelihood.TruncatedAt, fit[Statistic.PowerDensity]),
            };
        }
        SeriesResult result = series.Unfitted with { Fits = Ranking.Of(estimates.ConvertAll(Of), options.Ranker) };
        tooSharp = assessor.TooSharp;
        result = result.Warned(SmallSample.Warnings(likelihood.Count, result.Fits));
        return result.Warned(SeriesWarnings.Of(result.BestFit, likelihood.Count));
    }
}
