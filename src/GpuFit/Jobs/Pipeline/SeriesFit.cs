using GpuFit.Core.Fitting;

namespace GpuFit.Jobs.Pipeline;

/// <summary>One series on its way through the steps of <see cref="BatchFit"/>.</summary>
internal sealed class SeriesFit(Series series)
{
    public Series Series => series;

    public Likelihood Likelihood { get; } = new(series.Sample, series.Method, series.Calms) { IsOneOfMany = series.Kind is not null };

    /// <summary>In the order of the job's models.</summary>
    public List<Estimate> Estimates { get; } = [];

    /// <summary>Each estimate with its statistics, in the same order.</summary>
    public List<FitResult> Fits { get; set; } = [];

    /// <summary>The models whose estimates have a feature too sharp for the bins of a binned sample.</summary>
    public List<Model> TooSharp { get; set; } = [];

    /// <summary>The result so far.</summary>
    public SeriesResult Result { get; set; } = series.Unfitted;
}
