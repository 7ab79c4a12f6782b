using GpuFit.Core.Models;

namespace GpuFit.Core.Assessment;

/// <summary>Puts a series' fits in order.</summary>
internal static class Ranking
{
    /// <summary>Best first, each with its distance from the best. Fits that cannot be best come last, and ties keep their order.</summary>
    /// <param name="fits">Fits as an <see cref="Assessor"/> made them.</param>
    /// <param name="by">The statistic that ranks them.</param>
    public static List<FitResult> Of(List<FitResult> fits, Statistic by)
    {
        double LossOf(FitResult fit) => Loss((FitStatistics)fit.Statistics, by) ?? double.PositiveInfinity;
        bool Precedes(FitResult a, FitResult b) => a.IsUsable != b.IsUsable ? a.IsUsable : LossOf(a) < LossOf(b);

        List<FitResult> ranked = [];
        foreach (FitResult fit in fits)
        {
            int place = ranked.FindIndex(other => Precedes(fit, other));
            ranked.Insert(place < 0 ? ranked.Count : place, fit);
        }
        double? least = ranked[0].IsUsable ? Shortfall((FitStatistics)ranked[0].Statistics, by) : null;
        return ranked.ConvertAll(fit => fit with { DistanceFromBest = Shortfall((FitStatistics)fit.Statistics, by) - least });
    }

    /// <summary>
    /// What orders fits: less is better. On a long record every p-value underflows to 0, so they are ordered by their logs.
    /// </summary>
    public static double? Loss(FitStatistics statistics, Statistic by) => by == Statistic.Chi2P && statistics[by] is not null
        ? Integrals.HazardAt(Baselines.Gamma, [statistics.Chi2Freedom / 2.0, 2], statistics[Statistic.Chi2]!.Value)
        : Shortfall(statistics, by);

    // The statistic, turned so that less is better. Power density is judged by its distance from the observed.
    private static double? Shortfall(FitStatistics statistics, Statistic by) => by switch
    {
        Statistic.Loglik or Statistic.R2 or Statistic.Chi2P => -statistics[by],
        Statistic.PowerDensity => statistics[Statistic.PowerDensityError],
        _ => statistics[by],
    };
}
