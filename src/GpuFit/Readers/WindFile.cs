namespace GpuFit.Readers;

/// <summary>A file whose head has been read, so that what it holds is known but none of its readings.</summary>
internal abstract class WindFile(Source source)
{
    public Source Source { get; protected init; } = source;

    /// <summary>All the files that it is read from, of which a grid may have many.</summary>
    public virtual IReadOnlyList<Source> Sources => [Source];

    /// <summary>Stations of one name are joined only within a network: number 260 is one place to KNMI and another to DWD.</summary>
    public abstract string Network { get; }

    /// <summary>Its stations are columns or grid points, which stay apart however files are joined.</summary>
    public virtual bool HasPoints => false;

    public virtual bool IsGrid => false;

    /// <summary>Its columns, stations or levels are not all at one height.</summary>
    public virtual bool StatesSeveralHeights => false;

    /// <summary>In m/s, if it holds bins and states them.</summary>
    public virtual double[] BinEdges => [];

    public bool IsBinned => BinEdges.Length > 0;

    /// <summary>The grids that its points lie on, for fits.nc and the maps. A series finds its cell by its origin's coordinates.</summary>
    public virtual IEnumerable<GridCoordinates> Grids => [];

    public abstract IEnumerable<Track> Tracks { get; }

    public abstract SeriesOrigin Origin(int track);

    public virtual Vane VaneOf(int track) => Vane.Understood;

    /// <summary>How final its reading is at a time on its own clock. It is asked only where files disagree.</summary>
    public virtual Standing StandingAt(long time) => new(Source.Name);

    /// <summary>Those in the region and at the level that the options ask for.</summary>
    public virtual IEnumerable<Track> TracksFor(ReadOptions options) => options is { Bbox: null, Level: null } ? Tracks
        : Tracks.Where(track => Origin(track.Index) is var at && Selection.Takes(options, at.Latitude, at.Longitude, at.Height));

    /// <summary>What reads these tracks, which are all that a job wants of it.</summary>
    public abstract ITrackReader ReaderFor(List<int> tracks);

    /// <summary>Learns what it can from the other files of one of its series.</summary>
    public virtual void LearnFrom(IReadOnlyList<WindFile> siblings)
    {
    }
}

internal interface ITrackReader
{
    /// <summary>Tracks of one group are cheap to read together, and those of several are not.</summary>
    int GroupOf(int track) => 0;

    /// <summary>
    /// Adds each track's rows to its readings, in one pass. An exception costs them all, and an error that is reported only the rows
    /// of its own file. Several threads may call this at once.
    /// </summary>
    void Read(IReadOnlyList<TrackRequest> requests, Action<SourceError> onError, CancellationToken cancellation);
}

/// <summary>What one file holds of one series.</summary>
/// <param name="Index">The file's own number for it.</param>
/// <param name="Station">The station named in the file, if any.</param>
/// <param name="Column">The speed column or variable.</param>
/// <param name="Rows">About how many rows it has.</param>
/// <param name="Alone">Reading it costs no pass over other tracks.</param>
internal sealed record Track(int Index, string? Station, string Column, long Rows, bool Alone)
{
    /// <summary>The station has other speed columns in this file.</summary>
    public bool OneOfSeveral { get; init; }

    /// <summary>What keeps it from being joined with a station's other tracks, such as "daily" or "80m".</summary>
    public string? Kind { get; init; }

    /// <summary>In metres above ground, where the file says.</summary>
    public double? Height { get; init; }
}

internal sealed record TrackRequest(int Track, Readings Into);
