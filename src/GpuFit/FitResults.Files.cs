using GpuFit.Jobs.Batches;
using GpuFit.Writers;
using GpuFit.Writers.Report;
using GpuFit.Writers.Storage;

namespace GpuFit;

// These reach up to the layers that read and write files, so they lie above them.
public sealed partial record FitResults
{
    /// <summary>Reads a results.json of this or any earlier release.</summary>
    /// <exception cref="InvalidDataException">The file is not one, or is from a later release.</exception>
    public static FitResults Load(string path) => ResultsJson.Read(path);

    /// <summary>Writes the results as strict JSON, with numbers that round-trip.</summary>
    public void WriteJson(Stream stream) => ResultsJson.Write(this, stream);

    /// <summary>Writes a table with a row for each fit.</summary>
    public void WriteCsv(Stream stream) => FitsCsv.Write(this, stream, Environment.ProcessorCount);

    /// <summary>Writes results.json, fits.csv, the report, and any fits.nc and .tab files to a folder, in place of earlier ones.</summary>
    /// <exception cref="IOException">The folder cannot be written, is in use, or holds another's file under a name of ours.</exception>
    public void Save(string folder) => Save(folder, SeriesList.Of(this).Store.Possible);

    /// <summary>Writes some of those files to a folder, and deletes the others that an earlier run left there.</summary>
    /// <exception cref="ArgumentException">The results are of a job that left out what one of the files shows.</exception>
    /// <exception cref="IOException">The folder cannot be written, is in use, or holds another's file under a name of ours.</exception>
    public void Save(string folder, Outputs outputs)
    {
        Flag.CheckAll(new BatchOptions { Folder = folder, Write = outputs });
        if (SeriesList.Of(this).Store.WhyNot(outputs) is { } reason)
            throw Flag.Write.Refusal(reason);
        using OutputFolder output = OutputFolder.Open(folder, outputs);
        output.Publish(this, outputs, Environment.ProcessorCount);
    }

    /// <summary>Writes report.html, any pages that it links to, and a grid's fits.nc, in place of earlier ones in a folder.</summary>
    /// <exception cref="IOException">The folder cannot be written, is in use, or holds another's file under a name of ours.</exception>
    public void SaveReport(string folder) => ReplaceReport(folder, keepsPages: false);

    /// <summary>
    /// Draws one series with its groups, and returns the path of the page. That is report.html in a folder that has no report yet, and
    /// else a page in its subfolder "series".
    /// </summary>
    /// <exception cref="ArgumentException">No series has the name.</exception>
    /// <exception cref="IOException">The folder cannot be written, is in use, or holds another's file under a name of ours.</exception>
    public string SaveReport(string folder, string series) => SavePage(folder, series, SeriesList.Of(this).Wholes.Select(one => one.Name));

    /// <summary>Returns the earlier pages that it deleted, because the new report does not have them.</summary>
    internal List<string> ReplaceReport(string folder, bool keepsPages)
    {
        using OutputFolder output = OutputFolder.Open(folder, Outputs.Report);
        bool IsStale(string name) => !keepsPages && name.EndsWith(".html", StringComparison.Ordinal);
        return output.Replace(DerivedFiles.OfReport(this), IsStale, Environment.ProcessorCount);
    }

    /// <summary>The names are those of all the job's series, in order, since two of them may ask for the same file name.</summary>
    internal string SavePage(string folder, string series, IEnumerable<string> names)
    {
        SeriesList.Of(this).Store.Require(Outputs.Report);
        List<StoredStation> all = SeriesList.Of(this).Stations;
        StoredStation station = all.Find(station => station.Whole.Name == series)
            ?? throw new ArgumentException($"No series is called {Words.Quote(series)}. The first column of fits.csv has their names.");
        var fileNames = new FileNames();
        foreach (string earlier in names.TakeWhile(other => other != series))
            fileNames.For(earlier);
        using OutputFolder output = OutputFolder.Open(folder, Outputs.Report);
        bool hasReport = File.Exists(Path.Join(folder, ReportPages.IndexName));
        string name = hasReport ? $"series/{fileNames.For(series)}.html" : ReportPages.IndexName;
        output.Replace([(name, stream => ReportPages.WriteAlone(station, all, Settings, stream))], isStale: _ => false, threads: 1);
        return Path.Join(folder, name);
    }
}
