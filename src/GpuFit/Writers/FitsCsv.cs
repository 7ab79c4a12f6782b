using System.Globalization;
using System.Runtime.InteropServices;
using CsvHelper;
using GpuFit.Writers.Storage;

namespace GpuFit.Writers;

/// <summary>
/// fits.csv: a row for each fit. The last columns are the parameters of the run's models, each with its errors. A station's rows are
/// drafted before its place in the results is known, each as two halves, between which series_index goes later.
/// </summary>
internal sealed class FitsCsv
{
    private const int StationsForEachThread = 64;

    [ThreadStatic]
    private static MemoryStream? scratch;

    private readonly RunSettings settings;
    private readonly List<(string Name, Func<FitsRow, object?> Value)> columns, before, after;

    public FitsCsv(RunSettings settings, IEnumerable<string> parameters)
    {
        this.settings = settings;
        columns = new FitsColumns(settings).List(parameters);
        int index = columns.FindIndex(column => column.Name == FitsColumns.IndexName);
        before = columns[..index];
        after = columns[(index + 1)..];
    }

    /// <summary>Rows that are not yet drafted are most of the cost of saving, so several stations' are made side by side.</summary>
    public static void Write(FitResults results, Stream stream, int threads)
    {
        SeriesList series = SeriesList.Of(results);
        series.Store.Require(Outputs.Csv);
        FitsCsv table = series.Count > 0 && series.Store.Table is { } own && ReferenceEquals(own.settings, results.Settings)
            ? own
            : new(results.Settings, ParameterNames(results));
        CsvTable.Write(stream, table.columns, []);
        var workers = new WorkerPool(threads);
        int next = 0;
        foreach (StoredStation[] stations in series.Stations.Chunk(threads * StationsForEachThread))
        {
            byte[][] drafts = new byte[stations.Length][];
            workers.For(stations.Length, i => drafts[i] = stations[i].DraftCsv(table));
            foreach (byte[] draft in drafts)
                Complete(draft, series.Starts[next++], stream);
        }
    }

    /// <summary>The rows of a whole series and its groups: their text, then a <see cref="Row"/> for each, and last their count.</summary>
    public byte[] Draft(SeriesResult[] station)
    {
        MemoryStream text = scratch ??= new();
        text.SetLength(0);
        List<Row> rows = [];
        using (CsvWriter first = CsvTable.Open(text), second = CsvTable.Open(text))
        {
            for (int i = 0; i < station.Length; i++)
            {
                for (int rank = 1; rank <= station[i].Fits.Count; rank++)
                {
                    var row = new FitsRow(station[i], station[0].Origin, station[i].Fits[rank - 1], rank);
                    CsvTable.WriteRow(first, before, row);
                    first.Flush();
                    int middle = (int)text.Length;
                    CsvTable.WriteRow(second, after, row);
                    second.Flush();
                    rows.Add(new(i, middle, (int)text.Length));
                }
            }
        }
        text.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(rows)));
        text.Write(BitConverter.GetBytes(rows.Count));
        return text.ToArray();
    }

    // The index takes the place of the line break that ends the first half.
    private static void Complete(ReadOnlySpan<byte> draft, int indexOfWhole, Stream stream)
    {
        int count = BitConverter.ToInt32(draft[^sizeof(int)..]);
        Span<byte> index = stackalloc byte[16];
        index[0] = (byte)',';
        int start = 0;
        foreach (Row row in MemoryMarshal.Cast<byte, Row>(draft[..^sizeof(int)][^(count * Row.Bytes)..]))
        {
            (indexOfWhole + row.Series).TryFormat(index[1..], out int digits, default, CultureInfo.InvariantCulture);
            index[digits + 1] = (byte)',';
            stream.Write(draft[start..(row.Middle - 1)]);
            stream.Write(index[..(digits + 2)]);
            stream.Write(draft[row.Middle..row.End]);
            start = row.End;
        }
    }

    // In the order of the models asked for, so that the columns do not depend on the ranking.
    private static IEnumerable<string> ParameterNames(FitResults results)
    {
        FitResult? FirstFit(string model) => results.Series.SelectMany(series => series.Fits).FirstOrDefault(fit => fit.Model == model);
        return results.Settings.Models.SelectMany(model => FirstFit(model)?.Parameters.Keys ?? []).Distinct();
    }

    /// <summary>Which of its station's series a row is of, and where its two halves end.</summary>
    private readonly record struct Row(int Series, int Middle, int End)
    {
        public const int Bytes = 3 * sizeof(int);
    }
}
