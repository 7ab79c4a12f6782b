using GpuFit.Core.Devices;
using GpuFit.Jobs;
using GpuFit.Kernels;
using GpuFit.Tests.Jobs.Batches;
using ILGPU.Runtime;
using ILGPU.Runtime.OpenCL;
using Device = GpuFit.Core.Devices.Device;

namespace GpuFit.Tests.Core.Devices;

/// <summary>Jobs on two real accelerators, with faults put between the job and them.</summary>
public sealed class FaultTests : IDisposable
{
    private const int Count = 12;

    private static readonly Lazy<Accelerator> Second = new(Accelerators.NewCpu);

    private readonly ScratchFolder scratch = new();
    private readonly FitOptions options = Stations.Quick with { Threads = 2 };

    public FaultTests() => Stations.Write(scratch, Count);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Two_accelerators_work_at_the_same_time_and_give_the_digits_of_one()
    {
        using var meeting = new Barrier(2);
        void Meet(int round) => Assert.True(round > 1 || meeting.SignalAndWait(TimeSpan.FromMinutes(1)));
        Rigged first = First() with { BeforeRound = Meet }, second = Other() with { BeforeRound = Meet };

        // One thread is asked for, and yet each device needs one.
        FitResults both = Run(options with { Threads = 1 }, first, second);

        FitResults one = WindFit.Run([scratch["data"]], options with { Accelerators = [Accelerators.Cpu] });
        Assert.Equal("first,second", both.Device);
        Assert.Equal(one.Json(), (both with { Device = one.Device }).Json());
    }

    [Fact]
    public void A_caller_may_bring_several_accelerators()
    {
        FitResults results = WindFit.Run([scratch["data"]], options with { Accelerators = [Accelerators.Cpu, Second.Value] });

        Assert.Subset(new HashSet<string> { "ilgpu-cpu:0", "ilgpu-cpu:1" }, results.Device.Split(',').ToHashSet());
        AssertAllFitted(results);
    }

    [Fact]
    public void Under_auto_the_work_of_a_failed_device_goes_on_on_the_CPU()
    {
        FitResults results = Run(options, First() with { BeforeRound = FailFrom(2) }, Other());

        Assert.Equal(["The device first failed (CL_OUT_OF_RESOURCES). Its work went on on the CPU."], results.Warnings);
        Assert.Contains("simd", results.Device);
        AssertAllFitted(results);
    }

    [Theory]
    [InlineData(CLError.CL_OUT_OF_RESOURCES)]
    [InlineData(CLError.CL_MEM_OBJECT_ALLOCATION_FAILURE)]
    public void A_study_under_auto_goes_on_on_the_CPU(CLError fault)
    {
        List<string> warnings = [];
        var study = new Study(Examples.Of("weibull")) { Sizes = [30, 40], Replicates = 20, OnWarning = warnings.Add };
        void FailAfterFirst(int round)
        {
            if (round > 1)
                throw new CLException(fault);
        }
        using var pool = new DevicePool([(First() with { BeforeRound = FailAfterFirst }).Build()]);

        List<StudyRow> rows = new StudyJob(study, new(), pool, default).Run(progress: null);

        Assert.EndsWith("went on on the CPU.", Assert.Single(warnings));
        Assert.All(study.Run().Zip(rows), pair => Examples.AssertClose(1, pair.Second.Mse / pair.First.Mse, 1e-3));
    }

    [Fact]
    public void An_accelerator_that_is_lost_in_the_middle_of_a_job_costs_nothing()
    {
        Accelerator doomed = Accelerators.NewCpu();
        var progress = new OnProgress(_ =>
        {
            lock (doomed)
                doomed.Dispose();
        });
        var device = new Rigged(doomed, "doomed");

        FitResults results = new FitJob(options, progress, default) { Devices = [device.Build()] }.Fit([scratch["data"]], new());

        Assert.StartsWith("The device doomed failed", Assert.Single(results.Warnings));
        Assert.Equal("doomed,simd", results.Device);
        AssertAllFitted(results);
    }

