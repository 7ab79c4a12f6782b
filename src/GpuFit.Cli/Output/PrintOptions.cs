using System.CommandLine;
using GpuFit.Writers.Latex;
using GpuFit.Writers.Storage;

namespace GpuFit.Cli;

/// <summary>The options that say how results are printed.</summary>
internal sealed class PrintOptions(Command command, bool hasLatex = false)
{
    private readonly FormatOption format = new(command, hasLatex);
    private readonly Option<bool> details = (Option<bool>)command.AddFlag(Flag.Details);

    public PrintChoice Read(ParseResult call) => new(format.Read(call), call.GetValue(details));
}

/// <summary>How much a reader is shown of each series.</summary>
internal enum View
{
    Full,
    Rows,
    Digest,
}

internal sealed record PrintChoice(Format Format, bool HasDetails)
{
    private const int MostInFull = 3, MostInRows = 50;

    public bool PrintsAll => HasDetails || Format != Format.Table;

    /// <inheritdoc cref="BatchOptions.MostRead"/>
    public int MostRead => PrintsAll ? int.MaxValue : MostInRows;

    public View ViewOf(FitResults results) => HasDetails ? View.Full : SeriesList.Of(results) switch
    {
        { Store.HasRecords: false } => View.Digest,
        { Stations.Count: <= MostInFull } => View.Full,
        { Stations.Count: <= MostInRows } => View.Rows,
        _ => View.Digest,
    };

    /// <summary>Prints fits and what went wrong, and returns the exit status.</summary>
    /// <param name="results">The results.</param>
    /// <param name="folder">Where they were saved, if anywhere.</param>
    /// <param name="files">What was saved there, as far as it applies.</param>
    public int Show(FitResults results, string? folder, Outputs files)
    {
        View view = ViewOf(results);
        void WriteText(Page page)
        {
            if (results.Series.Count == 0)
                return;
            if (view == View.Full)
                RankedTables.Write(results, HasDetails, page);
            else if (view == View.Rows)
                FitRows.Write(results, page);
            else
                ArchiveDigest.Write(results, page);
            Closing.Write(results, view, folder, files, page);
        }
        void Print()
        {
            if (Format == Format.Latex)
                StandardOutput.WriteText(writer => LatexResults.WriteFits(results, writer));
            else
                StandardOutput.Write(Format, WriteText, results.WriteJson, results.WriteCsv);
        }
        Troubles.Around(results, view, HasDetails, Print);
        return ExitStatus.Of(results);
    }
}
