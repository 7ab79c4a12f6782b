using System.CommandLine;
using GpuFit.Jobs.Batches;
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
        string path = Directory.Exists(given) ? Path.Join(given, OutputFolder.ResultsName) : given;
        if (!File.Exists(path))
            throw new FileNotFoundException(ExplainAbsence(given, path));

        string target = call.Word(Flag.Out) ?? (Path.GetDirectoryName(path) is { Length: > 0 } beside ? beside : ".");
        string own = Path.Join(target, OutputFolder.ResultsName);
        bool isOwn = Path.GetFullPath(own) == Path.GetFullPath(path);
        string page = Path.Join(target, ReportPages.IndexName);
        List<string> deleted = [];

        // Other pages of the same results are still true, and some may no longer be made.
        if (call.Word(Flag.Series) is { } name)
            page = DrawSeries(path, name, target);
        else
            deleted = FitResults.Load(path).ReplaceReport(target, keepsPages: isOwn);
        bool isAnothers = !isOwn && File.Exists(own);
        Messages.Line($"Wrote {page}." + (isAnothers ? $" It is of {path}, and not of the results.json in that folder." : ""));
        if (deleted.Count > 0)
            Messages.Line($"Deleted {Words.Count(deleted.Count, "page")} of the earlier report, such as {Path.Join(target, deleted[0])}.");
        return ExitStatus.Success;
    }

    private static string ExplainAbsence(string given, string path) => Manifest.Exists(given) && !OutputFolder.IsUnfinished(given)
        ? $"{given} holds no results.json, which a report is made from. Fit again with json or report in {Flag.Write}."
        : $"{path}: there is no such file. `gpufit fit --out DIR` writes DIR/results.json.";

    private static string DrawSeries(string path, string name, string target)
    {
        List<string> names = [];
        bool IsWanted(string other)
        {
            if (names.Count == 0 || names[^1] != other)
                names.Add(other);
            return MastLevel.MayShareMast(name, other);
        }
        return ResultsJson.Read(path, isWanted: IsWanted).SavePage(target, name, names);
    }
}