    [Fact]
    public void A_named_kind_of_device_falls_back_on_its_others_and_never_on_the_CPU()
    {
        FitResults results = Run(options with { Device = "cuda" }, First() with { BeforeRound = FailFrom(1) }, Other());

        Assert.EndsWith("went on on the others.", Assert.Single(results.Warnings));
        Assert.Equal("second", results.Device);
        AssertAllFitted(results);
    }

    [Fact]
    public void When_every_named_device_has_failed_the_job_stops_and_can_be_resumed()
    {
        bool isBroken = false;
        Rigged device = First() with { BeforeRound = round => FailFrom(isBroken ? 0 : int.MaxValue)(round) };
        var job = new FitJob(options with { Device = "cuda", Threads = 1 }, new OnProgress(_ => isBroken = true), default)
        {
            Devices = [device.Build()],
        };

        Assert.Throws<DeviceException>(() => job.Fit([scratch["data"]], new() { Folder = scratch["out"] }));

        FitResults results = WindFit.RunBatch([scratch["data"]], new() { Folder = scratch["out"], Resume = true }, options);
        Assert.Equal((Rigged.Batch, "first,simd"), (results.Resumed, results.Device));
        AssertAllFitted(results);
    }

    [Fact]
    public void Batches_are_sized_to_the_devices_memory()
    {
        List<long> sizes = [];

        AssertAllFitted(Run(options with { Threads = 1 }, First() with { Room = 4000, BeforeUpload = sizes.Add }));

        // A batch ends with the series that fills its room, and a table of 130 rows has 5,200 bytes at most.
        Assert.True(sizes.Count >= Count / 2 * options.Models.Count);
        Assert.All(sizes, size => Assert.InRange(size, 1, 4000 + 5200));
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("cuda")]
    public void A_batch_that_does_not_fit_is_halved_until_only_a_series_too_large_is_left(string device)
    {
        scratch.Write("data/s005.csv", "speed\n" + string.Concat(Enumerable.Range(1, 390).Select(i => $"{Math.Sqrt(i) / 3:R}\n")));
        static void Allocate(long bytes)
        {
            if (bytes > 8000)
                throw new CLException(CLError.CL_MEM_OBJECT_ALLOCATION_FAILURE);
        }

        FitResults results = Run(options with { Device = device }, First() with { BeforeUpload = Allocate });

        if (device == "auto")
        {
            Assert.Contains("first ran out of memory", Assert.Single(results.Warnings));
            Assert.Equal("first,simd", results.Device);
            AssertAllFitted(results);
        }
        else
        {
            Assert.Contains("s005: The device first ran out of memory", Assert.Single(results.Errors).Message);
            Assert.Equal((Count - 1, "first"), (results.Series.Count, results.Device));
        }
    }

