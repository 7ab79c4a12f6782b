namespace GpuFit;

/// <summary>
/// What the wind holds over all of the time, with calms as no wind. It is at hub height if one was given, else at the height of the
/// readings. A figure is null where it is infinite, or needs a power curve that was not given.
/// </summary>
/// <param name="MeanSpeed">In m/s.</param>
/// <param name="PowerDensity">In W/m².</param>
/// <param name="AnnualEnergyMwh">What the turbine makes in 8,760 hours, before any losses.</param>
/// <param name="CapacityFactor">Its mean power over its rated power, from 0 to 1.</param>
public sealed record EnergyFigures(double? MeanSpeed, double? PowerDensity, double? AnnualEnergyMwh, double? CapacityFactor);

/// <summary>The Weibull of the wind atlas (WAsP): it has the readings' mean cube, and their share above their mean.</summary>
/// <param name="A">The scale, in m/s, at the height of the readings.</param>
/// <param name="K">The shape.</param>
public sealed record WaspWeibull(double A, double K);
