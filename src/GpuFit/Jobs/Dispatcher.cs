using GpuFit.Core.Devices;
using GpuFit.Jobs.Pipeline;

namespace GpuFit.Jobs;

/// <summary>Gets a batch fitted whatever goes wrong: a fault costs only the device, series or model that it lies in.</summary>
internal sealed class Dispatcher(
    DevicePool pool, FitOptions options, WorkerPool workers, ResultCollector collector, CancellationToken cancellation)
{
    private readonly Failover failover = new(pool, options.Device == "auto", collector.Warn);

    /// <inheritdoc cref="Failover.StandIn"/>
    public Device StandIn(Device device) => failover.StandIn(device);

    public void Fit(List<Series> batch, Device device) => FitOrReport(batch, device);

    // Returns whether a fault was reported.
    private bool FitOrReport(List<Series> batch, Device device)
    {
        device = StandIn(device);
        if (batch.Count > device.BatchSize)
            return FitInHalves(batch, device);

        Attempt attempt = Try(batch, options, device);
        if (attempt.Fault is not { } fault)
        {
            foreach (SeriesResult[] results in attempt.Results)
                collector.Add(results, device.Name, isFinished: true);
            return false;
        }
        if (fault is DeviceException || batch.Count == 1)
        {
            Rescue(batch, device, fault);
            return true;
        }

        // The halves close in on the series that is at fault. If none is, the fault must not go unseen.
        if (!FitInHalves(batch, device))
            WarnOfPassing(fault);
        return true;
    }

    private bool FitInHalves(List<Series> batch, Device device)
    {
        bool firstHasFault = FitOrReport(batch[..(batch.Count / 2)], device);
        bool secondHasFault = FitOrReport(batch[(batch.Count / 2)..], device);
        return firstHasFault || secondHasFault;
    }

    private void Rescue(List<Series> batch, Device device, Exception fault)
    {
        if (fault is not DeviceException ofDevice)
        {
            FitSoundModels(batch[0], device, fault);
        }
        else if (!ofDevice.IsOutOfMemory)
        {
            failover.Retire(device, ofDevice);
            Fit(batch, device);
        }
        else if (batch.Count > 1)
        {
            FitInHalves(batch, device);
        }
        else if (failover.Cpu is { } cpu)
        {
            collector.Warn($"{fault.Message} The series that were too large for it went on on the CPU.");
            Fit(batch, cpu);
        }
        else
        {
            collector.Fail(batch[0].Unfitted, $"{fault.Message} Fit this series with {Flag.Device} auto or simd.");
        }
    }

    // The result is not stored, so that a resumed run tries the other models again.
    private void FitSoundModels(Series series, Device device, Exception fault)
    {
        List<FitResult> failed = [];
        List<Model> sound = [];
        foreach (Model model in options.Models)
        {
            Exception? own = Try([series], options with { Models = [model] }, device).Fault;
            if (own is DeviceException)
            {
                Rescue([series], device, own);
                return;
            }
            if (own is null)
                sound.Add(model);
            else
                failed.Add(FailedFit(model, series.Method, UnexpectedError.Describe(own)));
        }

        Attempt attempt = sound.Count == 0 ? new([], fault) : Try([series], options with { Models = sound }, device);
        if (attempt.Fault is DeviceException)
        {
            Rescue([series], device, attempt.Fault);
            return;
        }
        if (attempt.Fault is not null)
        {
            collector.Fail(series.Unfitted, UnexpectedError.Describe(attempt.Fault));
            return;
        }
        if (failed.Count == 0)
            WarnOfPassing(fault);
        failed.ForEach(fit => collector.Fail(series.Unfitted, $"{fit.Model} could not be fitted. {fit.Notes[0]}"));
        SeriesResult Complete(SeriesResult result) => result.Fits.Count == 0 ? result : result with { Fits = [.. result.Fits, .. failed] };
        collector.Add(Array.ConvertAll(attempt.Results[0], Complete), device.Name);
    }

    private void WarnOfPassing(Exception fault) =>
        collector.Warn($"Some series were fitted only at a second try. {UnexpectedError.Describe(fault)}");

    private Attempt Try(List<Series> batch, FitOptions chosen, Device device)
    {
        try
        {
            var fit = new BatchFit(chosen, device, workers, cancellation) { OnResampled = collector.Advance };
            return new(fit.Run(batch), Fault: null);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return new([], exception);
        }
    }

    private FitResult FailedFit(Model model, Method method, string reason)
    {
        Dictionary<string, double?> unknown = model.ParameterNames.ToDictionary(name => name, _ => (double?)null);
        return new()
        {
            Model = model.Id,
            Method = method,
            Optimizer = options.ToSearchSettings().Reported,
            Status = FitStatus.Failed,
            Notes = [reason],
            Parameters = unknown,
            StandardErrors = unknown,
            Unidentified = [],
            Statistics = new FitStatistics(),
        };
    }

    private sealed record Attempt(SeriesResult[][] Results, Exception? Fault);
}
