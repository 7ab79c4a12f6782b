namespace GpuFit.Readers;

/// <summary>
/// Puts the rows of a series in time order. Where several files give one time, it keeps the rows of one file, and the rest are duplicates.
/// </summary>
internal sealed class TimeOrder
{
    /// <summary>Two files' speeds may differ by this much, in m/s, through rounding alone.</summary>
    private const double Rounding = 0.11;

    private readonly Readings readings;

    /// <summary>The numbers of the rows. The steps rearrange these, and the rows themselves are moved once, at the end.</summary>
    private readonly int[] order;

    /// <summary>For each row, the number of the piece that it came from.</summary>
    private readonly int[] fileOf;

    /// <summary>Rows whose own file has already given their time. They are kept.</summary>
    private readonly RowTally repeats = new();

    /// <summary>Times for which two files give different speeds, and no mark says which is right.</summary>
    private readonly RowTally conflicts = new();

    /// <summary>Times at which a provisional speed gave way to a different, more final one.</summary>
    private readonly RowTally replacements = new();

    /// <summary>How many rows at the start of <see cref="order"/> are to stay.</summary>
    private int kept;

    private TimeOrder(Readings readings)
    {
        this.readings = readings;
        order = new int[readings.Length];
        fileOf = new int[readings.Length];
    }

    /// <summary>Returns the number of duplicates removed.</summary>
    public static long Join(Readings readings, List<Warning> warnings) =>
        Rises(readings.Times.AsSpan(0, readings.Length)) ? 0 : new TimeOrder(readings).Rearrange(warnings);

    /// <summary>Whether every time is later than the one before.</summary>
    public static bool Rises(ReadOnlySpan<long> times)
    {
        while (times.Length >= 2)
        {
            if (times[1] <= times[0])
                return false;
            // Times that go on by the same step rise too, so skip to the last of them.
            int evenlySpaced = VectorScans.EvenlySpaced(times);
            times = times[(evenlySpaced - 1)..];
        }
        return true;
    }

    private long Rearrange(List<Warning> warnings)
    {
        ListRowsFileByFile();
        if (!IsSorted())
            SortByTime();
        DropDuplicates();
        readings.Select(order.AsSpan(0, kept));
        WarnOfRepeats(warnings);
        WarnOfConflicts(warnings);
        return order.Length - kept;
    }

    /// <summary>The file that starts first comes first, and so has the first claim to a time that others give too.</summary>
    private void ListRowsFileByFile()
    {
        IEnumerable<int> files = Enumerable.Range(0, readings.Pieces.Count).Where(HasRows).OrderBy(StartTime);
        int listed = 0;
        foreach (int file in files)
        {
            int end = readings.End(file);
            for (int row = readings.Pieces[file].Start; row < end; row++)
            {
                fileOf[row] = file;
                order[listed++] = row;
            }
        }
    }

    private bool HasRows(int file) => readings.End(file) > readings.Pieces[file].Start;

    /// <summary>A file may run backwards.</summary>
    private long StartTime(int file)
    {
        long first = readings.Times[readings.Pieces[file].Start];
        long last = readings.Times[readings.End(file) - 1];
        return Math.Min(first, last);
    }

    private long TimeAt(int place) => readings.Times[order[place]];

    private bool IsSorted()
    {
        for (int place = 1; place < order.Length; place++)
        {
            if (TimeAt(place) < TimeAt(place - 1))
                return false;
        }
        return true;
    }

    /// <summary>
    /// Rows of one time must keep their order, which Array.Sort does not promise. So each key holds a row's time in its upper 36 bits,
    /// and the row's present place in the lower 28.
    /// </summary>
    private void SortByTime()
    {
        const int PlaceBits = 28;
        const long PlaceMask = (1 << PlaceBits) - 1;
        long[] keys = new long[order.Length];
        for (int place = 0; place < keys.Length; place++)
            keys[place] = (TimeAt(place) << PlaceBits) + place;
        Array.Sort(keys);

        int[] unsorted = [.. order];
        for (int place = 0; place < keys.Length; place++)
            order[place] = unsorted[keys[place] & PlaceMask];
    }

    private void DropDuplicates()
    {
        int start = 0;
        while (start < order.Length)
        {
            long time = TimeAt(start);
            int end = start + 1;
            while (end < order.Length && TimeAt(end) == time)
                end++;
            KeepOneFile(order.AsSpan(start..end), time);
            start = end;
        }
    }

