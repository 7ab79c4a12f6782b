namespace GpuFit;

/// <summary>How the wind grows with height, as measured at a station or grid point that has several heights.</summary>
/// <param name="Exponent">The slope of log mean speed on log height, over the times when every height has more than 3 m/s.</param>
/// <param name="Heights">Those that it was measured between, in metres.</param>
public sealed record WindShear(double Exponent, IReadOnlyList<double> Heights)
{
    /// <summary>Such an exponent tells of a sheltered, faulty or mislabelled sensor.</summary>
    internal static bool IsUnusual(double exponent) => exponent is < -0.05 or > 0.6;
}

/// <summary>How energy figures were carried to a hub height at which the series has no readings.</summary>
/// <param name="FromHeight">The height of the readings, in metres.</param>
/// <param name="Shear">The exponent of the power law.</param>
/// <param name="ShearIsMeasured">Whether it was measured there, and not given or assumed.</param>
public sealed record Extrapolation(double FromHeight, double Shear, bool ShearIsMeasured);

/// <summary>What the readings of a weighted series count for. A whole series' weights add up to its readings, calms included.</summary>
/// <param name="N">The sum of the weights of the readings above calm.</param>
/// <param name="Calms">That of the calms.</param>
public sealed record WeightedCounts(double N, double Calms);
