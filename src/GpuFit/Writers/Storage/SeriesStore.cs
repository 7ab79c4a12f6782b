using System.Runtime.InteropServices;
using GpuFit.Writers.Figures;

namespace GpuFit.Writers.Storage;

/// <summary>
/// Where results wait to be written. The first are held in memory. The rest go to a temporary file, each as its figures for the atlas
/// and then its JSON, so that fits.nc, the maps and results.json need no parsing.
/// </summary>
/// <param name="models">The job's models. JSON has only a model's id, which is not enough for a model of the caller's own.</param>
internal sealed class SeriesStore(IReadOnlyList<Model>? models = null)
{
    /// <summary>The most series that are held, however few their models.</summary>
    public const int MostHeld = MostHeldFits / LeastFits;

    // About 40 MB. A series has figures of its own too, so it counts for no fewer fits than the default ones.
    private const int MostHeldFits = 20_000, LeastFits = 5;

    private readonly List<Model> known = [.. models ?? []];
    private SeriesResult? first;
    private long fits;

    /// <summary>The figures of its series, which all have the models of the first.</summary>
    public Figure<SeriesResult>[] Figures => field ??= SeriesFigures.ListStored(first);

    private SpillFile Spill => LazyInitializer.EnsureInitialized(ref field, () => new SpillFile());

    /// <summary>Any thread may call this. A whole series must come before its groups.</summary>
    public StoredSeries Add(SeriesResult series)
    {
        if (Interlocked.Add(ref fits, Math.Max(series.Fits.Count, LeastFits)) <= MostHeldFits)
            return Hold(series);
        byte[] record = [.. MemoryMarshal.AsBytes<double>(FiguresOf(series)), .. ResultsJson.ToLine(series)];
        return new Spilled(series, this, Spill.Append(record), record.Length);
    }

    /// <summary>Adds a series that is in memory anyway.</summary>
    public StoredSeries Hold(SeriesResult series)
    {
        Interlocked.CompareExchange(ref first, series, null);
        return new Held(series, this);
    }

    /// <summary>Takes the typed models of stored results, before their series are added.</summary>
    public void Learn(List<Model> defined) => known.AddRange(defined);

    /// <summary>A series that was read from JSON, with its models again.</summary>
    public SeriesResult WithModels(SeriesResult series) => known.Count == 0 ? series : series with
    {
        Fits = [.. series.Fits.Select(fit => fit with { Definition = known.Find(model => model.Id == fit.Model) })],
    };

    private double[] FiguresOf(SeriesResult series) => Array.ConvertAll(Figures, figure => figure.Value(series) ?? double.NaN);

    private sealed class Held : StoredSeries
    {
        private readonly SeriesResult series;
        private readonly SeriesStore store;

        public Held(SeriesResult series, SeriesStore store)
            : base(series) => (this.series, this.store) = (series, store);

        public override SeriesResult Read() => series;

        public override byte[] ReadJson() => ResultsJson.ToLine(series);

        public override double[] ReadFigures() => store.FiguresOf(series);
    }

    private sealed class Spilled(SeriesResult series, SeriesStore store, long start, int length) : StoredSeries(series)
    {
        public override SeriesResult Read() => store.WithModels(ResultsJson.FromLine(ReadJson()));

        public override byte[] ReadJson()
        {
            int before = store.Figures.Length * sizeof(double);
            byte[] json = GC.AllocateUninitializedArray<byte>(length - before);
            store.Spill.Read(start + before, json);
            return json;
        }

        public override double[] ReadFigures()
        {
            double[] figures = new double[store.Figures.Length];
            store.Spill.Read(start, MemoryMarshal.AsBytes(figures.AsSpan()));
            return figures;
        }
    }
}
