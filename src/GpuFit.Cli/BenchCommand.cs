using System.CommandLine;
using System.Runtime.InteropServices;
using GpuFit.Core.Devices;
using GpuFit.Jobs;

namespace GpuFit.Cli;

internal sealed class BenchCommand : Command
{
    // On a rare series, single precision may lead two devices' searches to different optima.
    private const double MostDifference = 1e-3, MostStrays = 0.01;

    private readonly Option<string> scale;
    private readonly Option<string[]> devices, jobs;
    private readonly FormatOption format;

    public BenchCommand(CancellationToken cancellation)
        : base("bench", "Time every device of this machine on the same jobs, and check that they agree")
    {
        scale = this.AddValue("--scale", "N", "N times the work. A GPU needs about 100 to show its speed (1)");
        devices = this.AddList(Flag.Device, "NAME", "Only these devices, beside simd (all that are usable)");
        jobs = this.AddList("--jobs", string.Join(',', Keyword.All(typeof(TrialJob))), "Only these jobs (all)");
        this.AddFlag(Flag.Threads);
        format = new(this);
        SetAction(call => Run(call, cancellation));
    }

    private static TrialJob JobOf(string word) => (TrialJob?)Keyword.Parse(typeof(TrialJob), word)
        ?? throw new ArgumentException($"--jobs {word} is no job. Choose from {string.Join(", ", Keyword.All(typeof(TrialJob)))}.");

    private int Run(ParseResult call, CancellationToken cancellation)
    {
        int threadCount = call.Integer(Flag.Threads, least: 1) ?? Environment.ProcessorCount;
        Format chosen = format.Read(call);
        TrialJob[] asked = call.GetResult(jobs) is null ? Enum.GetValues<TrialJob>() : Array.ConvertAll(call.Items(jobs), JobOf);
        DeviceTrial[] trials = Array.ConvertAll(asked, job => new DeviceTrial(job, call.Integer(scale, least: 1) ?? 1));
        using var hardware = new Hardware();
        var listing = new Listing("device", "work", "compile_seconds", "seconds", "speed_up", "largest_difference", "agrees")
        {
            NamingColumns = 2,
        };
        var baseline = new (double Seconds, double[] Figures)[trials.Length];
        string version = typeof(WindFit).Assembly.GetName().Version!.ToString(3);
        List<string> heading = [$"GpuFit {version} on {RuntimeInformation.OSDescription}, {threadCount} threads"];
        bool allAgree = true;
        foreach ((Device device, string description) in Usable(hardware, call.Items(devices)))
        {
            heading.Add($"{device.Name}: {description}");
            for (int i = 0; i < trials.Length; i++)
            {
                double compile = trials[i].WarmUp(device, threadCount, cancellation);
                (double Seconds, double[] Figures) run = trials[i].Run(device, threadCount, cancellation);
                baseline[i] = device.IsHost ? run : baseline[i];
                double[] differences = [.. run.Figures.Zip(baseline[i].Figures, (a, b) => Math.Abs(a - b))];
                bool agrees = differences.Count(difference => !(difference < MostDifference)) <= MostStrays * differences.Length;
                allAgree &= agrees;
                listing.Add(device.Name, trials[i].Name, Math.Round(compile, 2), Math.Round(run.Seconds, 4),
                    Math.Round(baseline[i].Seconds / run.Seconds, 3), differences.Max(), agrees);
            }
        }

        heading.Add("");
        if (chosen == Format.Table)
            StandardOutput.WritePage(page => heading.ForEach(line => page.Line(line, hang: 2)));
        listing.Print(chosen, "rows");
        if (!allAgree)
            Messages.Error("A device's results differ from the CPU's. Do not use it, and please report this table.");
        return allAgree ? ExitStatus.Success : ExitStatus.SomeFailed;
    }

    private static List<(Device, string)> Usable(Hardware hardware, string[] names)
    {
        if (names.FirstOrDefault(name =>
            name != "simd" && !hardware.Found.Exists(entry => entry.Name == name || entry.Kind == name)) is { } absent)
            throw new ArgumentException($"There is no device {absent}. `gpufit devices` lists those that there are.");
        List<(Device, string)> usable = [(new SimdDevice(), SimdDevice.Description)];
        foreach (Hardware.Entry entry in hardware.Found.Where(entry =>
            names.Length == 0 || names.Contains(entry.Name) || names.Contains(entry.Kind)))
        {
            if (hardware.TryOpen(entry, out string? fault) is { } device)
                usable.Add((device, entry.Description));
            else
                Messages.Line($"{entry.Name} is left out: {fault}.");
        }
        return usable;
    }
}
