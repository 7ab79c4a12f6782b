using System.CommandLine;
using GpuFit.Writers;
using GpuFit.Writers.Report;

namespace GpuFit.Cli;

internal sealed class ReportCommand : Command
{
    private readonly Argument<string[]> source;

    public ReportCommand()
        : base("report", "Make the report, and a grid's fits.nc, again from stored results")
    {
        source = this.AddArguments("results", "A results.json, or the folder that holds it");
        this.AddFlag(Flag.Out, "The folder for report.html (that of the results)");
        this.AddFlag(Flag.Series);
        SetAction(Run);
    }

    private int Run(ParseResult call)
    {
        if (call.Words(source) is not [string given])
            throw new ArgumentException("gpufit report takes one results.json. `gpufit merge` joins several.");
        string path = Directory.Exists(given) ? Path.Join(given, Jobs.Batches.OutputFolder.ResultsName) : given;
        if (!File.Exists(path))
            throw new FileNotFoundException($"{path}: there is no such file. `gpufit fit --out DIR` writes DIR/results.json.");

        string target = call.Word(Flag.Out) ?? (Path.GetDirectoryName(path) is { Length: > 0 } beside ? beside : ".");
        string page = Path.Join(target, ReportPages.IndexName);
        if (call.Word(Flag.Series) is { } name)
            page = ResultsJson.Read(path, isWanted: other => MastLevel.MayShareMast(name, other)).SaveReport(target, name);
        else
            FitResults.Load(path).SaveReport(target);
        string own = Path.Join(target, Jobs.Batches.OutputFolder.ResultsName);
        bool isAnothers = File.Exists(own) && Path.GetFullPath(own) != Path.GetFullPath(path);
        Messages.Line($"Wrote {page}." + (isAnothers ? $" It is of {path}, and not of the results.json in that folder." : ""));
        return ExitStatus.Success;
    }
}
