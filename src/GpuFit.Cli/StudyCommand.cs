using System.CommandLine;
using GpuFit.Writers.Latex;

namespace GpuFit.Cli;

internal sealed class StudyCommand : Command
{
    private readonly DistributionArguments truth;
    private readonly Option<string[]> sizes;
    private readonly Option<string> replicates, round;
    private readonly Option<bool> fullSearch;
    private readonly JobOptions job;
    private readonly FormatOption format;

    public StudyCommand(CancellationToken cancellation)
        : base("study", "Measure an estimator's bias, error and interval coverage on samples from a model")
    {
        truth = new(this);
        sizes = this.AddList("--sizes", "N,N", "The sample sizes (50,100,200,500)");
        replicates = this.AddValue("--replicates", "N", "Samples of each size (1000)");
        round = this.AddValue(Flag.Round, "STEP", "Round each reading to a multiple of this");
        fullSearch = this.AddSwitch("--full-search", "Search for the best optimum as fit does, instead of starting at the truth");
        job = new(this, JobCommands.Study);
        format = new(this, hasLatex: true);
        SetAction(call => Run(call, cancellation));
    }

    private void Run(ParseResult call, CancellationToken cancellation)
    {
        var study = new Study(truth.Read(call)) { Rounding = call.Number(round), FullSearch = call.GetValue(fullSearch) };
        study = study with
        {
            Sizes = call.GetResult(sizes) is null
                ? study.Sizes
                : Array.ConvertAll(call.Items(sizes), size => OptionText.ParseInteger(size, sizes.Name, least: 2)),
            OnWarning = Messages.Warning,
            Replicates = call.Integer(replicates, least: 1) ?? study.Replicates,
        };
        FitOptions options = job.Read(call);
        Format chosen = format.Read(call);

        IReadOnlyList<StudyRow> rows = ProgressBar.While("Fitting", progress => study.Run(options, progress, cancellation));
        if (chosen == Format.Latex)
        {
            StandardOutput.WriteText(writer => LatexResults.WriteStudy(study.Truth.Model, study.Replicates, rows, writer));
            return;
        }
        var listing = new Listing("size", "parameter", "truth", "bias", "mae", "mse", "coverage", "failed") { NamingColumns = 2 };
        foreach (StudyRow row in rows)
            listing.Add(row.Size, row.Parameter, row.Truth, row.Bias, row.Mae, row.Mse, row.Coverage, row.Failed);
        listing.Print(chosen, "rows");
    }
}
