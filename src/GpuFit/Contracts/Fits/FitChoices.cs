namespace GpuFit;

/// <summary>What a fit maximises.</summary>
public enum Method
{
    /// <summary><see cref="Interval"/> for a series that is coarsely rounded, else <see cref="Mle"/>.</summary>
    Auto,

    /// <summary>The likelihood of the density at the readings.</summary>
    Mle,

    /// <summary>The exact likelihood of rounded readings: each stands for its cell.</summary>
    Interval,

    /// <summary>The product of the spacings of the cdf between readings.</summary>
    Msp,
}

/// <summary>How the optimum is searched for.</summary>
public enum Algorithm
{
    /// <summary>
    /// Every start takes a few damped steps side by side, and the best go on until they settle. BFGS within bounds then climbs from
    /// the leading one, and from others only if it falls short. Newton's method finishes the best.
    /// </summary>
    Auto,

    /// <summary>L-BFGS-B.</summary>
    Lbfgsb,

    /// <summary>Expectation-maximisation, for mixtures of normals or of two-parameter Weibulls.</summary>
    Em,

    /// <summary>Newton-Raphson with safeguards.</summary>
    Newton,

    /// <summary>The Nelder-Mead simplex.</summary>
    NelderMead,

    /// <summary>The log-barrier interior-point method.</summary>
    InteriorPoint,

    /// <summary>A genetic algorithm.</summary>
    Genetic,
}

/// <summary>What becomes of readings at or below the calm threshold.</summary>
public enum CalmRule
{
    /// <summary>They are counted and left out, and the model describes the other readings.</summary>
    Separate,

    /// <summary>They join the interval likelihood as its lowest cell, and the model describes all readings.</summary>
    Censor,

    /// <summary>They are left out, and the likelihood is divided by the model's probability above the calm edge.</summary>
    Truncate,

    /// <summary><see cref="Truncate"/> where there are calms, else <see cref="Separate"/>.</summary>
    Auto,
}
