using GpuFit.Core.Devices;
using GpuFit.Jobs;

namespace GpuFit.Benchmarks;

/// <summary>What the cost model says of some jobs on some cards: the estimated table of hardware.md.</summary>
internal static class CostEstimates
{
    // Units, multiprocessors, boost clock and memory, as NVIDIA states them.
    private static readonly CardSpeed GeForce = new(128 * 128 * 2.52e9, 2 * 128 * 2.52e9, 24L << 30);
    private static readonly CardSpeed A100 = new(64 * 108 * 1.41e9, 32 * 108 * 1.41e9, 40L << 30);

    public static void Print()
    {
        var study = new Study(Model.Get("nww").With(3, 1.5, 2.8, 2.5));
        (string, Func<FitOptions, Workload>)[] jobs =
        [
            ("200 stations", options => Workload.Of(200, 0, 8760, options)),
            ("10,000 stations, `--models all`", options => Workload.Of(10_000, 0, 8760, options with { Models = Model.All })),
            ("10,000 stations, `--models all --method interval`",
                options => Workload.Of(10_000, 0, 8760, options with { Models = Model.All, Method = Method.Interval })),
            ("1,000,000 grid points of a year", options => Workload.Of(0, 1_000_000, 8760, options)),
            ("100,000 of them, `--models all`", options => Workload.Of(0, 100_000, 8760, options with { Models = Model.All })),
            ("200 stations, `--bootstrap 1000`", options => Workload.Of(200, 0, 8760, options with { Bootstrap = 1000 })),
            ("200 stations, `--bootstrap 20000`", options => Workload.Of(200, 0, 8760, options with { Bootstrap = 20_000 })),
            ("`nww` study of 10,000 replicates", options => Workload.Of(study with { Replicates = 10_000 }, options)),
            ("The same of 2,000,000", options => Workload.Of(study with { Replicates = 2_000_000 }, options)),
            ("The same by `msp`", options => Workload.Of(study with { Replicates = 2_000_000 }, options with { Method = Method.Msp })),
        ];
        Console.WriteLine("| Lanes' work, estimated | 4 cores | 16 cores | RTX 4090 | A100 |\n| --- | --- | --- | --- | --- |");
        foreach ((string name, Func<FitOptions, Workload> of) in jobs)
        {
            (Workload few, Workload many) = (of(new() { Threads = 4 }), of(new() { Threads = 16 }));
            double[] seconds = [few.OnCpu, many.OnCpu, many.OnCards(GeForce), many.OnCards(A100)];
            Console.WriteLine($"| {name} | {string.Join(" | ", seconds.Select(time => time < 10 ? $"{time:0.00} s" : $"{time:N0} s"))} |");
        }
    }
}
