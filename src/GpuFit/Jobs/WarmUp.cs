using System.Runtime.CompilerServices;
using GpuFit.Core.Assessment;
using GpuFit.Core.Devices;
using GpuFit.Core.Fitting;
using GpuFit.Core.Models;
using GpuFit.Core.Uncertainty;
using GpuFit.Jobs.Pipeline;
using GpuFit.Kernels;
using GpuFit.Wind.Energy;

namespace GpuFit.Jobs;

/// <summary>
/// Compiles what a job will need on other threads, while it is still reading. Whatever is not ready in time, the job compiles or
/// waits for itself.
/// </summary>
internal sealed class WarmUp(FitOptions options) : IDisposable
{
    private readonly HashSet<int> seen = [];
    private readonly List<Thread> threads = [];
    private volatile bool isOver;

    /// <summary>The host's loops, on a second core. Under auto, the method is taken to be mle.</summary>
    public void Host() => StartOnSpareCore(HostLoops());

    /// <summary>The same for refits of one model, whose scouts always run.</summary>
    public void Host(Model refitted) => StartOnSpareCore(HostScouts(refitted, options.Method));

    /// <summary>The kernels that a series shows to be needed, if none before it did.</summary>
    public void Expect(Series series, List<Device> devices)
    {
        lock (seen)
        {
            if (!seen.Add(4 * (int)series.Method + (series.IsTruncated ? 2 : 0) + (series.IsResampled ? 1 : 0)))
                return;
        }
        if (series.IsResampled || !devices[0].IsHost)
            Expect(Kernels(series, devices[0].IsHost), devices);
    }

    public void Expect(IEnumerable<Action<Device>> kernels, List<Device> devices)
    {
        if (!devices[0].IsHost || options.Threads > 1)
            Start(OnEach(kernels, devices), devices[0].IsHost ? options.Threads - 1 : options.Threads);
    }

    /// <summary>Waits for what is being loaded, since its accelerator may be disposed of next.</summary>
    public void Dispose()
    {
        isOver = true;
        lock (threads)
            threads.ForEach(thread => thread.Join());
    }

    private static IEnumerable<Action> OnEach(IEnumerable<Action<Device>> kernels, List<Device> devices)
    {
        foreach (Action<Device> prepare in kernels)
        {
            foreach (Device device in devices)
                yield return () => prepare(device);
        }
    }

    // A model comes after those whose fits are its starts.
    private static List<Model> WithSimpler(IEnumerable<Model> models, List<Model> all)
    {
        foreach (Model model in models)
        {
            WithSimpler(Starts.SimplerThan(model), all);
            if (!all.Contains(model))
                all.Add(model);
        }
        return all;
    }

    // The job asks for the models' tails from first to last, so these come from the other end.
    private IEnumerable<Action> HostLoops()
    {
        Method method = options.Calms == CalmRule.Censor ? Method.Interval : options.Method;
        List<Model> models = WithSimpler(options.Models, []);
        foreach (Model model in models)
        {
            yield return () => model.Family.Compiled.Objective(Likelihood.KindOf(method));
            foreach (Action step in Starts.AreSeveral(model) ? HostScouts(model, method) : [])
                yield return step;
        }
        for (int i = options.Models.Count - 1; i >= 0; i--)
        {
            Model model = options.Models[i];
            yield return () => _ = model.Family.Compiled.Tails;
        }
        yield return () => RuntimeHelpers.RunClassConstructor(typeof(OrderStatistics).TypeHandle);
    }

    private IEnumerable<Action> HostScouts(Model model, Method method)
    {
        if (options is not { Optimizer: Algorithm.Auto, Device: "auto" or "simd", Accelerators: null })
            yield break;
        foreach (ScoutKernels kernels in Scouting.KernelsOf(model, method))
            yield return () => new SimdDevice().Prepare(kernels.Climb);
    }

    private IEnumerable<Action<Device>> Kernels(Series series, bool isHost)
    {
        bool isNamed = options.Optimizer != Algorithm.Auto;
        foreach (Model model in isHost ? [] : WithSimpler(isNamed ? options.Models.SelectMany(Starts.SimplerThan) : options.Models, []))
        {
            foreach (ScoutKernels kernels in Scouting.KernelsOf(model, series.Method, series.IsTruncated))
                yield return device => device.Prepare(kernels.Climb);
        }
        foreach (Model model in isNamed ? options.Models : [])
            yield return device => device.Prepare(model.Family, Likelihood.KindOf(series.Method, series.IsTruncated));
        if (!series.IsResampled)
            yield break;
        var ofBootstrap = Bootstrap.Kernels(options.Models, series.Method, series.IsTruncated, EnergyMeasure.KernelOf);
        foreach (Action<Device> kernel in ofBootstrap.Reverse())
            yield return kernel;
    }

    private void StartOnSpareCore(IEnumerable<Action> steps)
    {
        if (options.Threads > 1 && Environment.ProcessorCount > 1)
            Start(steps, count: 1);
    }

    private void Start(IEnumerable<Action> steps, int count)
    {
        IEnumerator<Action> next = steps.GetEnumerator();
        void Work()
        {
            try
            {
                while (Take() is { } step)
                    step();
            }
            catch (Exception)
            {
                // A user's family may be faulty, or a card may fail. The job meets the same exception, and reports it.
            }
        }
        Action? Take()
        {
            lock (next)
                return !isOver && next.MoveNext() ? next.Current : null;
        }
        lock (threads)
        {
            for (int i = 0; i < count; i++)
            {
                threads.Add(new(Work) { IsBackground = true });
                threads[^1].Start();
            }
        }
    }
}
