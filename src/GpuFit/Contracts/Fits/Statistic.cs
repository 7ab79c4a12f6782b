namespace GpuFit.Contracts;

/// <summary>A figure by which fits can be ranked. All but the last are a fit's statistics, in the order in which they are stored.</summary>
internal enum Statistic
{
    Aic,
    Aicc,
    Bic,
    Caic,
    Hqic,
    Ks,
    Cvm,
    Ad,
    CvmStar,
    AdStar,
    Rmse,
    R2,
    PpMax,
    Chi2Cdf,
    Sse,
    Chi2,
    Chi2P,
    PowerDensity,
    PowerDensityError,
    Loglik,
}

/// <summary>How statistics are spelt in options and files.</summary>
internal static class StatisticKeys
{
    private static readonly string[] All =
    [
        "aic", "aicc", "bic", "caic", "hqic", "ks", "cvm", "ad", "cvm_star", "ad_star",
        "rmse", "r2", "pp_max", "chi2_cdf", "sse", "chi2", "chi2_p", "power_density", "power_density_error", "loglik",
    ];

    /// <summary>The keys of <see cref="FitResult.Statistics"/>.</summary>
    public static IReadOnlyList<string> Stored { get; } = All[..(int)Statistic.Loglik];

    public static string Key(this Statistic statistic) => All[(int)statistic];

    public static Statistic? Find(string key) => Array.IndexOf(All, key) is >= 0 and int index ? (Statistic)index : null;

    /// <summary>Whether it is of wind's power, or is taken at whole m/s.</summary>
    public static bool NeedsWind(this Statistic statistic) =>
        statistic is Statistic.Sse or Statistic.PowerDensity or Statistic.PowerDensityError;

    /// <summary>Whether it is the log-likelihood or an information criterion.</summary>
    public static bool IsLikelihood(this Statistic statistic) => statistic is <= Statistic.Hqic or Statistic.Loglik;
}
