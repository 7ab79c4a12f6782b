using GpuFit.Writers.Storage;

namespace GpuFit.Writers;

/// <summary>Says that a unit was assumed, wherever figures are shown: a file in mph would give eleven times the true power.</summary>
internal static class UnitNote
{
    private static string Cure => $"If that is wrong, so is every figure: set {Flag.Unit}.";

    public static string? Of(SeriesResult series) =>
        series.Origin?.IsUnitAssumed == true ? $"The file states no unit, so m/s was assumed. {Cure}" : null;

    public static string? Of(IEnumerable<StoredSeries> all) => all.Count(series => series.IsUnitAssumed) is > 0 and int count
        ? $"The files of {Words.Number(count)} series state no unit, so m/s was assumed. {Cure}"
        : null;
}
