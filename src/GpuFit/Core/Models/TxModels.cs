using static GpuFit.Baselines;
using static GpuFit.Parameter;

namespace GpuFit.Core.Models;

/// <summary>The two T-X models: a shifted Weibull at the odds of a shifted log-logistic, and the other way round.</summary>
internal static class TxModels
{
    public static Model WeibullOfLogLogistic(Model weibull3)
    {
        var chart = new SupportChart(innerIsWeibull: false);
        return new("we3-ll3", Compose(Weibull, LogLogistic))
        {
            Formula = "W(omega, mu, delta) at t = ((x - xi)/lambda)^beta",
            ParameterNames = PublishedNames,
            Chart = chart,
            Terrain = Terrain.Ridges,
            Redundant = new("lambda", AbsorbedBy: "mu", extent => extent.Mean),
            Relatives = [new(weibull3, Starts)],
        };

        // Far above xi the shape is omega beta, and near the start it is omega.
        IEnumerable<double[]> Starts(double[] p, Extent e) =>
        [
            [p[0], p[1] / e.Mean, 0, 1, e.Mean, p[2]],
            .. from start in new[] { p[2], e.LatestStart }
               from beta in (double[])[0.1, 0.5, 2, 4]
               from gap in (double[])[0.02, 0.3, 2]
               let growth = Math.Pow(beta, 1 / (1 + gap))
               select chart.Through(start, gap * e.Mean, Median(p), p[0] / growth, beta, e.Mean),
        ];
    }

    public static Model LogLogisticOfWeibull(Model weibull3, Model logLogistic3)
    {
        var chart = new SupportChart(innerIsWeibull: true);
        return new("ll3-we3", Compose(LogLogistic, Weibull))
        {
            Formula = "LL(omega, mu, delta) at t = exp(((x - xi)/lambda)^beta) - 1",
            ParameterNames = PublishedNames,
            Chart = chart,
            Terrain = Terrain.Ridges,
            Relatives = [new(weibull3, FromWeibull), new(logLogistic3, FromLogLogistic, IsOnlyALimit: true)],
        };

        IEnumerable<double[]> FromWeibull(double[] p, Extent e) =>
        [
            [1, 1, 0, p[0], p[1], p[2]],
            .. from start in new[] { p[2], e.LatestStart }
               from omega in (double[])[1, 2.5]
               from gap in (double[])[0.02, 1]
               from t in (double[])[0.04, 0.4, 3]
               let beta = p[0] / omega * Math.Pow(t / 0.7, -0.2) * (1 + gap / 2)
               select chart.Through(start, gap * e.Mean, Median(p), omega, beta,
                   (Median(p) - start + gap * e.Mean) / Math.Pow(t, 1 / beta)),
        ];

        // As lambda grows, the odds tend to a power of x, and the model to a log-logistic.
        IEnumerable<double[]> FromLogLogistic(double[] p, Extent e) =>
            [chart.Through(p[2], 0, p[2] + p[1], p[0], 1, 20 * e.Mean),
                chart.Through(p[2], 0.1 * e.Mean, p[2] + p[1], p[0], 0.3, 20 * e.Mean)];
    }

    private static string[] PublishedNames => ["mu", "omega", "delta", "lambda", "beta", "xi"];

    private static double Median(double[] weibull3) => weibull3[2] + Weibull.Quantile(weibull3, Math.Log(2));

    private static OddsTxFamily Compose(Family outer, Family inner) => new(
        Generators.Shifted(outer, allowNegative: false),
        Generators.Shifted(inner),
        [
            outer.Parameters[0].Renamed("omega"),
            new("mu", Domain.Positive, _ => Axis.Log(1e-4, 1e4).Usually(0.3, 5)),
            new("delta", Domain.NotNegative, e => SupportChart.GapRange(e, xi: null)),
            new("beta", Domain.Positive, _ => Axis.Log(0.05, 50).Usually(0.4, 2)),
            Scale("lambda"),
            Start("xi"),
        ]);
}
