using GpuFit.Core.Models;

namespace GpuFit;

/// <summary>The families that generators start from.</summary>
public static class Baselines
{
    /// <summary>Phi((x - mu) / sigma).</summary>
    public static Family Normal { get; } = new NormalFamily();

    /// <summary>1 - exp(-rate x).</summary>
    public static Family Exponential { get; } = new ExponentialFamily();

    /// <summary>1 - exp(-x^2 / (2 sigma^2)).</summary>
    public static Family Rayleigh { get; } = new RayleighFamily();

    /// <summary>1 - exp(-(x / scale)^shape).</summary>
    public static Family Weibull { get; } = new WeibullFamily();

    /// <summary>P(shape, x / scale), the regularised incomplete gamma function.</summary>
    public static Family Gamma { get; } = new GammaFamily();

    /// <summary>Phi((log x - mu) / sigma).</summary>
    public static Family LogNormal { get; } = new LogNormalFamily();

    /// <summary>1 / (1 + (x / scale)^-shape), with shape at least 1.</summary>
    public static Family LogLogistic { get; } = new LogLogisticFamily();

    /// <summary>The generalised extreme value distribution, exp(-(1 + shape (x - location) / scale)^(-1 / shape)).</summary>
    public static Family Gev { get; } = new GevFamily();

    /// <summary>1 - (scale / x)^shape, from scale up.</summary>
    public static Family Pareto { get; } = new ParetoFamily();

    /// <summary>(x / scale)^shape, up to scale.</summary>
    public static Family Power { get; } = new PowerFamily();

    /// <summary>1 - (1 + alpha + theta x) exp(-theta x) / (1 + alpha), with alpha at least 0.</summary>
    public static Family QuasiLindley { get; } = new QuasiLindleyFamily();

    /// <summary>The quasi-Lindley distribution with alpha = theta. That ties it to the unit, m/s.</summary>
    public static Family Lindley { get; } = new LindleyFamily();
}
