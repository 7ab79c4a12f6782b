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
    public void Save(string folder) => Save(folder, Outputs.All);

    /// <summary>Writes some of those files to a folder, and deletes the others that an earlier run left there.</summary>
    /// <exception cref="IOException">The folder cannot be written, is in use, or holds another's file under a name of ours.</exception>
    public void Save(string folder, Outputs outputs)
    {
        Flag.CheckAll(new BatchOptions { Folder = folder, Write = outputs });
        using OutputFolder output = OutputFolder.Open(folder, outputs);
        output.Publish(this, outputs, Environment.ProcessorCount);
    }

    /// <summary>Writes report.html, any pages that it links to, and a grid's fits.nc, in place of earlier ones in a folder.</summary>
    /// <exception cref="IOException">The folder cannot be written, is in use, or holds another's file under a name of ours.</exception>
    public void SaveReport(string folder)
    {
        using OutputFolder output = OutputFolder.Open(folder);
        output.Replace(
            DerivedFiles.OfReport(this), isStale: name => name.EndsWith(".html", StringComparison.Ordinal), Environment.ProcessorCount);
    }

    /// <summary>
    /// Draws one series with its groups, and returns the path of the page. That is report.html in a folder that has no report yet, and
    /// else a page in its subfolder "series".
    /// </summary>
    /// <exception cref="ArgumentException">No series has the name.</exception>
    /// <exception cref="IOException">The folder cannot be written, is in use, or holds another's file under a name of ours.</exception>
    public string SaveReport(string folder, string series)
    {
        List<StoredStation> all = SeriesList.Of(this).Stations;
        StoredStation station = all.Find(station => station.Whole.Name == series)
            ?? throw new ArgumentException($"No series is called {Words.Quote(series)}. The first column of fits.csv has their names.");
        using OutputFolder output = OutputFolder.Open(folder);
        bool hasReport = File.Exists(Path.Join(folder, ReportPages.IndexName));
        string name = hasReport ? $"series/{new FileNames().For(series)}.html" : ReportPages.IndexName;
        output.Replace([(name, stream => ReportPages.WriteAlone(station, all, Settings, stream))], isStale: _ => false, threads: 1);
        return Path.Join(folder, name);
    }
}
