namespace GpuFit.Readers;

/// <summary>Joins the rows of a series' files in time order, counts and removes the unusable ones, and checks the rest.</summary>
internal sealed class StationBuilder(string name, Readings readings, ReadOptions options)
{
    private readonly List<Piece> pieces = readings.Pieces;
    private readonly bool hasTimes = readings.Length > 0 && readings.Pieces.TrueForAll(piece => piece.HasTimes);

    // What the steps find.
    private readonly List<Warning> warnings = [];
    private Coverage? coverage;
    private IReadOnlyList<Stretch> stuck = [];
    private Zone? zone;
    private long missing;
    private long rejected;
    private long duplicates;

    private Span<double> Speeds => readings.Speeds.AsSpan(0, readings.Length);

    private long[] Times => readings.Timeline?.Times ?? readings.Times;

    public Station Build()
    {
        readings.FillOptionalColumns();
        ResolveDirections();
        ReportBadRows();
        RejectAboveMaxSpeed();

        if (FillsSharedTimeline())
            AdoptSharedTimeline();
        else if (hasTimes)
            TidyRowsWithTimes();
        else
            TidyRowsWithoutTimes();

        NameClock();
        CheckSpeeds();
        RoundSpeeds();
        return Assemble();
    }

    public string WhyEmpty(Station station)
    {
        string column = $"column {Words.Quote(station.Origin.Column)} of {Words.List(station.Sources)}";
        string lack = options.NotWind ? "No usable values" : "No usable wind";
        if (station.Rejected > 0)
            return $"{lack} in {column}. {string.Join(' ', warnings.Select(warning => warning.Text))}";
        if (station.Missing > 0)
            return $"{lack}: every reading in {column} is missing ({Words.Count(station.Missing, "row")}).";
        if (options.From is null && options.To is null)
            return $"{lack}: there are no readings in {column}.";
        return $"{lack}: no row of {Words.List(station.Sources)} lies within {Flag.From} and {Flag.To}.";
    }

    /// <summary>Leaves degrees from north that the wind blows from.</summary>
    private void ResolveDirections()
    {
        if (!readings.HasDirections)
            return;
        for (int i = 0; i < pieces.Count; i++)
            DirectionRange.Check(DirectionsOfPiece(i), pieces[i].Vane, pieces[i].Warnings);
        SignedDirections.Resolve(readings.Directions.AsSpan(0, readings.Length));
        for (int i = 0; i < pieces.Count; i++)
        {
            if (pieces[i].Vane == Vane.Downwind)
                TurnRound(DirectionsOfPiece(i));
        }
    }

    private Span<float> DirectionsOfPiece(int piece) => readings.Directions.AsSpan(pieces[piece].Start..readings.End(piece));

    private static void TurnRound(Span<float> directions)
    {
        foreach (ref float direction in directions)
            direction = (direction + 180) % 360;
    }

    private void ReportBadRows()
    {
        warnings.AddRange(pieces.SelectMany(piece => piece.Warnings).Distinct());
        BadRows.Warn(pieces, options, readings.Length, warnings);
        // Malformed rows have no place among the readings, so RemoveUnusable will not count them.
        foreach (Piece piece in pieces)
            rejected += piece.Malformed.Count;
    }

    private void RejectAboveMaxSpeed()
    {
        if (options.MaxSpeed is { } highest)
            SpeedEdits.RejectAbove(highest, readings, warnings);
    }

    /// <summary>Most points of a grid have a usable reading at each of the grid's times, and so have nothing to sort or remove.</summary>
    private bool FillsSharedTimeline() =>
        readings.Timeline?.Sampling is not null
        && options.DropStuckHours is null
        && VectorScans.FirstNegative(Speeds) == readings.Length;

    private void AdoptSharedTimeline()
    {
        Timeline timeline = readings.Timeline!;
        FindStuckRuns(timeline.Sampling!);
        warnings.AddRange(timeline.Warnings);
        coverage = timeline.Coverage;
    }

    private void TidyRowsWithTimes()
    {
        readings.OwnTimes();
        duplicates = TimeOrder.Join(readings, warnings);

        // The record's period takes in the unusable rows at its ends.
        long start = readings.Times[0];
        long end = readings.Times[readings.Length - 1];
        RemoveUnusable();
        if (readings.Length == 0)
            return;

        Sampling sampling = MeasureSampling(start, end);
        if (DropStuckRuns(sampling))
            sampling = MeasureSampling(start, end);
        FindStuckRuns(sampling);
        coverage = sampling.Describe(warnings);
    }

    private void TidyRowsWithoutTimes()
    {
        readings.OwnTimes();
        RemoveUnusable();
        if (readings.HasCounts)
            return;
        if (pieces.Count > 1)
        {
            warnings.Add(WarningCode.JoinedWithoutTimes,
                $"Its {pieces.Count} files were joined without times, so any readings that they share count twice.");
        }
        if (!options.NotWind)
            StuckRuns.WarnWithoutTimes(Speeds, warnings);
    }

