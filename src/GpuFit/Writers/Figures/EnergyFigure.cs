namespace GpuFit.Writers.Figures;

/// <summary>The figures that the readings, their mean year and each fit all give. Every table of series or groups has them.</summary>
internal static class EnergyFigure
{
    public static readonly Figure<EnergyEstimate> MeanSpeed = new("mean_speed", "Mean speed", Unit.Speed, 2, e => e.Values?.MeanSpeed)
    {
        Interval = e => e.Intervals?.MeanSpeed,
        Brief = "mean",
        IsAtHub = true,
    };

    public static readonly Figure<EnergyEstimate> PowerDensity =
        new("power_density", "Power density", Unit.PowerDensity, 1, e => e.Values?.PowerDensity)
        {
            Interval = e => e.Intervals?.PowerDensity,
            Brief = "W/m²",
            IsAtHub = true,
            MapDigits = 0,
        };

    public static readonly Figure<EnergyEstimate> AnnualEnergy =
        new("annual_energy_mwh", "Annual energy", Unit.Energy, 1, e => e.Values?.AnnualEnergyMwh)
        {
            Interval = e => e.Intervals?.AnnualEnergyMwh,
            Brief = "MWh",
            IsAtHub = true,
            Needs = Needs.PowerCurve,
            RowDigits = 0,
        };

    public static readonly Figure<EnergyEstimate> CapacityFactor =
        new("capacity_factor", "Capacity factor", Unit.Share, 1, e => e.Values?.CapacityFactor)
        {
            Interval = e => e.Intervals?.CapacityFactor,
            Brief = "CF",
            IsAtHub = true,
            Needs = Needs.PowerCurve,
        };

    /// <summary>Those that a run has. Energy is called annual only where it is that of a whole year.</summary>
    public static List<Figure<EnergyEstimate>> List(RunSettings settings, bool isYearRound = true)
    {
        Figure<EnergyEstimate> energy =
            isYearRound ? AnnualEnergy : AnnualEnergy with { Label = "Energy", Unit = Unit.Energy with { Text = "MWh/8,760 h" } };
        List<Figure<EnergyEstimate>> all = [MeanSpeed, PowerDensity, energy, CapacityFactor];
        return all.FindAll(figure => figure.IsIn(settings));
    }

    /// <summary>Those to quote for each series of a run, whether or not its record has every month.</summary>
    public static List<Figure<SeriesResult>> ListHeadlines(RunSettings settings) =>
        List(settings, isYearRound: false).ConvertAll(figure => figure.ReadFrom<SeriesResult>(EnergyEstimate.Headline));
}
