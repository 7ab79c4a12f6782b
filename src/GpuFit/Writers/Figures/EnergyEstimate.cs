namespace GpuFit.Writers.Figures;

/// <summary>Energy figures from one source, with the intervals that belong to them.</summary>
internal sealed record EnergyEstimate(EnergyFigures? Values, EnergyIntervals? Intervals)
{
    /// <summary>Of the readings as they come.</summary>
    public static EnergyEstimate Observed(SeriesResult series) => new(series.Energy, series.Bootstrap?.Energy);

    public static EnergyEstimate YearRound(SeriesResult series) => new(series.YearRound, series.YearRoundIntervals);

    /// <summary>The figures to quote.</summary>
    public static EnergyEstimate Headline(SeriesResult series) => series.YearRound is null ? Observed(series) : YearRound(series);

    public static EnergyEstimate Modelled(FitResult fit) => new(fit.Energy, fit.Bootstrap?.Energy);
}
