namespace GpuFit.Readers;

/// <summary>Joins the rows of a series' files in time order, counts and removes the unusable ones, and checks the rest.</summary>
internal sealed class StationBuilder(string name, Readings readings, ReadOptions options)
{
    private const double HighMean = 12;

    private readonly List<Piece> pieces = readings.Pieces;
    private readonly List<Warning> warnings = [];
    private IReadOnlyList<Stretch> stuck = [];
    private long missing;
    private long rejected;
    private long duplicates;

    private long[] Times => readings.Timeline?.Times ?? readings.Times;

    public Station Build()
    {
        readings.FillOptionalColumns();
        if (readings.HasDirections)
            ResolveDirections();
        WarnOfRejectedRows();
        if (options.MaxSpeed is { } highest)
            SpeedEdits.RejectAbove(highest, readings, warnings);
        bool timed = pieces.TrueForAll(piece => piece.HasTimes) && readings.Length > 0;
        if (!timed && pieces.Count > 1 && !readings.HasCounts)
            warnings.Add(WarningCode.JoinedWithoutTimes,
                $"Its {pieces.Count} files were joined without times, so any readings that they share count twice.");
        Coverage? coverage = IsWholeTimeline() ? CheckWholeTimeline(readings.Timeline!) : PutInOrder(timed);
        WarnOfSpeeds(timed);
        // Last, or it would make flat runs. Bins keep their centres.
        if (options.Round is { } step && !pieces.Exists(piece => piece.File.IsBinned))
            SpeedEdits.Round(readings.Speeds.AsSpan(0, readings.Length), step);

        int length = readings.Length;
        return new Station
        {
            Name = name,
            Sources = pieces is [var only] ? only.Sources
                : [.. pieces.Select(piece => piece.Sources).Distinct().SelectMany(names => names).Distinct()],
            Origin = (pieces.FindLast(piece => piece.UnitIsAssumed) ?? pieces[^1]).Origin,
            Speeds = readings.Speeds.AsMemory(0, length),
            Times = timed ? Times.AsMemory(0, length) : default,
            Directions = readings.HasDirections ? readings.Directions.AsMemory(0, length) : default,
            Counts = readings.HasCounts ? readings.Counts.AsMemory(0, length) : default,
            BinEdges = pieces.TrueForAll(piece => piece.File.IsBinned) ? pieces[0].File.BinEdges : [],
            Coverage = coverage,
            Stuck = stuck,
            AirDensity = pieces.Exists(piece => piece.Air is not null) ? AirTally.Mean(pieces, warnings) : null,
            Missing = missing,
            Rejected = rejected,
            Duplicates = duplicates,
            Warnings = warnings,
        };
    }

    public string WhyEmpty(Station station)
    {
        string column = $"column {Words.Quote(station.Origin.Column)} of {Words.List(station.Sources)}";
        if (station.Rejected > 0)
            return $"No usable wind in {column}. {string.Join(' ', warnings.Select(warning => warning.Text))}";
        if (station.Missing > 0)
            return $"No usable wind: every reading in {column} is missing ({Words.Count(station.Missing, "row")}).";
        return options.From is null && options.To is null
            ? $"No usable wind: there are no readings in {column}."
            : $"No usable wind: no row of {Words.List(station.Sources)} lies within {Flag.From} and {Flag.To}.";
    }

    private void ResolveDirections()
    {
        for (int i = 0; i < pieces.Count; i++)
            DirectionRange.Check(readings.Directions.AsSpan(pieces[i].Start..readings.End(i)), pieces[i].Vane, pieces[i].Warnings);
        SignedDirections.Resolve(readings.Directions.AsSpan(0, readings.Length));
        for (int i = 0; i < pieces.Count; i++)
        {
            if (pieces[i].Vane != Vane.Downwind)
                continue;
            foreach (ref float direction in readings.Directions.AsSpan(pieces[i].Start..readings.End(i)))
                direction = (direction + 180) % 360;
        }
    }

    /// <summary>It has a usable reading at each of the times that it shares with others, and those are in order.</summary>
    private bool IsWholeTimeline() => readings.Timeline?.Sampling is not null && options.DropStuckHours is null
        && VectorScans.FirstNegative(readings.Speeds.AsSpan(0, readings.Length)) == readings.Length;

    private Coverage? CheckWholeTimeline(Timeline timeline)
    {
        FindStuckRuns(timeline.Sampling!);
        warnings.AddRange(timeline.Warnings);
        return timeline.Coverage;
    }

