using System.CommandLine;

namespace GpuFit.Cli;

internal sealed class FitCommand : Command
{
    private readonly Argument<string[]> paths;
    private readonly JobOptions job;
    private readonly PrintOptions print;

    public FitCommand(CancellationToken cancellation)
        : base("fit", "Fit and rank models on every series in the files")
    {
        paths = this.AddPaths();
        job = new(this, JobCommands.Fit);
        print = new(this, hasLatex: true);
        SetAction(call => Run(call, cancellation));
    }

    private int Run(ParseResult call, CancellationToken cancellation)
    {
        FitOptions options = job.Read(call);
        PrintChoice chosen = print.Read(call);
        BatchOptions batch = job.ReadBatch(call) with { MostRead = chosen.MostRead };
        string[] inputs = call.Words(paths);
        FitResults results = ProgressBar.While("Fitting", progress => WindFit.RunBatch(inputs, batch, options, progress, cancellation));
        if (batch.Resume)
            Messages.Line($"Kept {results.Resumed:N0} series from earlier runs.");
        if (results is { Shard: not null, Series.Count: 0, Errors.Count: 0 })
            Messages.Line($"No station falls to shard {results.Shard}.");
        return chosen.Show(results, batch.Folder, batch.Write);
    }
}
