using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using GpuFit.Core.Devices;
using GpuFit.Jobs;

namespace GpuFit.Benchmarks;

/// <summary>What a job sends to a card, and what it leaves to the host, on the stand-in driver: the counted table of hardware.md.</summary>
internal static class HostShares
{
    private const int Runs = 3;

    public static void Print()
    {
        using var hardware = new Hardware("cuda");
        Device card = hardware.TryOpen(hardware.Found[^1], out string? fault) ?? throw new InvalidOperationException(fault);
        Console.WriteLine("| Job | `simd` | Host beside a card | Share | Launches | Waits | Up | Down | Single operations | Double |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- | --- | --- |");
        (TrialJob, int)[] jobs =
            [(TrialJob.Stations, 4), (TrialJob.AllModels, 16), (TrialJob.Bootstrap, 3), (TrialJob.Study, 5), (TrialJob.Grid, 8)];
        foreach ((TrialJob job, int scale) in jobs)
        {
            var trial = new DeviceTrial(job, scale);
            Func<string, double> onCpu = Least(trial, new SimdDevice()), onCard = Least(trial, card);
            double all = onCpu("host_seconds"), host = onCard("host_seconds");
            Console.WriteLine(
                $"| {trial.Name} | {1000 * all:N0} ms | {1000 * host:N0} ms | {100 * host / all:F0}% | {onCard("launches"):N0} "
                + $"| {onCard("waits"):N0} | {onCard("bytes_up") / 1e6:F1} MB | {onCard("bytes_down") / 1e6:F1} MB "
                + $"| {onCard("single") / 1e9:F2} G | {onCard("double") / 1e9:F2} G |");
        }
    }

    // What a run adds to each figure of the driver's account, at the least, once its kernels are compiled.
    private static Func<string, double> Least(DeviceTrial trial, Device device)
    {
        trial.WarmUp(device, Environment.ProcessorCount, default);
        List<JsonNode> accounts = [Account()];
        for (int run = 0; run < Runs; run++)
        {
            trial.Run(device, threads: 1, default);
            accounts.Add(Account());
        }
        static double Figure(JsonNode account, string key) => (double)(account[key] ?? account["operations"]![key])!;
        return key => accounts.Zip(accounts[1..], (before, after) => Figure(after, key) - Figure(before, key)).Min();
    }

    private static JsonNode Account()
    {
        WriteAccount();
        return JsonNode.Parse(File.ReadAllText(Environment.GetEnvironmentVariable("STANDIN_CUDA_ACCOUNT")!))!;
    }

    [DllImport("libcuda.so.1", EntryPoint = "standin_write_account")]
    private static extern void WriteAccount();
}
