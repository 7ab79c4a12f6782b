using System.CommandLine;
using System.CommandLine.Parsing;
using GpuFit.Jobs.Batches;
using GpuFit.Readers;

namespace GpuFit.Cli;

internal sealed class SubmitCommand : Command
{
    private readonly Argument<string[]> arguments;
    private readonly JobOptions job;

    public SubmitCommand(CancellationToken cancellation)
        : base("submit", "Run a fit on Slurm, as an array of shards and then their merge. Options after -- go to sbatch")
    {
        arguments = this.AddPaths();
        job = new(this, JobCommands.Submit);
        this.AddFlag(Flag.Out, "The folder for the results, which every node must see").Required = true;
        this.AddFlag(Flag.Shards).Required = true;
        this.AddFlag(Flag.Gpus);
        this.AddFlag(Flag.Throttle);
        this.AddFlag(Flag.MergeOption);
        this.AddFlag(Flag.Resume, "Keep the series that an earlier submission to this folder finished");
        this.AddFlag(Flag.DryRun);
        SetAction(call => Run(call, cancellation));
    }

    private static string[] Executable() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, typeof(SubmitCommand).Assembly.Location]
        : [Environment.ProcessPath!];

    // A mistake should show now, and not after a night in the queue.
    private static void CheckPaths(string[] paths, CancellationToken cancellation)
    {
        if (paths.Length == 0)
            throw new ArgumentException("There is no path to fit. Paths go before --, and sbatch's options after it.");
        using var store = new TemporaryStore();
        var search = paths.Contains("-") ? null : PathSearch.Expand(paths, store, cancellation);
        if (search is null || search.Sources.Exists(source => source.DiskPath is null))
            throw new ArgumentException("A Slurm job cannot read this standard input or pipe. Save it to a file that every node sees.");
        if (search.Errors.Find(error => paths.Contains(error.Source)) is { } error)
            throw new ArgumentException($"{error.Source}: {error.Message}");
    }

    private int Run(ParseResult call, CancellationToken cancellation)
    {
        string[] forSbatch = [.. call.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Skip(1).Select(token => token.Value)];
        string[] paths = call.Words(arguments)[..^forSbatch.Length];
        CheckPaths(paths, cancellation);
        FitOptions options = job.Read(call).Checked();
        var plan = new SlurmPlan
        {
            Executable = Executable(),
            Paths = paths,
            FitOptions = job.Repeat(call),
            Write = job.ReadBatch(call).Write,
            Folder = call.Word(Flag.Out)!,
            Shards = call.Integer(Flag.Shards, least: 1)!.Value,
            Gpus = call.Integer(Flag.Gpus, least: 0) ?? 0,
            Threads = call.Has(Flag.Threads) ? options.Threads : null,
            Throttle = call.Integer(Flag.Throttle, least: 1),
            ArrayOptions = SbatchOption.Parse(forSbatch),
            MergeOptions = SbatchOption.Parse(call.Given(Flag.MergeOption) ?? []),
        };
        if (plan.MergeOptions.Find(option => option.Is("clusters", "dependency")) is { } own)
            throw new ArgumentException($"The merge follows the array, on the same cluster. Put {own.Words[0]} after --, for the array.");
        OutputFolder.CheckName(plan.Folder);
        if (call.Has(Flag.DryRun))
        {
            StandardOutput.WriteText(plan.Print);
            return ExitStatus.Success;
        }

        (SlurmJob array, SlurmJob merge) = new SlurmSubmission(plan).Submit(options, call.Has(Flag.Resume));
        StandardOutput.WritePage(page =>
        {
            page.Line($"Submitted job {array.Id}, an array of {plan.Shards} {(plan.Shards == 1 ? "shard" : "shards")}, " +
                $"and job {merge.Id} to merge them{(array.Cluster is { } name ? $", on cluster {name}" : "")}.");
            page.Line($"The results will be in {plan.Folder}, and the logs in {plan.Workspace}.");
        });
        return ExitStatus.Success;
    }
}
