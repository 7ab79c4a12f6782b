using System.Text.Json.Serialization;

namespace GpuFit;

/// <summary>How the wind differs from year to year, and its extremes. Each figure is null with too few years.</summary>
public sealed record LongTerm
{
    /// <summary>How many calendar years are well covered. The other figures come from those alone.</summary>
    public int Years { get; init; }

    /// <summary>The standard deviation of their mean speeds, with n - 1 in the denominator, over the mean.</summary>
    public double? Variability { get; init; }

    /// <summary>The energy that the turbine exceeds in nine years out of ten, before any losses.</summary>
    public double? EnergyP90Mwh { get; init; }

    /// <summary>The speed that one year in 50 exceeds, in m/s, at the height and averaging time of the readings.</summary>
    [JsonPropertyName("speed_50_year")]
    public double? Speed50Year { get; init; }

    /// <summary>The low end of its 95% interval.</summary>
    [JsonPropertyName("speed_50_year_low")]
    public double? Speed50YearLow { get; init; }

    /// <summary>The high end of its 95% interval.</summary>
    [JsonPropertyName("speed_50_year_high")]
    public double? Speed50YearHigh { get; init; }
}
