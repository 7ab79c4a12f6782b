using GpuFit.Wind.Energy;

namespace GpuFit.Wind.Climate;

/// <summary>The calendar years that a record covers well, and what they say of the long term.</summary>
internal sealed class Years
{
    private const int FewestForSpread = 3;

    private const double WellCovered = 0.9;

    /// <summary>How many standard deviations below its mean a normal variable's P90 lies.</summary>
    private const double P90 = 1.2815515655446004;

    private readonly MonthlyRecord record;

    // The months of each.
    private readonly List<Month[]> years = [];

    public Years(MonthlyRecord record)
    {
        this.record = record;
        for (int january = (13 - record.Months[0].Number) % 12; january + 12 <= record.Months.Length; january += 12)
        {
            Month[] year = record.Months[january..(january + 12)];
            if (Array.TrueForAll(year, month => month.IsCovered) && Mean(year, month => month.Share) >= WellCovered)
                years.Add(year);
        }
    }

    /// <param name="annualEnergyMwh">The turbine's energy in a mean year, if there is a turbine.</param>
    /// <param name="gauge">The site and the turbine.</param>
    /// <param name="warnings">Takes those of the 50-year wind.</param>
    public LongTerm Describe(double? annualEnergyMwh, EnergyGauge gauge, List<Warning> warnings)
    {
        if (years.Count < FewestForSpread)
            return new() { Years = years.Count };
        var storms = new Storms(record, years);
        storms.Warn(warnings);
        ExtremeWind? extreme = storms.Extreme;
        return new()
        {
            Years = years.Count,
            Variability = Variability(month => month.Mean),
            EnergyP90Mwh = annualEnergyMwh * ShareAtP90(gauge),
            Speed50Year = extreme?.Speed,
            Speed50YearLow = extreme?.Low,
            Speed50YearHigh = extreme?.High,
        };
    }

    /// <summary>Each month counts by its days, so that neither a gap nor a change of interval tilts the year toward a season.</summary>
    private static double Mean(Month[] year, Func<Month, double> figure)
    {
        double sum = 0, days = 0;
        foreach (Month month in year)
            (sum, days) = (sum + month.Days * figure(month), days + month.Days);
        return sum / days;
    }

    private double? ShareAtP90(EnergyGauge gauge)
    {
        if (gauge.Curve is null)
            return null;
        PowerTable power = PowerTable.Of(gauge.Curve);
        double? spread = Variability(month => power.Sum(record.Speeds(month), gauge.CurveSpeedUp, calm: 0) / month.Count);
        return spread is null ? null : Math.Max(1 - P90 * spread.Value, 0);
    }

    /// <summary>The standard deviation of the years' means of a figure, over their mean.</summary>
    private double? Variability(Func<Month, double> figure)
    {
        double[] means = new double[years.Count];
        for (int i = 0; i < means.Length; i++)
            means[i] = Mean(years[i], figure);
        double mean = VectorScans.Sum(means) / means.Length, squares = 0;
        foreach (double ofYear in means)
            squares += (ofYear - mean) * (ofYear - mean);
        return Figure.Finite(Math.Sqrt(squares / (means.Length - 1)) / mean);
    }
}