    /// <summary>Leaves the usable rows, in the order of their times if they have any.</summary>
    private Coverage? PutInOrder(bool timed)
    {
        readings.OwnTimes();
        duplicates = timed ? TimeOrder.Join(readings, warnings) : 0;
        (long start, long end) = timed ? (readings.Times[0], readings.Times[readings.Length - 1]) : default;
        RemoveUnusable();
        if (!timed || readings.Length == 0)
        {
            if (!readings.HasCounts)
                StuckRuns.WarnWithoutTimes(readings.Speeds.AsSpan(0, readings.Length), warnings);
            return null;
        }
        var sampling = new Sampling(readings.Times.AsSpan(0, readings.Length), start, end);
        if (options.DropStuckHours is { } hours && StuckRuns.Reject(readings, sampling.LongestInterval, hours, warnings))
        {
            RemoveUnusable();
            sampling = new Sampling(readings.Times.AsSpan(0, readings.Length), start, end);
        }
        FindStuckRuns(sampling);
        return sampling.Describe(warnings);
    }

    private void FindStuckRuns(Sampling sampling)
    {
        var runs = StuckRuns.Find(readings.Speeds.AsSpan(0, readings.Length), Times, sampling.LongestInterval);
        runs.Warn(warnings);
        stuck = runs.Stretches;
    }

    private void WarnOfRejectedRows()
    {
        warnings.AddRange(pieces.SelectMany(piece => piece.Warnings).Distinct());
        Warn(piece => piece.OutOfRange, "reading", $"below 0 or above {Limits.Speed} m/s",
            $" If that is a code for no reading, say so with {Flag.Missing}.");
        Warn(piece => piece.Text, "reading", "of text that is not a number",
            $" If that is a code for no reading, say so with {Flag.Missing}.");
        rejected = Warn(piece => piece.Malformed, "row", "that could not be read", "");

        long Warn(Func<Piece, RowTally> tally, string noun, string what, string cure)
        {
            if (pieces.Find(piece => tally(piece).Count > 0) is not { } first)
                return 0;
            long count = pieces.Sum(piece => tally(piece).Count);
            string file = pieces.Count > 1 && first.Sources.Count == 1 ? $" of {first.File.Source.Name}" : "";
            warnings.Add(WarningCode.RejectedRows,
                $"Rejected {Words.Count(count, noun)} {what}{(count > 1 ? ", the first" : ":")} {tally(first).First}{file}.{cure}");
            return count;
        }
    }

    private void RemoveUnusable()
    {
        var speeds = readings.Speeds.AsSpan(0, readings.Length);
        int kept = 0;
        for (int at = 0; at < speeds.Length;)
        {
            int usable = VectorScans.FirstNegative(speeds[at..]);
            readings.Move(at, kept, usable);
            kept += usable;
            for (at += usable; at < speeds.Length && speeds[at] < 0; at++)
            {
                long rows = readings.HasCounts ? (long)readings.Counts[at] : 1;
                missing += speeds[at] == Readings.Missing ? rows : 0;
                rejected += speeds[at] == Readings.Missing ? 0 : rows;
            }
        }
        readings.Length = kept;
    }

    private void WarnOfSpeeds(bool timed)
    {
        if (readings.Length == 0 || pieces[0].File.IsBinned)
            return;
        var speeds = readings.Speeds.AsSpan(0, readings.Length);
        ReadOnlySpan<double> counts = readings.HasCounts ? readings.Counts.AsSpan(0, readings.Length) : [];
        double? rest = Spikes.Warn(speeds, counts, timed ? Times : [], warnings);
        if (!pieces.Exists(piece => piece.UnitIsAssumed))
            return;
        double mean = counts.IsEmpty && rest is null ? VectorScans.Sum(speeds) / speeds.Length
            : MeanUpTo(rest ?? Limits.Speed, speeds, counts);
        string? doubt = UnitSteps.Doubt(speeds)
            ?? (mean > HighMean ? $"a mean of {Words.Measure(mean)} m/s is very high. Set {Flag.Unit}." : null);
        if (doubt is not null)
            warnings.Add(WarningCode.UnitDoubtful, $"The file states no unit, so m/s was assumed, but {doubt}");
    }

    private static double MeanUpTo(double highest, ReadOnlySpan<double> speeds, ReadOnlySpan<double> counts)
    {
        double sum = 0, total = 0;
        for (int i = 0; i < speeds.Length; i++)
        {
            double count = speeds[i] > highest ? 0 : counts.IsEmpty ? 1 : counts[i];
            (sum, total) = (sum + speeds[i] * count, total + count);
        }
        return sum / total;
    }
}