    private Sampling MeasureSampling(long start, long end) => new(readings.Times.AsSpan(0, readings.Length), start, end);

    /// <summary>Removes the runs that the user asked to be rid of, and says whether there were any.</summary>
    private bool DropStuckRuns(Sampling sampling)
    {
        if (options.DropStuckHours is not { } hours)
            return false;
        bool foundAny = StuckRuns.Reject(readings, sampling.LongestInterval, hours, warnings);
        if (foundAny)
            RemoveUnusable();
        return foundAny;
    }

    private void FindStuckRuns(Sampling sampling)
    {
        if (options.NotWind)
            return;
        var runs = StuckRuns.Find(Speeds, Times, sampling.LongestInterval);
        runs.Warn(warnings);
        stuck = runs.Stretches;
    }

    /// <summary>Missing and rejected rows are marked by negative speeds. The usable rows between them move up, a run at a time.</summary>
    private void RemoveUnusable()
    {
        Span<double> speeds = Speeds;
        int kept = 0;
        int row = 0;
        while (row < speeds.Length)
        {
            int usable = VectorScans.FirstNegative(speeds[row..]);
            readings.Move(row, kept, usable);
            kept += usable;
            row += usable;
            while (row < speeds.Length && speeds[row] < 0)
            {
                CountUnusable(row);
                row++;
            }
        }
        readings.Length = kept;
    }

    private void CountUnusable(int row)
    {
        long count = readings.HasCounts ? (long)readings.Counts[row] : 1;
        if (readings.Speeds[row] == Readings.Missing)
            missing += count;
        else
            rejected += count;
    }

    /// <summary>A series is on a named clock only if all its files are.</summary>
    private void NameClock()
    {
        if (!hasTimes)
            return;
        string? clock = pieces[0].Timing?.ClockName;
        if (pieces.TrueForAll(piece => piece.Timing?.ClockName == clock))
        {
            zone = pieces[0].Timing?.Zone;
            coverage = coverage is null ? null : coverage with { TimeZone = clock };
        }
        if (options.TimeZone is not null && pieces.Find(piece => piece.Timing?.Zone is null) is { Timing: { } timing } unmoved)
        {
            string why = timing.Clock.IsDaily ? "stand for whole days" : "are local already, with no offset stated";
            warnings.Add(WarningCode.TimeZoneUnused,
                $"The times of {unmoved.File.Source.Name} {why}, so {Flag.TimeZone} did not move them.");
        }
    }

    private void CheckSpeeds()
    {
        if (readings.Length == 0 || pieces[0].File.IsBinned || options.NotWind)
            return;
        ReadOnlySpan<double> counts = readings.HasCounts ? readings.Counts.AsSpan(0, readings.Length) : [];
        double? highestBelowSpikes = Spikes.Warn(Speeds, counts, hasTimes ? Times : [], warnings);
        if (pieces.Exists(piece => piece.UnitIsAssumed))
            AssumedUnit.Check(Speeds, counts, highestBelowSpikes, warnings);
    }

    /// <summary>This comes after the checks, since it would make flat runs. Bins keep their centres.</summary>
    private void RoundSpeeds()
    {
        if (options.Round is { } step && !pieces.Exists(piece => piece.File.IsBinned))
            SpeedEdits.Round(Speeds, step);
    }

    private Station Assemble()
    {
        int length = readings.Length;
        return new Station
        {
            Name = name,
            Sources = ListSources(),
            Origin = (pieces.FindLast(piece => piece.UnitIsAssumed) ?? pieces[^1]).Origin,
            Speeds = readings.Speeds.AsMemory(0, length),
            Times = hasTimes ? Times.AsMemory(0, length) : default,
            Directions = readings.HasDirections ? readings.Directions.AsMemory(0, length) : default,
            Counts = readings.HasCounts ? readings.Counts.AsMemory(0, length) : default,
            BinEdges = pieces.TrueForAll(piece => piece.File.IsBinned) ? pieces[0].File.BinEdges : [],
            Zone = zone,
            Coverage = coverage,
            Stuck = stuck,
            AirDensity = options.AutoAirDensity ? AirTally.Mean(pieces, warnings) : null,
            SampledAir = options.AutoAirDensity ? null : AirTally.Sample(pieces),
            Missing = missing,
            Rejected = rejected,
            Duplicates = duplicates,
            Warnings = warnings,
        };
    }

    private IReadOnlyList<string> ListSources()
    {
        if (pieces is [var only])
            return only.Sources;
        // The pieces of a grid share one long list, which need be gone through only once.
        IEnumerable<IReadOnlyList<string>> lists = pieces.Select(piece => piece.Sources).Distinct();
        return [.. lists.SelectMany(names => names).Distinct()];
    }
}
