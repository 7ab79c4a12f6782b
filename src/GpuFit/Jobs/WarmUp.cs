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
    private readonly List<Needs> seen = [];
    private readonly List<Thread> threads = [];
    private volatile bool isOver;

    private bool ScoutsOnHost => options is { Optimizer: Algorithm.Auto, Device: "auto" or "simd", Accelerators: null };

    /// <summary>The host's loops, on a second core. Under auto, the method is taken to be mle.</summary>
    /// <param name="expectsCalms">Whether the readings are likely to have calms, which auto truncates.</param>
    public void Host(bool expectsCalms)
    {
        Method method = options.Calms == CalmRule.Censor ? Method.Interval : options.Method;
        bool isTruncated = options.Calms == CalmRule.Truncate || (options.Calms == CalmRule.Auto && (expectsCalms || options.Calm > 0));
        StartOnSpareCore(HostLoops(method, isTruncated));
    }

    /// <summary>The same for refits of one model, whose scouts always run.</summary>
    public void Host(Model refitted) => StartOnSpareCore(HostScouts(refitted, options.Method, isTruncated: false));

    /// <summary>The kernels that a series shows to be needed, if none before it did.</summary>
    public void Expect(Series series, List<Device> devices)
    {
        var needs = new Needs(series.Method, series.IsTruncated, series.IsResampled);
        lock (seen)
        {
            if (seen.Exists(needs.Matches))
                return;
            seen.Add(needs);
        }
        if (!devices[0].IsHost)
            Expect(Scouts(needs).Concat(NamedSums(needs)).Concat(BootstrapKernels(needs)), devices);
        else if (needs.IsResampled)
            Expect(NamedSums(needs).Concat(BootstrapKernels(needs)), devices);
    }

    public void Expect(IEnumerable<Action<Device>> kernels, List<Device> devices)
    {
        // On the host, one thread is left to the job itself.
        int count = devices[0].IsHost ? options.Threads - 1 : options.Threads;
        if (count > 0)
            Start(OnEach(kernels, devices), count);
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
    private IEnumerable<Action> HostLoops(Method method, bool isTruncated)
    {
        List<Model> models = WithSimpler(options.Models, []);
        foreach (Model model in models)
        {
            yield return () => model.Family.Compiled.Objective(Likelihood.KindOf(method, isTruncated));
            bool hasGroups = options.Groupings.Count > 0;
            if (!Starts.AreSeveral(model) && !hasGroups)
                continue;
            foreach (Action step in HostScouts(model, method, isTruncated))
                yield return step;
            if (hasGroups && ScoutsOnHost)
                yield return () => new SimdDevice().Prepare(LaneFinish.FindKernel(model, method, isTruncated));
        }
        for (int i = options.Models.Count - 1; i >= 0; i--)
        {
            Model model = options.Models[i];
            yield return () => _ = model.Family.Compiled.Tails;
        }
        yield return () => RuntimeHelpers.RunClassConstructor(typeof(OrderStatistics).TypeHandle);
    }

    private IEnumerable<Action> HostScouts(Model model, Method method, bool isTruncated)
    {
        if (!ScoutsOnHost)
            yield break;
        foreach (ScoutKernels kernels in Scouting.KernelsOf(model, method, isTruncated))
            yield return () => new SimdDevice().Prepare(kernels.Climb);
    }

    // A named optimizer has no scouts, but the simpler models that give it its starts do.
    private IEnumerable<Action<Device>> Scouts(Needs needs)
    {
        IEnumerable<Model> scouted = options.Optimizer == Algorithm.Auto ? options.Models : options.Models.SelectMany(Starts.SimplerThan);
        foreach (Model model in WithSimpler(scouted, []))
        {
            foreach (ScoutKernels kernels in Scouting.KernelsOf(model, needs.Method, needs.IsTruncated))
                yield return device => device.Prepare(kernels.Climb);
            yield return device => device.Prepare(LaneFinish.FindKernel(model, needs.Method, needs.IsTruncated));
        }
    }

    private IEnumerable<Action<Device>> NamedSums(Needs needs)
    {
        if (options.Optimizer == Algorithm.Auto)
            yield break;
        foreach (Model model in options.Models)
            yield return device => device.Prepare(model.Family, Likelihood.KindOf(needs.Method, needs.IsTruncated));
    }

    private IEnumerable<Action<Device>> BootstrapKernels(Needs needs)
    {
        if (!needs.IsResampled)
            yield break;
        var kernels = Bootstrap.Kernels(options.Models, needs.Method, needs.IsTruncated, EnergyMeasure.KernelOf);
        foreach (Action<Device> kernel in kernels.Reverse())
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

    // All that decides which kernels a series needs. A record's own equality would have the JIT build comparers at start-up.
    private sealed record Needs(Method Method, bool IsTruncated, bool IsResampled)
    {
        public bool Matches(Needs other) => Method == other.Method && IsTruncated == other.IsTruncated && IsResampled == other.IsResampled;
    }
}
