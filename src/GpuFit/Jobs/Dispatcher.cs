using GpuFit.Core.Devices;
using GpuFit.Core.Fitting;
using GpuFit.Jobs.Pipeline;

namespace GpuFit.Jobs;

/// <summary>Gets a batch fitted whatever goes wrong: a fault costs only the device, series or model that it lies in.</summary>
internal sealed class Dispatcher(
    DevicePool pool, FitOptions options, WorkerPool workers, ResultCollector collector, CancellationToken cancellation)
{
    private readonly Failover failover = new(pool, options.Device == "auto", collector.Warn);

    /// <inheritdoc cref="Failover.StandIn"/>
    public Device StandIn(Device device) => failover.StandIn(device);

    public void Fit(List<Series> batch, Device device)
    {
        device = StandIn(device);
        SeriesResult[][]? fitted = null;
        try
        {
            if (batch.Count <= device.BatchSize)
                fitted = BatchFit.Run(batch, options, device, workers, cancellation, collector.Advance);
        }
        catch (DeviceException fault) when (!fault.IsOutOfMemory)
        {
            failover.Retire(device, fault);
            Fit(batch, device);
            return;
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            if (batch is [Series only])
            {
                Rescue(only, device, fault);
                return;
            }
        }

        // Halves fit in less memory, and close in on a series that is at fault.
        if (fitted is null)
        {
            Fit(batch[..(batch.Count / 2)], device);
            Fit(batch[(batch.Count / 2)..], device);
            return;
        }
        foreach (SeriesResult[] results in fitted)
            collector.Add(results, device.Name, isFinished: true);
    }

    private void Rescue(Series series, Device device, Exception fault)
    {
        if (fault is not DeviceException)
        {
            FitSoundModels(series, device, fault);
        }
        else if (failover.Cpu is not { } cpu)
        {
            collector.Fail(series.Unfitted, $"{fault.Message} Fit this series with --device auto or simd.");
        }
        else
        {
            collector.Warn($"{fault.Message} The series that were too large for it went on on the CPU.");
            Fit([series], cpu);
        }
    }

    // The result is not stored, so that a resumed run tries the other models again.
    private void FitSoundModels(Series series, Device device, Exception fault)
    {
        List<FitResult> failed = [];
        List<Model> others = [];
        foreach (Model model in options.Models)
        {
            if (Try(series, [model], device, out Exception? own) is null)
                failed.Add(FailedFit(model, series.Method, UnexpectedError.Describe(own!)));
            else
                others.Add(model);
        }
        if (others.Count == 0 || Try(series, others, device, out _) is not { } results)
        {
            collector.Fail(series.Unfitted, UnexpectedError.Describe(fault));
            return;
        }
        failed.ForEach(fit => collector.Fail(series.Unfitted, $"{fit.Model} could not be fitted. {fit.Notes[0]}"));
        SeriesResult Complete(SeriesResult result) => result.Fits.Count == 0 ? result : result with { Fits = [.. result.Fits, .. failed] };
        collector.Add(Array.ConvertAll(results, Complete), device.Name);
    }

    private SeriesResult[]? Try(Series series, List<Model> models, Device device, out Exception? fault)
    {
        try
        {
            fault = null;
            return BatchFit.Run([series], options with { Models = models }, device, workers, cancellation)[0];
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            fault = exception;
            return null;
        }
    }

    private FitResult FailedFit(Model model, Method method, string reason)
    {
        Dictionary<string, double?> unknown = model.ParameterNames.ToDictionary(name => name, _ => (double?)null);
        return new()
        {
            Model = model.Id,
            Method = method,
            Optimizer = SearchSettings.Of(options).Reported,
            Status = FitStatus.Failed,
            Notes = [reason],
            Parameters = unknown,
            StandardErrors = unknown,
            Statistics = new FitStatistics(),
        };
    }
}