    /// <summary>Of the rows of one time, keeps those of one file.</summary>
    private void KeepOneFile(ReadOnlySpan<int> rows, long time)
    {
        int chosen = rows[0];
        if (rows.Length > 1)
        {
            chosen = MostFinal(rows, time);
            NoteDisagreements(rows, chosen, time);
        }

        int keptBefore = kept;
        foreach (int row in rows)
        {
            if (fileOf[row] != fileOf[chosen])
                continue;
            if (kept > keptBefore)
                Count(repeats, time);
            order[kept++] = row;
        }
    }

    /// <summary>A gap in one file does not hide a reading in the next. If none is usable, the first row stands for them all.</summary>
    private int FirstUsable(ReadOnlySpan<int> rows)
    {
        foreach (int row in rows)
        {
            if (IsUsable(row))
                return row;
        }
        return rows[0];
    }

    /// <summary>The first usable row that no other outranks. Files that agree are not asked for their marks, which may be costly.</summary>
    private int MostFinal(ReadOnlySpan<int> rows, long time)
    {
        int chosen = FirstUsable(rows);
        if (AllAgree(rows, chosen))
            return chosen;
        foreach (int row in rows)
        {
            if (IsRival(row, chosen) && StandingOf(row, time).Outranks(StandingOf(chosen, time)))
                chosen = row;
        }
        return chosen;
    }

    private bool AllAgree(ReadOnlySpan<int> rows, int chosen)
    {
        foreach (int row in rows)
        {
            if (!IsRival(row, chosen))
                continue;
            if (readings.Speeds[row] != readings.Speeds[chosen])
                return false;
            if (readings.HasDirections && !readings.Directions[row].Equals(readings.Directions[chosen]))
                return false;
        }
        return true;
    }

    /// <summary>Only the first usable reading of each other file is compared, and a time counts once in each tally.</summary>
    private void NoteDisagreements(ReadOnlySpan<int> rows, int chosen, long time)
    {
        int lastFile = -1;
        bool isReplaced = false;
        bool isConflict = false;
        foreach (int row in rows)
        {
            if (!IsRival(row, chosen) || fileOf[row] == lastFile)
                continue;
            lastFile = fileOf[row];
            if (Math.Abs(readings.Speeds[row] - readings.Speeds[chosen]) <= Rounding)
                continue;
            Standing winner = StandingOf(chosen, time);
            Standing loser = StandingOf(row, time);
            if (winner.Outranks(loser))
            {
                if (!isReplaced && replacements.Add())
                    replacements.First = $"{DescribeChoice(time, winner, loser)}, which {loser.ExplainLoss(winner)}";
                isReplaced = true;
            }
            else
            {
                if (!isConflict && conflicts.Add())
                    conflicts.First = DescribeChoice(time, winner, loser);
                isConflict = true;
            }
        }
    }

    private static string DescribeChoice(long time, Standing winner, Standing loser) =>
        $"first at {Words.Time(time)}. There {winner.File} was kept over {loser.File}";

    private Standing StandingOf(int row, long time) => readings.Pieces[fileOf[row]].StandingAt(time);

    private bool IsRival(int row, int chosen) => fileOf[row] != fileOf[chosen] && IsUsable(row);

    private bool IsUsable(int row) => readings.Speeds[row] >= 0;

    private static void Count(RowTally tally, long time)
    {
        bool isFirst = tally.Add();
        if (isFirst)
            tally.First = Words.Time(time);
    }

    private void WarnOfRepeats(List<Warning> warnings)
    {
        if (repeats.Count == 0)
            return;
        string text = $"Kept {Words.Count(repeats.Count, "row")} whose time is repeated within a file, first at {repeats.First}.";
        bool halfAreRepeats = repeats.Count * 2 >= kept;
        if (halfAreRepeats && !readings.Pieces.TrueForAll(piece => piece.HasStationColumn))
            text += $" If the file holds several stations, name their column with {Flag.StationColumn}.";
        warnings.Add(WarningCode.RepeatedTimes, text);
    }

    private void WarnOfConflicts(List<Warning> warnings)
    {
        if (replacements.Count > 0)
        {
            warnings.Add(WarningCode.ProvisionalReplaced,
                $"Its files give different readings for {Words.Count(replacements.Count, "time")}, {replacements.First}.");
        }
        if (conflicts.Count > 0)
        {
            warnings.Add(WarningCode.ConflictingFiles,
                $"Its files give different readings for {Words.Count(conflicts.Count, "time")}, {conflicts.First}, as the earlier file: " +
                $"neither is marked as more final. If they are different series, use {Flag.StationBy} file.");
        }
    }
}
