namespace GpuFit.Readers;

/// <summary>What is known of the clock that a file's times are on, once any offset in them has been taken off.</summary>
internal sealed record FileClock
{
    public static readonly FileClock Unstated = new();

    public static readonly FileClock Utc = new() { Offset = 0 };

    /// <summary>Known not to be UTC, but not by how much.</summary>
    public static readonly FileClock Local = new() { IsLocal = true };

    /// <summary>In seconds east of UTC.</summary>
    public int? Offset { get; private init; }

    public bool IsLocal { get; private init; }

    /// <summary>Its times stand for whole days, which another zone would only misdate.</summary>
    public bool IsDaily { get; init; }

    /// <summary>As <see cref="Coverage.TimeZone"/> gives it.</summary>
    public string? Name => Offset is { } offset ? Zone.NameOffset(offset) : IsLocal ? Coverage.LocalTime : null;

    public bool CanMove => !IsLocal && !IsDaily;

    /// <summary>Of a file in local time, which should state its hours east of UTC.</summary>
    public static FileClock AtHours(double? hours) =>
        hours is >= -14 and <= 14 ? new() { Offset = (int)Math.Round(hours.Value * 60) * 60 } : Local;

    /// <summary>Likewise, from a text such as "UTC-5:00".</summary>
    public static FileClock AtOffset(string? text) => Zone.ParseOffset(text ?? "") is { } offset ? new() { Offset = offset } : Local;
}

/// <summary>How a job takes the times of one file.</summary>
/// <param name="Clock">The file's own.</param>
/// <param name="Zone">The zone that its times are moved to. Null if they stay.</param>
/// <param name="From">The first time to read, on the file's clock.</param>
/// <param name="To">The last.</param>
internal sealed record Timing(FileClock Clock, Zone? Zone, long From, long To)
{
    /// <summary>The seconds from the file's clock to the zone's standard time.</summary>
    public int Shift => Zone is null ? 0 : Zone.StandardOffset - (Clock.Offset ?? 0);

    public string? ClockName => Zone?.Name ?? Clock.Name;

    public void Move(Span<long> times)
    {
        int shift = Shift;
        if (shift == 0)
            return;
        foreach (ref long time in times)
            time = Math.Clamp(time + shift, Timestamps.First, Timestamps.Last - 1);
    }
}
