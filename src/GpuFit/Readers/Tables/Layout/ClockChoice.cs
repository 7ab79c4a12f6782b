namespace GpuFit.Readers;

/// <summary>Finds which clock a table's times are on: from the times themselves, else their headings, else the format.</summary>
internal static class ClockChoice
{
    private static readonly string[] UtcWords = ["utc", "gmt"];

    public static FileClock Choose(TableHead head, TableFormat format, TimeLayout? time)
    {
        if (time is null)
            return FileClock.Unstated;
        Row first = head.Data.Find(row => !row[time.FirstColumn].IsEmpty) ?? head.Data[0];
        string stamp = first[time.Clock >= 0 ? time.Clock : time.FirstColumn].Text;
        bool isUnixTime = time.StampScale is > 0 and <= 1;
        FileClock clock = (isUnixTime ? FileClock.Utc : FromStamp(stamp))
            ?? FromHeadings(head, time)
            ?? format.Clock?.Invoke(head)
            ?? FileClock.Unstated;
        // One row at midnight may be the first hour of many files.
        bool isDaily = time.IsDaily && (head.Data.Count > 1 || !stamp.Contains(':'));
        return isDaily ? clock with { IsDaily = true } : clock;
    }

    /// <summary>By what follows the time of day. A time with an offset has been read as UTC.</summary>
    private static FileClock? FromStamp(string stamp)
    {
        int clock = stamp.AsSpan().IndexOfAny(':', 'T');
        if (clock < 0)
            return null;
        if (stamp.AsSpan(clock).ContainsAny('+', '-'))
            return FileClock.Utc;
        int start = stamp.Length;
        while (start > clock && char.IsAsciiLetter(stamp[start - 1]))
            start--;
        string name = stamp[start..];
        if (Zone.ParseOffset(name) == 0)
            return FileClock.Utc;
        return name.Length > 2 ? FileClock.Local : null;
    }

    private static FileClock? FromHeadings(TableHead head, TimeLayout time)
    {
        foreach (int column in time.Columns)
        {
            if (column >= 0 && column < head.Labels.Length && FromHeading(head.Labels[column].Text) is { } clock)
                return clock;
        }
        return null;
    }

    /// <summary>Such as "Hora UTC", "Time (UTC+01:00)", "Date/Time (LST)" or "local_time".</summary>
    private static FileClock? FromHeading(string heading)
    {
        string[] words = Label.Runs(Label.Fold(Label.PartedAtCapitals(heading)), char.IsLetter);
        if (Array.Find(words, word => Array.IndexOf(UtcWords, word) >= 0) is { } utc)
        {
            string rest = heading[(heading.IndexOf(utc, StringComparison.OrdinalIgnoreCase) + utc.Length)..].Trim(' ', ')', ']');
            return rest is ['+' or '-', >= '0' and <= '9', ..] ? FileClock.AtOffset(rest) : FileClock.Utc;
        }
        bool isLocal = Array.Exists(words, word => word is "local" or "mez" or "jst" || Array.IndexOf(Vocabulary.Zones, word) >= 0);
        return isLocal ? FileClock.Local : null;
    }
}
