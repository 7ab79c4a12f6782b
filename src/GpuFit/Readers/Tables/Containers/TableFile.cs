namespace GpuFit.Readers;

/// <summary>A table in any format. It has a track for each of its stations and speed columns.</summary>
internal sealed class TableFile : WindFile, ITrackReader
{
    private const int SmallTable = 8 << 20;

    private readonly ReadJob job;
    private readonly TableLayout layout;
    private readonly StationIndex? stations;

    /// <summary>With every column, where <see cref="WindFile.Source"/> may have only those in use.</summary>
    private readonly Source whole;

    /// <summary>Null where the dates need no order, or nothing has settled it.</summary>
    private FieldOrder? order;

    /// <summary>A date that reads both ways while the order is unsettled.</summary>
    private string? ambiguousDate;

    /// <summary>No column explains its repeated times.</summary>
    private volatile bool isSearched;

    // Found when it first disagrees with another file.
    private Standing? standing;
    private QualityLevels? levels;

    private readonly Lazy<bool> statesSeveralHeights;

    public TableFile(Source source, TableHead head, ReadJob job)
        : base(source)
    {
        (this.job, whole) = (job, source);
        layout = new TableLayout(head, source, job, out head);
        statesSeveralHeights = new(HasSeveralHeights);
        if (source.OpenColumns is { } narrow)
        {
            source = source with { Open = narrow(layout.Uses) };
            // Text that is costly to make is made once, not in every pass over a long table.
            Source = source = layout.StationColumns.Length > 0 && source.Bytes > SmallTable ? source.Seekable(job.Store) : source;
        }
        if (layout.Time is null && job.NeedsTimes)
            throw NoDates(head);
        if (layout.Time is { Stamp: >= 0, StampScale: 0 } time
            && head.Data.Find(row => DateOrderSearch.Matters(row[time.Stamp])) is { } example)
            SettleDateOrder(time.Stamp, DateOrderSearch.Hinted(head.Labels[time.Stamp], example[time.Stamp]));
        if (layout.StationColumns.Length > 0 && job.Options.StationBy == StationBy.Auto)
            stations = StationIndex.Of(source, head, layout, order ?? FieldOrder.Dmy, job);
    }

    /// <summary>The columns of a wide table are its own stations, whatever other tables call theirs.</summary>
    public override string Network => HasPoints ? Source.FullName : layout.Format.Network;

    public override bool HasPoints => job.Options.AllColumns && layout.Station is null && stations is null;

    public override bool StatesSeveralHeights => statesSeveralHeights.Value;

    public override IEnumerable<Track> Tracks
    {
        get
        {
            var speeds = layout.Speeds;
            bool seekable = TableRows.CanSeek(Source, layout);
            for (int index = 0; index < (stations?.Entries.Count ?? 1) * speeds.Count; index++)
            {
                var entry = stations?.Entries[index / speeds.Count];
                if (entry is { IsEmpty: true } && stations!.LeftOut.Count > 0)
                    continue;
                var speed = speeds[index % speeds.Count];
                string? station = HasPoints ? speed.ShortName : entry is null ? layout.Station : entry.Name is "" ? null : entry.Name;
                long rows = entry?.Rows ?? (long)(Source.Bytes / layout.BytesARow);
                bool alone = speeds.Count == 1 && (entry is null || stations!.Entries.Count == 1 || (seekable && entry.IsTogether));
                yield return new(index, station, speed.ShortName, rows + rows / 16, alone)
                {
                    OneOfSeveral = speeds.Count > 1 && !HasPoints,
                    Height = speed.Height,
                    Kind = speed.Height is { } height
                        ? $"{Words.Measure(height)}m{(layout.Kind is null ? "" : " " + layout.Kind)}"
                        : layout.Kind,
                };
            }
        }
    }

    public override SeriesOrigin Origin(int track)
    {
        var speed = layout.Speeds[track % layout.Speeds.Count];
        // Where stations have no places of their own, the table's is the first station's.
        var own = stations?.Entries[track / layout.Speeds.Count].Site;
        var place = track < layout.Speeds.Count && own?.Latitude is null ? layout.Site : own;
        string format = Source.Container is { } container ? $"{layout.Format.Name} ({container})" : layout.Format.Name;
        return new(format, speed.Name, speed.Unit.Description, speed.Height ?? (own ?? place)?.Height, place?.Latitude, place?.Longitude)
        {
            PlaceName = (own?.Name ?? place?.Name) is { Length: > 0 } name ? Words.Printable(name, length: 80) : null,
            TimeColumn = layout.NamesOf(layout.Time?.Columns),
            StationColumn = stations is null ? null : layout.NamesOf(layout.StationColumns),
            DirectionColumn = layout.NamesOf([speed.Direction]),
        };
    }

