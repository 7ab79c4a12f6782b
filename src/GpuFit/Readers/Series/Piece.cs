namespace GpuFit.Readers;

/// <summary>The rows that one track gave to a series, and what was wrong with them.</summary>
internal sealed class Piece(WindFile file, int track, int start)
{
    public WindFile File { get; } = file;

    public int Track { get; } = track;

    public SeriesOrigin Origin => Spare is null ? File.Origin(Track) : File.Origin(Track) with { DirectionColumn = Spare.Name };

    public Vane Vane => Spare?.Vane ?? File.VaneOf(Track);

    /// <summary>The vane that was read, where the track's own was out of order.</summary>
    public SpareVane? Spare { get; set; }

    /// <summary>The files that the rows came from.</summary>
    public IReadOnlyList<string> Sources { get => field ??= [.. File.Sources.Select(source => source.Name)]; set; }

    public int Start { get; set; } = start;

    public bool HasTimes { get; set; }

    /// <summary>Null for a file that cannot have times.</summary>
    public Timing? Timing { get; set; }

    /// <summary>Stands in for <see cref="WindFile.StandingAt"/> where the rows come from only some files of a grid.</summary>
    public Func<long, Standing>? Standings { get; set; }

    public bool HasDirections { get; set; }

    public bool HasCounts { get; set; }

    public bool HasStationColumn { get; set; }

    /// <summary>Other sensors of its file have readings, so it is no error if this one has none.</summary>
    public bool MayBeEmpty { get; set; }

    public bool UnitIsAssumed { get; set; }

    /// <summary>Rows whose speed is not a number.</summary>
    public RowTally Text { get; } = new();

    public RowTally OutOfRange { get; } = new();

    /// <summary>Rows without a readable time or with the wrong number of fields. They have no place among the readings.</summary>
    public RowTally Malformed { get; } = new();

    /// <summary>Null unless temperature and pressure were read.</summary>
    public AirTally? Air { get; set; }

    public List<Warning> Warnings { get; } = [];

    /// <summary>At a time of the series.</summary>
    public Standing StandingAt(long time)
    {
        long own = time - (Timing?.Shift ?? 0);
        return Standings?.Invoke(own) ?? File.StandingAt(own);
    }
}

internal sealed record SpareVane(string Name, Vane Vane);

/// <summary>How many rows had a fault, and which was the first.</summary>
internal sealed class RowTally
{
    public long Count { get; private set; }

    public string? First { get; set; }

    /// <summary>Counts a row, and says whether it is the first, which the caller then describes.</summary>
    public bool Add() => Count++ == 0;

    public void Add(long rows, string first) => (Count, First) = (Count + rows, First ?? first);
}
