using GpuFit.Writers.Storage;

namespace GpuFit.Writers;

/// <summary>fits.csv: a row for each fit. The last columns are the parameters of the run's models, each with its errors.</summary>
internal static class FitsCsv
{
    private const int SeriesInBlock = 16, BlocksForEachThread = 8;

    /// <summary>These rows are most of the cost of saving, so blocks of them are made side by side.</summary>
    public static void Write(FitResults results, Stream stream, int threads)
    {
        List<(string, Func<FitsRow, object?>)> columns = new FitsColumns(results.Settings).List(ParameterNames(results));
        CsvTable.Write(stream, columns, []);
        var workers = new WorkerPool(threads);
        foreach (Entry[][] blocks in Entries(results).Chunk(SeriesInBlock).Chunk(threads * BlocksForEachThread))
        {
            MemoryStream[] texts = Array.ConvertAll(blocks, _ => new MemoryStream());
            workers.For(blocks.Length, i => CsvTable.Write(texts[i], columns, Rows(blocks[i]), hasHeader: false));
            Array.ForEach(texts, text => text.WriteTo(stream));
        }
    }

    // A group has no origin of its own, and follows its whole.
    private static IEnumerable<Entry> Entries(FitResults results)
    {
        IReadOnlyList<StoredSeries> all = SeriesList.Of(results).Stored;
        SeriesOrigin? origin = null;
        for (int i = 0; i < all.Count; i++)
        {
            origin = all[i].Group == SeriesResult.Whole ? all[i].Origin : origin;
            yield return new(all[i], i, origin);
        }
    }

    private static IEnumerable<FitsRow> Rows(IEnumerable<Entry> entries)
    {
        foreach (Entry entry in entries)
        {
            SeriesResult series = entry.Stored.Read();
            for (int i = 0; i < series.Fits.Count; i++)
                yield return new(series, entry.Index, entry.Origin, series.Fits[i], Rank: i + 1);
        }
    }

    // In the order of the models asked for, so that the columns do not depend on the ranking.
    private static IEnumerable<string> ParameterNames(FitResults results)
    {
        FitResult? FirstFit(string model) => Rows(Entries(results)).FirstOrDefault(row => row.Fit.Model == model)?.Fit;
        return results.Settings.Models.SelectMany(model => FirstFit(model)?.Parameters.Keys ?? []).Distinct();
    }

    private sealed record Entry(StoredSeries Stored, int Index, SeriesOrigin? Origin);
}