    /// <summary>A logger's file for 5 March is written like its file for 25 March.</summary>
    public override void LearnFrom(IReadOnlyList<WindFile> siblings)
    {
        if (ambiguousDate is null)
            return;
        var settled = siblings.OfType<TableFile>().Where(sibling => sibling.order is not null).DistinctBy(sibling => sibling.order)
            .ToList();
        if (settled.Count == 1)
            (order, ambiguousDate) = (settled[0].order, null);
    }

    public override Vane VaneOf(int track) => layout.Speeds[track % layout.Speeds.Count].Vane;

    public override Standing StandingAt(long time)
    {
        lock (layout)
        {
            standing ??= FindStanding();
            // The levels of several stations do not lie along one run of time.
            if (layout.LevelColumn >= 0 && stations is not { Entries.Count: > 1 })
                levels ??= new(whole, layout, new(layout.Time!, order ?? FieldOrder.Dmy), job.Cancellation);
            return standing.Value with { Level = levels?.At(time) };
        }
    }

    public override ITrackReader ReaderFor(List<int> tracks) => this;

    public void Read(IReadOnlyList<TrackRequest> requests, Action<SourceError> onError, CancellationToken cancellation)
    {
        string? doubt = ambiguousDate is null ? null : $"Its dates read both day first and month first, such as {ambiguousDate}";
        if (doubt is not null && job.NeedsTimes)
            throw new InputException($"{doubt}. Set {Flag.DateOrder} dmy or mdy.");
        string? noTimes = doubt is null ? null : $"{doubt}, so times were not used. Set {Flag.DateOrder} dmy or mdy.";
        if (Scan(requests, layout.Time, cancellation) is { } badTime)
        {
            string problem = $"Many of its times cannot be read, such as {badTime}";
            string cure = order is null
                ? $"Name the right column with {Flag.TimeColumn}."
                : $"Check {Flag.DateOrder} and {Flag.TimeColumn}.";
            if (job.NeedsTimes || job.Options.TimeColumn is not null)
                throw new InputException($"{problem}. {cure}");
            foreach (var request in requests)
            {
                request.Into.Undo(this);
                request.Into.Begin(this, request.Track);
            }
            Scan(requests, time: null, cancellation);
            noTimes = $"{problem}, so times were not used. {cure}";
        }

        foreach (var request in requests)
        {
            var piece = request.Into.Current;
            piece.HasTimes = layout.Time is not null && noTimes is null;
            piece.Warnings.AddRange(noTimes is null ? layout.Warnings : [.. layout.Warnings, new(WarningCode.TimesUnused, noTimes)]);
            piece.HasStationColumn = stations is not null;
            piece.UnitIsAssumed = layout.Speeds[request.Track % layout.Speeds.Count].Unit.IsAssumed;
            if (stations?.Entries[request.Track / layout.Speeds.Count] is { OtherName: { } other } entry)
            {
                piece.Warnings.Add(WarningCode.StationsJoined,
                    $"Stations {Words.Quote(entry.Name)} and {Words.Quote(other)} were read as one, since their names " +
                    "differ only in case or accents. If they are two, rename one.");
            }
            var times = new ReadOnlySpan<long>(request.Into.Times, piece.Start, request.Into.Length - piece.Start);
            if (piece.HasTimes && (layout.Format.TypicalYear || !TimeOrder.Rises(times)))
                ExplainDisorder(request.Into, times, cancellation);
            piece.Timing = layout.Timing;
            layout.Timing.Move(request.Into.Times.AsSpan(piece.Start..request.Into.Length));
        }
        if (stations is not null || layout.Speeds.Count > 1)
            TellOfEmptySeries(requests);
    }

    private Standing FindStanding()
    {
        var byPath = Standing.FromPath(whole, layout.Format.StageOfWord);
        return byPath.Stage == Stage.Final && layout.ProvisionalMark is { } mark ? new(whole.Name, Stage.Provisional, mark) : byPath;
    }

    private bool HasSeveralHeights()
    {
        if (layout.Speeds.Count == 1 && stations is null)
            return false;
        double? first = null;
        foreach (Track track in Tracks)
        {
            if (Origin(track.Index).Height is > 0 and double height && height != (first ??= height))
                return true;
        }
        return false;
    }

    /// <summary>Times that do not rise may lack a column, or be those of a typical year.</summary>
    private void ExplainDisorder(Readings readings, ReadOnlySpan<long> times, CancellationToken cancellation)
    {
        if (!isSearched && job.Options.StationBy == StationBy.Auto
            && MissedColumn.Repeats(times, readings.Speeds.AsSpan(readings.Current.Start)) is > 0 and int repeats)
        {
            MissedColumn.Refuse(whole, layout, new(layout.Time!, order ?? FieldOrder.Dmy), repeats, cancellation);
            isSearched = true;
        }
        TypicalYear.Gather(readings, layout.Format.TypicalYear);
    }

