namespace GpuFit.Cli;

/// <summary>The two Slurm jobs of a fit: their scripts, and how sbatch is called for each.</summary>
internal sealed class SlurmPlan
{
    /// <summary>The array's options that say whose the work is, where it runs and how it starts. The merge takes them too.</summary>
    private static readonly string[] Shared =
    [
        "account", "clusters", "comment", "wckey", "mcs-label", "mail-user", "mail-type", "time", "hold", "nice", "exclude",
        "export", "export-file", "get-user-env", "container", "uid", "gid", "wait",
    ];

    /// <summary>It takes these as well, unless they were chosen for the sake of GPUs.</summary>
    private static readonly string[] Placement = ["partition", "qos", "constraint", "reservation", "mem", "mem-per-cpu"];

    private static readonly string[] GpuRequests = ["gres", "gpus", "gpus-per-node", "gpus-per-socket", "gpus-per-task", "tres-per-task"];

    /// <summary>The words that start this tool.</summary>
    public required string[] Executable { get; init; }

    public required string[] Paths { get; init; }

    /// <summary>The options of fit, as the user wrote them.</summary>
    public required string[] FitOptions { get; init; }

    public required string Folder { get; init; }

    public Outputs Write { get; init; } = Outputs.All;

    public required int Shards { get; init; }

    public required int Gpus { get; init; }

    /// <summary>The cores to ask for. By default a task uses those that it is given.</summary>
    public required int? Threads { get; init; }

    /// <summary>The most tasks that may run at once.</summary>
    public required int? Throttle { get; init; }

    public required List<SbatchOption> ArrayOptions { get; init; }

    /// <summary>These come after those that the merge takes from the array, and so overrule them.</summary>
    public required List<SbatchOption> MergeOptions { get; init; }

    /// <summary>Where the scripts, the logs and the shards' folders go. It is hidden, so the job never takes them for input.</summary>
    public string Workspace => Path.Join(Folder, Manifest.StateFolder, "slurm");

    public string FitScriptPath => Path.GetFullPath(Path.Join(Workspace, "fit.sbatch"));

    public string MergeScriptPath => Path.GetFullPath(Path.Join(Workspace, "merge.sbatch"));

    /// <summary>Each task resumes, so one that is requeued does only what it has left.</summary>
    public string FitScript => Script(
        [
            "--job-name=gpufit",
            $"--array=0-{Shards - 1}{(Throttle is null ? "" : $"%{Throttle}")}",
            .. Gpus > 0 ? [$"--gres=gpu:{Gpus}"] : (string[])[],
            .. Threads is null ? (string[])[] : [$"--cpus-per-task={Threads}"],
        ],
        "fit",
        [
            Shell.Join(FitOptions),
            Threads is null ? Flag.Threads.Name + " \"${SLURM_CPUS_PER_TASK:-$SLURM_CPUS_ON_NODE}\"" : "",
            $"{Flag.Shard} \"$SLURM_ARRAY_TASK_ID\"/{Shards} {Flag.Resume}",
            $"{Flag.Out} {Shell.Quote(ShardFolderStem)}\"$SLURM_ARRAY_TASK_ID\"",
            $"-- {string.Join(' ', Paths.Select(Shell.Quote))}",
        ]);

    public string MergeScript => Script(
        ["--job-name=gpufit-merge"],
        "merge",
        [
            Write == Outputs.All ? "" : $"{Flag.Write} {Keyword.List(Write)}",
            $"{Flag.Out} {Shell.Quote(Path.GetFullPath(Folder))}",
            $"{Shell.Quote(ShardFolderStem)}{{0..{Shards - 1}}}",
        ]);

    /// <summary>To wait for the work is to wait for the merge, which must first be queued.</summary>
    public string[] FitCall => Call("shard-%a.log", ArrayOptions.Where(option => !option.Is("wait")), FitScriptPath);

    private bool AsksForGpus => Gpus > 0 || ArrayOptions.Exists(option => option.Is(GpuRequests));

    private string ShardFolderStem => Path.GetFullPath(Path.Join(Workspace, "shard-"));

    public string ShardFolder(int index) => ShardFolderStem + index;

    /// <summary>It follows any end of the array, since a shard that met a corrupt file exits 1 and yet is whole.</summary>
    /// <param name="array">Null for a trial, before there is one.</param>
    public string[] MergeCall(SlurmJob? array) => Call(
        "merge.log",
        ArrayOptions.Where(option => option.Is(Shared) || (option.Is(Placement) && !AsksForGpus)).Concat(MergeOptions),
        array is null ? [MergeScriptPath] : [.. array.Address, $"--dependency=afterany:{array.Id}", MergeScriptPath]);

    public void Print(TextWriter writer)
    {
        writer.Write($"# {Messages.Printable(Shell.Join(["sbatch", .. FitCall]))}\n{FitScript}\n");
        writer.Write($"# {Messages.Printable(Shell.Join(["sbatch", .. MergeCall(new("ARRAY_JOB"))]))}\n{MergeScript}");
    }

    // In a log's path Slurm reads % as the start of a pattern, and \ as an order to expand none and to drop the \.
    private string[] Call(string log, IEnumerable<SbatchOption> options, params string[] last)
    {
        IEnumerable<string> words = options.SelectMany(option => option.Words);
        string logs = Path.GetFullPath(Workspace);
        return logs.Contains('\\')
            ? throw new ArgumentException($"Slurm cannot write logs to {logs}, which has a backslash. Choose another {Flag.Out}.")
            : ["--parsable", $"--output={logs.Replace("%", "%%", StringComparison.Ordinal)}/{log}", .. words, .. last];
    }

    // No text of the user's goes on an #SBATCH line, where the shell's quoting does not hold. The results go to --out, not the log.
    private string Script(string[] directives, string command, string[] lines) =>
        $"""
        #!/bin/bash
        {string.Join('\n', directives.Append("--open-mode=append").Append("--requeue").Select(directive => "#SBATCH " + directive))}
        cd {Shell.Quote(Environment.CurrentDirectory)} || exit 2
        exec {string.Join(' ', Executable.Select(Shell.Quote))} {command} \
          {string.Join(" \\\n  ", lines.Where(line => line != ""))} >/dev/null

        """;
}
