namespace GpuFit;

/// <summary>An interval for each of the <see cref="EnergyFigures"/>.</summary>
/// <param name="MeanSpeed">In m/s.</param>
/// <param name="PowerDensity">In W/m².</param>
/// <param name="AnnualEnergyMwh">In MWh.</param>
/// <param name="CapacityFactor">From 0 to 1.</param>
public sealed record EnergyIntervals(Interval? MeanSpeed, Interval? PowerDensity, Interval? AnnualEnergyMwh, Interval? CapacityFactor);

/// <summary>How a series was resampled, and what that says of its observed figures.</summary>
/// <param name="Blocks">The runs of consecutive readings that were drawn. Readings in no order are each a block.</param>
/// <param name="BlockReadings">The readings in a block.</param>
/// <param name="KeepsSeasons">Whether each season kept its share of the readings in every replicate.</param>
/// <param name="Energy">Intervals for the observed energy figures.</param>
public sealed record SeriesBootstrap(long Blocks, int BlockReadings, bool KeepsSeasons, EnergyIntervals Energy);

/// <summary>What the bootstrap says of one fit.</summary>
/// <param name="Replicates">The resampled series on which the model reached an optimum.</param>
/// <param name="RankedFirst">The share of resampled series on which it was the best model. It favours flexible models.</param>
/// <param name="Parameters">An interval for each parameter. Null where it is held, or where most replicates failed.</param>
/// <param name="Energy">Intervals for the modelled energy figures.</param>
/// <param name="PValuesIfIndependent">
/// For ks, ad and cvm, the share of samples drawn from the fit itself that fit as badly. It assumes independent readings, so it is too
/// small for autocorrelated wind.
/// </param>
public sealed record FitBootstrap(
    int Replicates,
    double RankedFirst,
    IReadOnlyDictionary<string, Interval?> Parameters,
    EnergyIntervals Energy,
    IReadOnlyDictionary<string, double?> PValuesIfIndependent);
