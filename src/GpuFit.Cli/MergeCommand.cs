using System.CommandLine;
using GpuFit.Writers.Storage;

namespace GpuFit.Cli;

internal sealed class MergeCommand : Command
{
    private readonly Argument<string[]> shards;
    private readonly PrintOptions print;

    public MergeCommand(CancellationToken cancellation)
        : base("merge", "Join the shards of a job into the results of one run")
    {
        shards = this.AddArguments("shard", $"The {Flag.Out} folder of each shard, or its results.json");
        this.AddFlag(Flag.Out);
        this.AddFlag(Flag.Write, "Which of json, csv, nc, report and tab go into --out (all that the shards can give)");
        print = new(this, hasLatex: true);
        SetAction(call => Run(call, cancellation));
    }

    private int Run(ParseResult call, CancellationToken cancellation)
    {
        string[] paths = call.Words(shards);
        string? output = call.Word(Flag.Out);
        Outputs? asked = call.Given(Flag.Write) is { } words ? Flag.Write.Apply(words, new BatchOptions()).Write : null;
        Flag.CheckAll(new BatchOptions { Folder = output, Write = asked ?? Outputs.All });
        PrintChoice chosen = print.Read(call);
        if (output is { Length: > 0 }
            && Array.Exists(paths, path => path != "" && Path.GetRelativePath(output, path) is "." or "results.json"))
            throw new ArgumentException($"{output} is one of the shards. Choose another folder for {Flag.Out}.");
        FitResults results = WindFit.Merge(paths, cancellation);
        SeriesStore store = SeriesList.Of(results).Store;
        if (chosen.PrintsAll && store.WhyNot(Outputs.Json) is { } reason)
            throw new ArgumentException($"{Flag.Details} and {Flag.Format} need all that json holds. {reason}");
        if (output is not null)
            results.Save(output, asked ?? store.Possible);
        return chosen.Show(results, output, asked ?? store.Possible);
    }
}
