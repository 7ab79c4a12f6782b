namespace GpuFit.Writers;

/// <summary>What must stay the same for one run to go on from another.</summary>
internal sealed record JournalHeading(string Release, RunSettings Settings, Shard? Shard);

/// <summary>A series with its groups, the stamp of its files, and the device that fitted it.</summary>
internal sealed record JournalEntry(string Stamp, string Device, SeriesResult[] Results);
