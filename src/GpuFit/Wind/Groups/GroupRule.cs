namespace GpuFit.Wind.Groups;

/// <summary>How a station is divided.</summary>
/// <param name="By">The kind of group.</param>
/// <param name="Sectors">Which they are, if the groups are sectors.</param>
/// <param name="Calm">The speed at or below which a reading has no direction.</param>
internal sealed record GroupRule(Grouping By, Sectors Sectors, double Calm);
