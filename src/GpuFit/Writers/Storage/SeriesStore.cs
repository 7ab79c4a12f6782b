using System.Collections.Concurrent;
using GpuFit.Writers.Figures;

namespace GpuFit.Writers.Storage;

/// <summary>
/// Where results wait to be written. The first are held as records, and the rest are packed into bytes. A job whose outputs need no
/// records packs every station, and keeps only what they show, so that no figure that it left out can be read.
/// </summary>
internal sealed class SeriesStore
{
    /// <summary>The most series that are held, however few their models.</summary>
    public const int MostHeld = MostHeldFits / LeastFits;

    // About 40 MB. A series has figures of its own too, so it counts for no fewer fits than the default ones.
    private const int MostHeldFits = 20_000, LeastFits = 5;

    private readonly List<Model> known = [];
    private readonly ConcurrentDictionary<string, string[]> sharedLists = new();
    private readonly ConcurrentDictionary<SeriesOrigin, SeriesOrigin> sharedOrigins = new();
    private readonly Lazy<FitsCsv>? table;
    private List<ModelParameters>? models;
    private long fits;

    /// <summary>For results that are read from files, or are in memory anyway.</summary>
    public SeriesStore()
    {
    }

    /// <summary>For a job, and the files that it will write.</summary>
    public SeriesStore(FitOptions options, RunSettings settings, Outputs files)
    {
        // JSON has only a model's id, which is not enough for a model of the caller's own.
        known.AddRange(options.Models);
        Possible = options.Demand.Possible;
        if (files == 0 && HasRecords)
            return;
        List<ModelParameters> asked = known.ConvertAll(model => new ModelParameters(model.Id, [.. model.ParameterNames]));
        Expect(asked);
        if (files.HasFlag(Outputs.Csv))
            table = new(() => new(settings, asked.SelectMany(model => model.Names).Distinct()));
        if (files.HasFlag(Outputs.Tab) && settings.Sectors is not null)
            TabSettings = settings;
    }

    /// <summary>The files that all of its stations can give.</summary>
    public Outputs Possible { get; private set; } = Outputs.All;

    public bool HasRecords => Possible == Outputs.All;

    /// <summary>Those of every series, by id. Unless they were told, they are those of the first.</summary>
    public List<ModelParameters> Models => models ?? [];

    public Figure<SeriesResult>[] Figures => field ??= SeriesFigures.ListStored(Models, known);

    /// <summary>The table whose rows are packed with each station, if any.</summary>
    public FitsCsv? Table => table?.Value;

    /// <summary>The settings of the .tab file that is packed with each station, if any.</summary>
    public RunSettings? TabSettings { get; }

    // Records that are held have had the memory's share.
    public SpillFile Spill => LazyInitializer.EnsureInitialized(ref field, () => new SpillFile(usesMemory: !HasRecords));

    /// <summary>Adds a whole series, followed by its groups. Any thread may call this.</summary>
    public StoredStation Add(SeriesResult[] series)
    {
        int count = 0;
        foreach (SeriesResult one in series)
            count += Math.Max(one.Fits.Count, LeastFits);
        if (HasRecords && Interlocked.Add(ref fits, count) <= MostHeldFits)
            return Hold(series);
        ExpectLike(series[0]);
        return PackedStation.Pack(series, this);
    }

    /// <summary>Adds a station that is in memory anyway.</summary>
    public StoredStation Hold(SeriesResult[] series)
    {
        ExpectLike(series[0]);
        return new HeldStation(series, this);
    }

    /// <summary>Takes the typed models of stored results, before their series are added.</summary>
    public void Learn(List<Model> defined) => known.AddRange(defined);

    /// <summary>Takes the models of the series to come, unless it has some.</summary>
    public void Expect(IEnumerable<ModelParameters> fitted) =>
        Interlocked.CompareExchange(ref models, [.. fitted.OrderBy(model => model.Id, StringComparer.Ordinal)], null);

    /// <summary>Makes ready for stations that can give only these files.</summary>
    public void Limit(Outputs possible) => Possible &= possible;

    /// <exception cref="InvalidOperationException">The results cannot give these files.</exception>
    public void Require(Outputs files)
    {
        if (WhyNot(files) is { } reason)
            throw new InvalidOperationException(reason);
    }

    /// <summary>Null if the results can give these files.</summary>
    public string? WhyNot(Outputs files) => (files & ~Possible) == 0 ? null :
        $"These results hold only what {(Possible == 0 ? "a digest" : $"{Flag.Write} {Keyword.List(Possible)}")} needs, " +
        $"so they cannot give {Keyword.List(files & ~Possible)}. Fit again with json in {Flag.Write}, or without that option.";

    /// <summary>A series that was read from JSON, with its models again.</summary>
    public SeriesResult WithModels(SeriesResult series) => known.Count == 0 ? series : series with
    {
        Fits = [.. series.Fits.Select(fit => fit with { Definition = known.Find(model => model.Id == fit.Model) })],
    };

    public SeriesSummary Summarise(SeriesResult series)
    {
        Figure<SeriesResult>[] figures = Figures;
        double[] values = new double[figures.Length];
        bool hasMethods = series.WeibullMethods is not null;
        for (int i = 0; i < values.Length; i++)
        {
            bool isAbsent = !hasMethods && (figures[i].Needs & Needs.WeibullMethods) != 0;
            values[i] = isAbsent ? double.NaN : figures[i].Value(series) ?? double.NaN;
        }
        return new(series.Best, series.Recommended, values);
    }

    public StationOutline Outline(SeriesResult[] series)
    {
        SeriesResult whole = series[0];
        string[] groups = Array.ConvertAll(series, one => one.Group);
        bool hasGroupWarnings = Array.FindLastIndex(series, one => one.Warnings.Count > 0) > 0;
        return Share(new(whole.Name, whole.Origin, whole.Best, whole.Recommended, [.. whole.WarningCodes], groups, hasGroupWarnings));
    }

    /// <summary>The same outline, with one copy of what stations have in common.</summary>
    public StationOutline Share(StationOutline outline)
    {
        string[] Shared(string[] list) => list.Length == 0 ? [] : sharedLists.GetOrAdd(string.Join('\n', list), list);
        SeriesOrigin? origin = outline.Origin is null ? null : outline.Origin with { Latitude = null, Longitude = null };
        return outline with
        {
            Origin = origin is null ? null : sharedOrigins.GetOrAdd(origin, origin),
            Groups = Shared(outline.Groups),
            WarningCodes = Shared(outline.WarningCodes),
        };
    }

    private void ExpectLike(SeriesResult whole)
    {
        if (models is null)
            Expect(whole.Fits.Select(fit => new ModelParameters(fit.Model, [.. fit.Parameters.Keys])));
    }
}
