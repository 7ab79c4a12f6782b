using System.Text.Json.Serialization;

namespace GpuFit;

/// <summary>How a fit ended. All but the first say why in the fit's notes.</summary>
public enum FitStatus
{
    /// <summary>At an optimum inside the ranges.</summary>
    Converged,

    /// <summary>At the best point within the ranges, with a parameter on its bound.</summary>
    AtBound,

    /// <summary>The search stopped short of an optimum.</summary>
    NotConverged,

    /// <summary>There is no estimate.</summary>
    Failed,
}

/// <summary>One model fitted to one series. A figure that does not exist is null.</summary>
public sealed record FitResult
{
    /// <summary>The model's id.</summary>
    public required string Model { get; init; }

    /// <summary>The method that was used.</summary>
    public Method Method { get; init; }

    /// <summary>The optimizer that searched.</summary>
    public Algorithm Optimizer { get; init; }

    /// <summary>How the fit ended.</summary>
    public FitStatus Status { get; init; }

    /// <summary>The reason for the status, and anything else that a reader of the figures should know.</summary>
    public required IReadOnlyList<string> Notes { get; init; }

    /// <summary>
    /// The parameters of which the record says next to nothing, whatever the status. Null in results up to release 0.2.0.
    /// </summary>
    public IReadOnlyList<string>? Unidentified { get; init; }

    /// <summary>The estimates, by name.</summary>
    public required IReadOnlyDictionary<string, double?> Parameters { get; init; }

    /// <summary>
    /// From the observed information, as if the readings were independent. Null where held, on a bound or without curvature.
    /// </summary>
    public required IReadOnlyDictionary<string, double?> StandardErrors { get; init; }

    /// <summary>
    /// Standard errors that allow for autocorrelation, and so the ones to quote. Null for a failed fit, and without an order of readings.
    /// </summary>
    public IReadOnlyDictionary<string, double?>? RobustErrors { get; init; }

    /// <summary>By name, if they were asked for and the fit reached an optimum. A parameter that is not searched has null.</summary>
    public IReadOnlyDictionary<string, ProfileInterval?>? ProfileIntervals { get; init; }

    /// <summary>The matrix behind <see cref="StandardErrors"/>, with rows and columns in the order of <see cref="Parameters"/>.</summary>
    public IReadOnlyList<IReadOnlyList<double?>>? Covariance { get; init; }

    /// <summary>k of the information criteria.</summary>
    public int FreeParameters { get; init; }

    /// <summary>How many points the search started from. Null in results of release 0.1.0.</summary>
    public int? Starts { get; init; }

    /// <summary>How often it summed the objective and its gradient, not counting the fits of simpler models that it started from.</summary>
    public int? Evaluations { get; init; }

    /// <summary>The value that the method maximised.</summary>
    public double? Objective { get; init; }

    /// <summary>The log-likelihood: the interval one under that method, else the density's.</summary>
    public double? Loglik { get; init; }

    /// <summary>How much worse it is than the best fit, in the statistic that ranks them.</summary>
    public double? DistanceFromBest { get; init; }

    /// <summary>Whether the record cannot tell it from the best fit. Null unless it reached an optimum.</summary>
    public bool? TiedWithBest { get; init; }

    /// <summary>Information criteria, goodness of fit and power density, by key.</summary>
    public required IReadOnlyDictionary<string, double?> Statistics { get; init; }

    /// <summary>The energy figures under the model, unless the fit failed.</summary>
    public EnergyFigures? Energy { get; init; }

    /// <summary>Intervals and p-values, if a bootstrap was asked for and the fit reached an optimum.</summary>
    public FitBootstrap? Bootstrap { get; init; }

    /// <summary>Whether it reached an optimum, and so can be the best.</summary>
    [JsonIgnore]
    public bool IsUsable => Status is FitStatus.Converged or FitStatus.AtBound;

    /// <summary>The model itself, unless the result was read from a file.</summary>
    internal Model? Definition { get; init; }

    /// <summary>Null if the fit failed, or was read from a file.</summary>
    internal Optimum? Optimum { get; init; }

    /// <summary>The probability that the fitted model gives to negative values. It is not stored.</summary>
    internal double MassBelowZero { get; init; }

    internal double? this[Statistic statistic] => statistic == Statistic.Loglik ? Loglik : Statistics.GetValueOrDefault(statistic.Key());

    /// <summary>The error to quote: the robust one, wherever the readings have an order.</summary>
    internal double? QuotedError(string parameter) => (RobustErrors ?? StandardErrors).GetValueOrDefault(parameter);

    /// <summary>The fitted distribution.</summary>
    /// <exception cref="InvalidOperationException">The fit failed.</exception>
    /// <exception cref="ArgumentException">The result was read from a file, and its model is not in the catalogue.</exception>
    public Distribution ToDistribution() => Status == FitStatus.Failed
        ? throw new InvalidOperationException($"{Model} could not be fitted. {string.Join(' ', Notes)}")
        : (Definition ?? GpuFit.Model.Get(Model)).With(Parameters.ToDictionary(pair => pair.Key, pair => pair.Value!.Value));
}
