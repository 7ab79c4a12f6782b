using GpuFit.Core.Fitting;

namespace GpuFit.Jobs.Pipeline;

/// <summary>The core takes small records, and never all of a job's options.</summary>
internal static class SearchOptions
{
    public static SearchSettings ToSearchSettings(this FitOptions options) => new(options.Optimizer, options.Fixed, options.Seed);
}
