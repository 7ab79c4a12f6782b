using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace GpuFit.Cli;

/// <summary>Calls sbatch, squeue, scancel and scontrol.</summary>
internal static partial class SlurmCommands
{
    /// <summary>sbatch lets variables overrule a script, and these would undo the plan.</summary>
    private static readonly string[] Unwanted = ["SBATCH_ARRAY_INX", "SBATCH_WAIT"];

    private static readonly string[] UnwantedByMerge =
    [
        .. Unwanted, "SBATCH_GRES", "SBATCH_GRES_FLAGS", "SBATCH_GPUS", "SBATCH_GPUS_PER_NODE", "SBATCH_GPUS_PER_TASK", "SBATCH_GPU_BIND",
        "SBATCH_GPU_FREQ", "SBATCH_CPUS_PER_GPU", "SBATCH_MEM_PER_GPU", "SBATCH_EXCLUSIVE",
    ];

    /// <summary>Why Slurm would refuse a call, whose last word is the path of a script that has not been written yet.</summary>
    public static string? Objection(string[] call, string script, bool isMerge) =>
        Sbatch(["--test-only", .. call[..^1]], script, isMerge) is { Status: not 0 } trial ? trial.Errors.Trim() : null;

    public static SlurmJob Queue(string[] call, bool isMerge)
    {
        Reply reply = Sbatch(call, "", isMerge);
        return reply.Output.Split('\n').Select(SlurmJob.Parse).LastOrDefault(job => job is not null)
            ?? throw new IOException($"Slurm did not take the job.\n{reply.Errors.Trim()}");
    }

    public static bool IsQueued(SlurmJob job) =>
        Run(new("squeue", [.. job.Address, "--noheader", "--format=%F", $"--jobs={job.Id}"])).Output.Split('\n').Contains(job.Id);

    public static void Cancel(SlurmJob job) => Run(new("scancel", [.. job.Address, job.Id]));

    /// <summary>The most tasks in an array of the local cluster, if it says.</summary>
    public static int? LargestArray() => ArrayLimit().Matches(Run(new("scontrol", ["show", "config"])).Output)
        .Min(match => (int?)int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture));

    [GeneratedRegex(@"(?:MaxArraySize|max_array_tasks) *= *([0-9]{1,9})")]
    private static partial Regex ArrayLimit();

    private static Reply Sbatch(string[] arguments, string input, bool isMerge)
    {
        var start = new ProcessStartInfo("sbatch", arguments);
        foreach (string variable in isMerge ? UnwantedByMerge : Unwanted)
            start.Environment.Remove(variable);
        return Run(start, input);
    }

    private static Reply Run(ProcessStartInfo start, string input = "")
    {
        using Process process = Start(start);
        Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
        try
        {
            process.StandardInput.Write(input);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It ended without reading, and its errors say why.
        }
        process.WaitForExit();
        return new(process.ExitCode, output.Result, errors.Result);
    }

    private static Process Start(ProcessStartInfo start)
    {
        (start.RedirectStandardInput, start.RedirectStandardOutput, start.RedirectStandardError) = (true, true, true);
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception exception)
        {
            throw new IOException(
                $"There is no {start.FileName} here. Submit from a login node, or print the scripts with {Flag.DryRun}.", exception);
        }
    }

    private sealed record Reply(int Status, string Output, string Errors);
}
