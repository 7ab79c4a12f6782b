using System.Buffers;

namespace GpuFit.Writers.Storage;

/// <summary>A whole series and its groups, in a <see cref="SeriesStore"/>. A job may hold millions, so a group has no object.</summary>
internal abstract class StoredStation
{
    protected StoredStation(StationOutline outline)
    {
        Whole = new(this, outline);
        Groups = outline.Groups;
        HasGroupWarnings = outline.HasGroupWarnings;
    }

    public StoredSeries Whole { get; }

    /// <summary>The group of each series, beginning with the whole. Stations with the same groups share one array.</summary>
    public string[] Groups { get; }

    public bool HasGroupWarnings { get; }

    public StationResult Read()
    {
        SeriesResult[] all = ReadAll();
        return new(all[0], [.. all.AsSpan(1)]);
    }

    /// <summary>The whole, and then its groups.</summary>
    public abstract SeriesResult[] ReadAll();

    public abstract SeriesResult ReadSeries(int index);

    /// <summary>That of each series, in turn. It takes no parsing, and every station can give it.</summary>
    public abstract IEnumerable<SeriesSummary> Summarise();

    /// <summary>Those of each series. Every station can give them.</summary>
    public abstract List<Warning>[] ReadWarnings();

    /// <summary>Its series as results.json has them, with a line break between each and the next.</summary>
    public abstract void CopyJson(ArrayBufferWriter<byte> into);

    /// <summary>Its rows of fits.csv, as <see cref="FitsCsv.Draft"/> gives them.</summary>
    public virtual byte[] DraftCsv(FitsCsv table) => table.Draft(ReadAll());

    public virtual void WriteTab(RunSettings settings, Stream stream) => TabFile.Write(Read(), settings, stream);
}

/// <summary>What stays in memory of a station. All but the groups are of its whole series.</summary>
internal sealed record StationOutline(
    string Name, SeriesOrigin? Origin, string? Best, string? Recommended, string[] WarningCodes, string[] Groups, bool HasGroupWarnings)
{
    /// <summary>Where the origin lay when the outline was made.</summary>
    public Place? Place { get; } = Origin is { Latitude: { } north, Longitude: { } east } ? new(north, east, Origin.Height) : null;
}

/// <summary>What fits.nc and the maps need of a series: the value of each of <see cref="SeriesStore.Figures"/>, or NaN.</summary>
internal sealed record SeriesSummary(string? Best, string? Recommended, double[] Figures);