    /// <summary>A lidar's range or a network's rain gauges leave series without a reading, which is no error beside others.</summary>
    private void TellOfEmptySeries(IReadOnlyList<TrackRequest> requests)
    {
        if (stations is { LeftOut: [_, ..] gauges }
            && requests.FirstOrDefault(request => request.Track == Tracks.First().Index) is { } first)
        {
            first.Into.Current.Warnings.Add(WarningCode.ColumnsLeftOut,
                $"{Words.Count(gauges.Count, "other station")} of its file had no readings: " +
                $"{Words.List(gauges.Select(entry => entry.Name))}.");
        }
        if (layout.Speeds.Count == 1 || job.Options.Columns.Count > 0 || job.Options.AllColumns)
            return;
        var byEmptiness = requests.ToLookup(
            request => !request.Into.Speeds.AsSpan(request.Into.Current.Start..request.Into.Length).ContainsAnyExcept(Readings.Missing));
        if (byEmptiness[false].FirstOrDefault() is not { } sound || !byEmptiness.Contains(true))
            return;
        foreach (var request in byEmptiness[true])
            request.Into.Current.MayBeEmpty = true;
        var names = byEmptiness[true].Select(request => Words.Quote(layout.Speeds[request.Track % layout.Speeds.Count].Name));
        sound.Into.Current.Warnings.Add(WarningCode.ColumnsLeftOut, $"{Source.Name} has no readings in {Words.List(names.Distinct())}.");
    }

    /// <summary>Returns an example if so many times cannot be read that their column must be at fault.</summary>
    private string? Scan(IReadOnlyList<TrackRequest> requests, TimeLayout? time, CancellationToken cancellation)
    {
        var readers = new ColumnReader[requests.Count];
        for (int i = 0; i < readers.Length; i++)
            readers[i] = new(layout, layout.Speeds[requests[i].Track % layout.Speeds.Count], requests[i].Into, job);
        if (Scan(readers, time, cancellation) is { } badTime)
            return badTime;
        if (job.NeedsDirections)
            new VaneRepair(layout, job, again => Scan(again, time, cancellation)).Mend(requests);
        return null;
    }

    private string? Scan(ColumnReader[] readers, TimeLayout? time, CancellationToken cancellation)
    {
        string? badTime = ScanRows(readers, time, cancellation);
        foreach (ColumnReader reader in readers)
            reader.FinishAir();
        return badTime;
    }

    private string? ScanRows(ColumnReader[] readers, TimeLayout? time, CancellationToken cancellation)
    {
        var clock = time is null ? null : new RowClock(time, order ?? FieldOrder.Dmy);
        if (stations is null && readers.Length == 1 && PlainRows.Suit(layout, readers[0], clock))
        {
            using var text = Source.Open();
            var plain = new PlainRows(layout, readers[0], clock);
            return plain.Read(text, cancellation) is { } rest
                ? Finish(new(rest, layout, layout.FirstLine + plain.Count), long.MaxValue, plain.Count)
                : null;
        }
        if (stations is not { Entries.Count: > 1 })
            return Finish(TableRows.Open(Source, layout), long.MaxValue, 0);
        var entries = readers.Select(reader => stations.Entries[reader.Into.Current.Track / layout.Speeds.Count]).ToList();
        var first = entries.MinBy(entry => entry.FirstLine)!;
        return Finish(TableRows.Open(Source, layout, first.Offset, first.FirstLine), entries.Max(entry => entry.LastLine), 0);

        string? Finish(TableRows rows, long lastLine, long rowsBefore)
        {
            using (rows)
            {
                var scan = new TableScan(rows, layout, stations, clock, readers);
                scan.Run(lastLine, rowsBefore, cancellation);
                foreach (var reader in readers)
                {
                    if (reader.Suspects > 0)
                        reader.Into.Current.Warnings.Add(WarningCode.CalmsMissing, layout.Format.Suspicion!.Warning);
                }
                return scan.HasManyBadTimes ? scan.FirstBadTime : null;
            }
        }
    }

    private InputException NoDates(TableHead head)
    {
        List<int> others = [.. Enumerable.Range(0, head.Labels.Length).Where(column => !layout.Uses(column))];
        return new("It has no dates, which this job needs. " + (others.Count == 0
            ? $"Add a column of them ({Flag.TimeColumn}), or leave out the option that needs them."
            : $"If {(others.Count > 1 ? "one of " : "")}{head.ColumnList(others)} holds them, name it with {Flag.TimeColumn}, " +
                "which takes several columns too."));
    }

    private void SettleDateOrder(int column, FieldOrder? hint)
    {
        if (job.Options.DateOrder is { } asked)
        {
            order = asked == DateOrder.Dmy ? FieldOrder.Dmy : FieldOrder.Mdy;
            return;
        }
        var search = new DateOrderSearch();
        using var rows = TableRows.Open(Source, layout);
        while (!search.IsSettled && rows.Read())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            search.Look(rows.Csv.GetSpan(column), rows.Line);
        }
        order = search.Order ?? hint ?? layout.Format.DateOrder ?? search.Continuing;
        ambiguousDate = order is null ? search.Ambiguous : null;
    }
}
