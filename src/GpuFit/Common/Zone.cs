using System.Globalization;
using System.Security;

namespace GpuFit.Common;

/// <summary>
/// A time zone. A series is held in its standard time, which never jumps, so that daylight saving makes no gap or repeat. Only what
/// the user sees of the calendar is on the wall clock.
/// </summary>
internal sealed class Zone
{
    private const int MostOffset = 14 * Timestamps.Hour;

    /// <summary>Null for a fixed offset.</summary>
    private readonly TimeZoneInfo? rules;

    private Zone(string name, int standardOffset, TimeZoneInfo? rules)
    {
        Name = name;
        StandardOffset = standardOffset;
        this.rules = rules;
    }

    /// <summary>Such as "America/Recife", "UTC" or "UTC-03:00".</summary>
    public string Name { get; }

    /// <summary>In seconds east of UTC.</summary>
    public int StandardOffset { get; }

    /// <summary>An IANA name or an offset. Null for anything else.</summary>
    public static Zone? Find(string text)
    {
        if (ParseOffset(text) is { } offset)
            return new(NameOffset(offset), offset, rules: null);
        try
        {
            var rules = TimeZoneInfo.FindSystemTimeZoneById(text);
            return new(rules.Id, (int)rules.BaseUtcOffset.TotalSeconds, rules);
        }
        catch (Exception exception) when (exception is TimeZoneNotFoundException or InvalidTimeZoneException or SecurityException)
        {
            return null;
        }
    }

    /// <summary>The seconds east of UTC in "-03:00", "+0530", "-3", "UTC-5:00", "UTC" or "Z".</summary>
    public static int? ParseOffset(string text)
    {
        text = text.Trim().ToUpperInvariant();
        if (text is "UTC" or "GMT" or "Z")
            return 0;
        if (text is ['U', 'T', 'C', ..] or ['G', 'M', 'T', ..])
            text = text[3..].TrimStart();
        if (text is not ['+' or '-', _, ..])
            return null;
        string[] parts = text.Length == 5 && !text.Contains(':') ? [text[1..3], text[3..]] : text[1..].Split(':');
        byte minutes = 0;
        if (parts.Length > 2 || !TryDigits(parts[0], out byte hours))
            return null;
        if (parts.Length == 2 && (parts[1].Length != 2 || !TryDigits(parts[1], out minutes)))
            return null;
        int seconds = hours * Timestamps.Hour + minutes * 60;
        if (minutes > 59 || seconds > MostOffset)
            return null;
        return text[0] == '-' ? -seconds : seconds;
    }

    public static string NameOffset(int seconds)
    {
        if (seconds == 0)
            return "UTC";
        int minutes = Math.Abs(seconds) / 60;
        return string.Create(CultureInfo.InvariantCulture, $"UTC{(seconds < 0 ? '-' : '+')}{minutes / 60:00}:{minutes % 60:00}");
    }

    public long ToWall(long standard) => standard + Saving(standard);

    /// <summary>The rules are slow to look up and never change twice in a day, so they are asked about once a day.</summary>
    public void ToWall(ReadOnlySpan<long> standard, Span<long> wall)
    {
        long from = 0;
        long until = 0;
        int saving = 0;
        for (int i = 0; i < standard.Length; i++)
        {
            long time = standard[i];
            if (time < from || time >= until)
            {
                saving = Saving(time);
                from = time;
                until = Saving(time + Timestamps.Day) == saving ? time + Timestamps.Day : time;
            }
            wall[i] = time + saving;
        }
    }

    /// <summary>The first standard time at which the wall clock shows this time or a later one.</summary>
    public long FirstAt(long wall)
    {
        (long early, long late) = Candidates(wall);
        return ToWall(early) == wall ? early : ToWall(late) == wall ? late : FindJump(early, late);
    }

    /// <summary>The last standard time at which the wall clock shows this time or an earlier one.</summary>
    public long LastAt(long wall)
    {
        (long early, long late) = Candidates(wall);
        return ToWall(late) == wall ? late : ToWall(early) == wall ? early : FindJump(early, late) - 1;
    }

    private static bool TryDigits(string text, out byte number) =>
        byte.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out number);

    /// <summary>They differ only near a change of the clocks, where a wall time may come twice or never.</summary>
    private (long Early, long Late) Candidates(long wall)
    {
        int before = Saving(wall - Timestamps.Day);
        int after = Saving(wall + Timestamps.Day);
        return (wall - Math.Max(before, after), wall - Math.Min(before, after));
    }

    private long FindJump(long early, long late)
    {
        int before = Saving(early);
        while (early < late && Saving(early) == before)
            early++;
        return early;
    }

    /// <summary>The seconds by which the wall clock is ahead of standard time.</summary>
    private int Saving(long standard)
    {
        if (rules is null)
            return 0;
        long utc = Math.Clamp(standard - StandardOffset, Timestamps.First, Timestamps.Last);
        return (int)rules.GetUtcOffset(DateTimeOffset.FromUnixTimeSeconds(utc)).TotalSeconds - StandardOffset;
    }
}
