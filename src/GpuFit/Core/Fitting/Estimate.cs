namespace GpuFit.Core.Fitting;

/// <summary>The outcome of fitting one model to one sample. Parameters are in the kernel's order.</summary>
internal sealed class Estimate(SearchSpace space)
{
    public SearchSpace Space => space;

    public FitStatus Status { get; set; } = FitStatus.Failed;

    public List<string> Notes { get; } = [];

    /// <summary>The parameters along which the likelihood is flat.</summary>
    public List<string> Unidentified { get; } = [];

    /// <summary>Null if the fit failed.</summary>
    public double[]? Parameters { get; set; }

    /// <summary>NaN for a parameter that is held, on a bound or without curvature.</summary>
    public double[] StandardErrors { get; set; } = [];

    /// <summary>Of the parameters, row by row, as if the readings were independent. Null where no curvature was measured.</summary>
    public double[]? Covariance { get; set; }

    public double Objective { get; set; } = double.NegativeInfinity;

    /// <summary>The best regular optima met, best first: starts for the models that contain this one.</summary>
    public List<double[]> Optima { get; } = [];

    public bool IsUsable => Status is FitStatus.Converged or FitStatus.AtBound;

    public static Estimate Failure(SearchSpace space, string reason) => new(space) { Notes = { reason } };
}