    [Fact]
    public void An_unexpected_exception_costs_one_model_of_one_series()
    {
        scratch.Write("data/s005.csv", "speed\n" + string.Concat(Enumerable.Range(0, 100).Select(i => $"{1 + i * i % 7}\n")));
        var job = new FitJob(options, null, default) { Devices = [new Buggy()] };

        FitResults results = job.Fit([scratch["data"]], new() { Folder = scratch["out"] });

        Assert.Contains("s005: normal could not be fitted. GpuFit met a fault of its own.", Assert.Single(results.Errors).Message);
        Assert.Equal([FitStatus.Converged, FitStatus.Failed], results.Series[5].Fits.Select(fit => fit.Status));
        Assert.Equal(2 * Count - 1, results.Series.Sum(series => series.Fits.Count(fit => fit.IsUsable)));
        FitResults resumed = WindFit.RunBatch([scratch["data"]], new() { Folder = scratch["out"], Resume = true }, options);
        Assert.Equal(Count - 1, resumed.Resumed);
        AssertAllFitted(resumed);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void A_fault_that_a_second_try_escapes_is_still_reported(int batchSize)
    {
        var job = new FitJob(options with { Threads = 1 }, null, default) { Devices = [new FaultyOnce(batchSize)] };

        FitResults results = job.Fit([scratch["data"]], new());

        Assert.Contains("InvalidOperationException: A passing bug.", Assert.Single(results.Warnings));
        AssertAllFitted(results);
    }

    [Theory]
    [InlineData("auto", "cuda:0 cuda:1|opencl:1 opencl:2")]
    [InlineData("cuda", "cuda:0 cuda:1|")]
    [InlineData("cuda:1", "cuda:1")]
    [InlineData("opencl", "opencl:1 opencl:2|opencl:0")]
    [InlineData("opencl:0", "opencl:0")]
    public void A_name_stands_for_all_the_cards_of_one_kind(string name, string expected)
    {
        List<Hardware.Entry> found = [.. "ilgpu-cpu cuda:0 cuda:1 opencl:0 opencl:1 opencl:2".Split(' ').Select(device =>
            new Hardware.Entry(device, "", null, Accelerators.Cpu.Device) { IsGpu = device is not ("ilgpu-cpu" or "opencl:0") })];

        var lists = DevicePool.Candidates(name, found).Select(list => string.Join(' ', list.Select(entry => entry.Name)));

        Assert.Equal(expected, string.Join('|', lists));
    }

    private static Rigged First() => new(Accelerators.Cpu, "first");

    private static Rigged Other() => new(Second.Value, "second");

    private static Action<int> FailFrom(int first) => round =>
    {
        if (round >= first)
            throw new CLException(nameof(CLError.CL_OUT_OF_RESOURCES));
    };

    private FitResults Run(FitOptions asked, params Rigged[] devices) =>
        new FitJob(asked, null, default) { Devices = [.. devices.Select(device => device.Build())] }.Fit([scratch["data"]], new());

    private void AssertAllFitted(FitResults results)
    {
        static IEnumerable<double> Logliks(FitResults run) => run.Series.SelectMany(series => series.Fits).Select(fit => fit.Loglik!.Value);
        Assert.Empty(results.Errors);
        Assert.Equal(Logliks(WindFit.Run([scratch["data"]], options)), Logliks(results), (a, b) => Math.Abs(a - b) < 1e-6);
    }

    // What the hooks throw comes out of the accelerator's own guard, as a driver's fault would.
    private sealed record Rigged(Accelerator Accelerator, string Name)
    {
        public const int Batch = 3;

        public Action<int> BeforeRound { get; init; } = _ => { };

        public Action<long> BeforeUpload { get; init; } = _ => { };

        public long Room { get; init; } = long.MaxValue;

        public Device Build() => new Wrapper(new(Accelerator, Name), this);

        private sealed class Wrapper(IlgpuDevice inner, Rigged rig) : WrappedDevice(inner)
        {
            private readonly IlgpuDevice guard = inner;
            private int rounds;

            public override int BatchSize => Batch;

            public override long TableRoom => rig.Room;

            public override Lanes OpenLanes(Precision precision, int count, int slots, ReadOnlySpan<double> shared)
            {
                guard.Use((long)shared.Length * sizeof(double), rig.BeforeUpload);
                guard.Use(Interlocked.Increment(ref rounds), rig.BeforeRound);
                return base.OpenLanes(precision, count, slots, shared);
            }
        }
    }

    // It throws for the normal model on a table of a few rows.
    private sealed class Buggy() : WrappedDevice(new SimdDevice())
    {
        public override int BatchSize => 4;

        public override Evaluator Open(IReadOnlyList<Table> tables) => new Watched(new SimdDevice().Open(tables), round =>
        {
            if (round.Family == Model.Get("normal").Family && round.Table(0).Rows < 10)
                throw new InvalidOperationException("A bug.");
        });
    }

    private sealed class FaultyOnce(int batchSize) : WrappedDevice(new SimdDevice())
    {
        private bool hasFailed;

        public override int BatchSize => batchSize;

        public override Evaluator Open(IReadOnlyList<Table> tables)
        {
            if (hasFailed)
                return base.Open(tables);
            hasFailed = true;
            throw new InvalidOperationException("A passing bug.");
        }
    }

    private sealed class Watched(Evaluator inner, Action<Round> before) : Evaluator
    {
        public override int Capacity => inner.Capacity;

        public override bool IsThreadSafe => inner.IsThreadSafe;

        public override void Evaluate(Round round)
        {
            before(round);
            inner.Evaluate(round);
        }

        public override void Dispose()
        {
            inner.Dispose();
            base.Dispose();
        }
    }
}
