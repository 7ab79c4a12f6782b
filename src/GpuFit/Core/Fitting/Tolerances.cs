namespace GpuFit.Core.Fitting;

/// <summary>
/// Every tolerance of the search. Gains and gaps are in units of the whole sample's log-likelihood, where 0.5 is one standard error.
/// </summary>
internal static class Tolerances
{
    /// <summary>A gain that no longer matters while starts are explored: enough to tell their optima apart.</summary>
    public const double Rough = 1e-3;

    /// <summary>The same for a scout, whose promise is only a guess, and which may be crossing a saddle.</summary>
    public const double Scout = 1e-4;

    /// <summary>The same for what is reported.</summary>
    public const double Final = 1e-8;

    /// <summary>The same for a replicate, which it leaves within half a percent of a standard error of its optimum.</summary>
    public const double Replicate = 1e-5;

    /// <summary>The least gain per reading that a sum of doubles can show.</summary>
    public const double Resolution = 1e-15;

    /// <summary>Explored runs that end this close have met the same optimum.</summary>
    public const double SameOptimum = 2e-3;

    /// <summary>Finished runs that end this close tie, as mirror images do.</summary>
    public const double Tie = 1e-5;

    /// <summary>A run that settled is preferred to one that is up to this much higher and still moving.</summary>
    public const double UnsettledHandicap = 0.005;

    /// <summary>A gain too small to be told from none, as that of a mixture over one component.</summary>
    public const double Negligible = 1e-4;

    /// <summary>A fit that Newton's model says could still gain this much has not converged, whatever its optimizer thinks.</summary>
    public const double MostGainLeft = 0.05;

    /// <summary>Scouts that differ by less in every coordinate are on their way to one optimum.</summary>
    public const double Apart = 0.15;

    /// <summary>The same for Normal-(G1, G2), whose first part ends so abruptly that each high reading can make a peak.</summary>
    public const double ApartIfAbrupt = 0.08;

    /// <summary>The same for two that stand at one height.</summary>
    public const double ApartOnLevel = 1;

    /// <summary>A part under this share of the least width is on its way to a spike, and will not come back.</summary>
    public const double HopelessWidth = 0.4;

    /// <summary>Differences of gradients give a Hessian to about 1e-9 of its diagonal, so a smaller curvature is not known.</summary>
    public const double LeastCurvature = 1e-8;

    /// <summary>A coordinate with this much of a part in a direction without curvature is flat.</summary>
    public const double FlatShare = 1e-3;

    /// <summary>A coordinate this near a bound is on it.</summary>
    public const double OnBound = 1e-7;

    /// <summary>The same in single precision.</summary>
    public const double OnSingleBound = 2e-6;

    /// <summary>
    /// One this near presses on it, if its slope is at least <see cref="PressingSlope"/> and going there would gain under
    /// <see cref="Rough"/>. That is where an optimizer ends that keeps off the bounds.
    /// </summary>
    public const double NearBound = 0.01;

    public const double PressingSlope = 1e-5;

    /// <summary>An end of the support with only this share of its coordinate's way past the floor left has run into a reading.</summary>
    public const double AtReading = 0.15;

    /// <summary>How far behind the winner an explored run may be, and still overtake it when it is finished.</summary>
    public static double CatchUpMargin(double readings) => 1 + 2e-5 * readings;

    /// <summary>The same for a scout after its first few steps.</summary>
    public static double ClimbMargin(double readings, bool hasRidges) => 5 + (hasRidges ? 4e-3 : 2e-3) * readings;

    /// <summary>The same for one that has found its ridge.</summary>
    public static double FollowMargin(double readings) => 1 + 2e-4 * readings;

    /// <summary>The same for one that has settled.</summary>
    public static double SettledMargin(double readings) => 0.1 * CatchUpMargin(readings);

    /// <summary>How well single precision knows a log-likelihood.</summary>
    public static double SingleNoise(double readings) => SameOptimum + 2e-6 * readings;

    /// <summary>
    /// As shares of the least width: a scout with a part narrower than the first is given up, and only one above the second is
    /// sure enough not to collapse for others to be measured against it.
    /// </summary>
    public static (double Doomed, double Safe) ScoutWidths(bool hasSettled) => hasSettled ? (0.9, 1.1) : (0.6, 2);

    /// <summary>How far binning can move one optimum against another. Gauss points err far less than merged cells do.</summary>
    public static double BinningDoubt(Method method) => method == Method.Mle ? 0.1 : 3;
}
