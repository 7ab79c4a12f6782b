using System.CommandLine;
using System.CommandLine.Parsing;
using GpuFit.Jobs.Batches;
using GpuFit.Readers;

namespace GpuFit.Cli;

internal sealed class SubmitCommand : Command
{
    /// <summary>The one option whose value is itself an option.</summary>
    public const string MergeOption = "--merge-option";

    private readonly JobOptions job;
    private readonly List<Option> fitOptions;
    private readonly Option<string> folder, shards, gpus, throttle;
    private readonly Option<string[]> mergeOptions;
    private readonly Option<bool> resume, dryRun;

    public SubmitCommand(CancellationToken cancellation)
        : base("submit", "Run a fit on Slurm, as an array of shards and then their merge. Options after -- go to sbatch")
    {
        job = new(this);
        fitOptions = [.. Options];
        folder = this.AddOut("The folder for the results, which every node must see");
        shards = this.AddValue("--shards", "N", "How many tasks share the stations");
        gpus = this.AddValue("--gpus", "N", "GPUs for each task (0)");
        throttle = this.AddValue("--throttle", "N", "The most tasks that run at once (all)");
        mergeOptions = this.AddList(MergeOption, "OPTION", "An option of sbatch for the merge alone, such as --partition=short");
        resume = this.AddFlag("--resume", "Keep the series that an earlier submission to this folder finished");
        dryRun = this.AddFlag("--dry-run", "Print the scripts, and submit nothing");
        folder.Required = shards.Required = true;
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
        string[] paths = call.GetValue((Argument<string[]>)Arguments[0])![..^forSbatch.Length];
        CheckPaths(paths, cancellation);
        FitOptions options = job.Read(call).Checked();
        var plan = new SlurmPlan
        {
            Executable = Executable(),
            Paths = paths,
            FitOptions = [.. fitOptions.SelectMany(option => AsGiven(call.GetResult(option)))],
            Folder = call.GetValue(folder)!,
            Shards = call.Integer(shards, least: 1)!.Value,
            Gpus = call.Integer(gpus, least: 0) ?? 0,
            Threads = call.GetResult("--threads") is null ? null : options.Threads,
            Throttle = call.Integer(throttle, least: 1),
            ArrayOptions = SbatchOption.Parse(forSbatch),
            MergeOptions = SbatchOption.Parse(call.GetValue(mergeOptions) ?? []),
        };
        if (plan.MergeOptions.Find(option => option.Is("clusters", "dependency")) is { } own)
            throw new ArgumentException($"The merge follows the array, on the same cluster. Put {own.Words[0]} after --, for the array.");
        OutputFolder.CheckName(plan.Folder);
        if (call.GetValue(dryRun))
        {
            StandardOutput.WriteText(plan.Print);
            return ExitStatus.Success;
        }

        (SlurmJob array, SlurmJob merge) = new SlurmSubmission(plan).Submit(options, call.GetValue(resume));
        StandardOutput.WritePage(page =>
        {
            page.Line($"Submitted job {array.Id}, an array of {plan.Shards} {(plan.Shards == 1 ? "shard" : "shards")}, " +
                $"and job {merge.Id} to merge them{(array.Cluster is { } name ? $", on cluster {name}" : "")}.");
            page.Line($"The results will be in {plan.Folder}, and the logs in {plan.Workspace}.");
        });
        return ExitStatus.Success;
    }

    private static IEnumerable<string> AsGiven(OptionResult? result) => result switch
    {
        null or { Implicit: true } => [],
        { Tokens.Count: 0 } => [result.Option.Name],
        _ => result.Tokens.SelectMany(token => (string[])[result.Option.Name, token.Value]),
    };
}
