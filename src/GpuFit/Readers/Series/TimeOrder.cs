namespace GpuFit.Readers;

/// <summary>Puts the rows of a series in time order, and removes those whose time an earlier file already gave.</summary>
internal static class TimeOrder
{
    /// <summary>Returns the number of duplicates removed.</summary>
    public static long Join(Readings readings, List<Warning> warnings)
    {
        var times = readings.Times.AsSpan(0, readings.Length);
        if (Rises(times))
            return 0;

        int[] order = InTimeOrder(readings, out int[] fileOf);
        var repeats = new RowTally();
        var conflicts = new RowTally();
        int kept = 0;
        for (int start = 0, end; start < order.Length; start = end)
        {
            long time = times[order[start]];
            for (end = start + 1; end < order.Length && times[order[end]] == time;)
                end++;
            var rows = order.AsSpan(start..end);
            int chosen = FirstUsable(rows, readings.Speeds);
            if (Conflicts(rows, chosen, fileOf, readings.Speeds) && conflicts.Add())
                conflicts.First = Words.Time(time);
            int before = kept;
            foreach (int row in rows)
            {
                if (fileOf[row] != fileOf[chosen])
                    continue;
                if (kept > before && repeats.Add())
                    repeats.First = Words.Time(time);
                order[kept++] = row;
            }
        }
        readings.Select(order.AsSpan(0, kept));

        if (repeats.Count > 0)
        {
            string cure = repeats.Count * 2 >= kept && !readings.Pieces.TrueForAll(piece => piece.HasStationColumn)
                ? $" If the file holds several stations, name their column with {Flag.StationColumn}."
                : "";
            warnings.Add(WarningCode.RepeatedTimes,
                $"Kept {Words.Count(repeats.Count, "row")} whose time is repeated within a file, first at {repeats.First}.{cure}");
        }
        if (conflicts.Count > 0)
        {
            warnings.Add(WarningCode.ConflictingFiles,
                $"Its files give different speeds for {Words.Count(conflicts.Count, "time")}, first at {conflicts.First}, " +
                $"and the earlier file's were kept. If they are different series, use {Flag.StationBy} file.");
        }
        return order.Length - kept;
    }

    public static bool Rises(ReadOnlySpan<long> times)
    {
        for (; times.Length >= 2; times = times[(VectorScans.EvenlySpaced(times) - 1)..])
        {
            if (times[1] <= times[0])
                return false;
        }
        return true;
    }

    /// <summary>The rows by time, then by the time their file starts, then by their place in it.</summary>
    private static int[] InTimeOrder(Readings readings, out int[] fileOf)
    {
        var files = Enumerable.Range(0, readings.Pieces.Count)
            .Where(piece => readings.End(piece) > readings.Pieces[piece].Start)
            .OrderBy(piece => Math.Min(readings.Times[readings.Pieces[piece].Start], readings.Times[readings.End(piece) - 1]));
        int[] order = new int[readings.Length];
        fileOf = new int[readings.Length];
        int filled = 0;
        bool sorted = true;
        foreach (int piece in files)
        {
            for (int row = readings.Pieces[piece].Start, end = readings.End(piece); row < end; row++)
            {
                sorted &= filled == 0 || readings.Times[row] >= readings.Times[order[filled - 1]];
                fileOf[row] = piece;
                order[filled++] = row;
            }
        }
        if (sorted)
            return order;

        // A time takes 35 bits and a place 28, so one key sorts by both.
        const int PlaceBits = 28;
        long[] keys = new long[order.Length];
        for (int i = 0; i < keys.Length; i++)
            keys[i] = (readings.Times[order[i]] << PlaceBits) + i;
        Array.Sort(keys);
        return Array.ConvertAll(keys, key => order[key & ((1 << PlaceBits) - 1)]);
    }

    /// <summary>Of rows with one time, the first with a usable speed: a gap in one file does not hide a reading in the next.</summary>
    private static int FirstUsable(ReadOnlySpan<int> rows, double[] speeds)
    {
        foreach (int row in rows)
        {
            if (speeds[row] >= 0)
                return row;
        }
        return rows[0];
    }

    /// <summary>Whether the first reading of another file differs by more than rounding would explain.</summary>
    private static bool Conflicts(ReadOnlySpan<int> rows, int chosen, int[] fileOf, double[] speeds)
    {
        foreach (int row in rows)
        {
            if (fileOf[row] != fileOf[chosen] && speeds[row] >= 0)
                return Math.Abs(speeds[row] - speeds[chosen]) > 0.11;
        }
        return false;
    }
}
