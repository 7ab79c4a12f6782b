using GpuFit.Writers.Storage;

namespace GpuFit.Cli;

internal static class ExitStatus
{
    public const int Success = 0, SomeFailed = 1, NothingDone = 2, Stopped = 130;

    /// <summary>A shard may have no station of a job that has some, and has then done its part.</summary>
    public static int Of(FitResults results) =>
        results.Errors.Count == 0 ? Success
        : results.InputDigest is not null || HasAnyResult(SeriesList.Of(results)) ? SomeFailed
        : NothingDone;

    // A series that was only inspected has no fits.
    private static bool HasAnyResult(SeriesList series) =>
        series.Wholes.Any(whole => whole.Best is not null || (series.Store.HasRecords && whole.Read().Fits.Count == 0));
}
