using GpuFit.Readers;
using GpuFit.Wind.Energy;

namespace GpuFit.Jobs.Pipeline;

/// <summary>From a station's sensor to the turbine: the height, the shear and the air that its energy figures take.</summary>
internal sealed class Siting
{
    public Siting(Station station, FitOptions options)
    {
        Origin = station.Origin;
        if (station.IsAmongHeights && Origin.Height > 0 && options.Height is { } given && given != Origin.Height)
            Origin = Origin with { HeightIsKept = true };
        double? height = Origin.ChooseHeight(options.Height);
        double? measured = options.GivenShear is null ? station.Shear?.Exponent : null;
        double shear = measured ?? options.Shear;
        if (height is { } from && options.HubHeight is { } hub && hub != from)
            Extrapolation = new(from, shear, ShearIsMeasured: measured is not null);

        double air = station.AirDensity ?? options.AirDensity;
        PowerCurve? curve = options.PowerCurveTables is { } tables ? PowerCurve.FindNearest(tables, air) : options.PowerCurve;
        Gauge = new(curve, EnergyGauge.PowerLaw(height, options.HubHeight, shear), air, options.CurveDensity ?? curve?.AirDensity);

        if (options.HubHeight is not null && height is null)
        {
            Obstacle = $"{Flag.HubHeight} needs the height of the readings, which the file does not state. Give it with {Flag.Height}.";
        }
        else if (options.Input.AutoAirDensity && station.AirDensity is null)
        {
            Obstacle = "The air's density cannot be found: that needs a temperature and a pressure beside the wind, named as such, "
                + $"in °C or K unless the name says °F, and in a grid with the wind's own dimensions. Give {Flag.AirDensity} a number.";
        }
    }

    /// <summary>The station's, which also says whether its height was kept.</summary>
    public SeriesOrigin Origin { get; }

    public EnergyGauge Gauge { get; }

    public Extrapolation? Extrapolation { get; }

    /// <summary>Why the series can have no energy figures, if it cannot.</summary>
    public string? Obstacle { get; }
}
