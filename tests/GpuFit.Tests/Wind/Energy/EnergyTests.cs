using GpuFit.Wind.Energy;
using GpuFit.Writers.Figures;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GpuFit.Tests.Wind.Energy;

public sealed class EnergyTests
{
    private static readonly PowerCurve Curve = new([4, 12, 25], [0, 2000, 2000]);
    private static readonly FitOptions Turbine = new() { Models = [Model.Get("weibull")], PowerCurve = Curve };

    [Fact]
    public void The_wind_atlas_check_vector_holds()
    {
        WaspWeibull wasp = WindAtlas.Fit(mean: 7, meanCube: 600, shareAbove: 0.46)!;
        Assert.Equal(7.87, wasp.A, 0.005);
        Assert.Equal(2.16, wasp.K, 0.005);
    }

    [Fact]
    public void The_wind_atlas_share_is_interpolated_within_its_cell()
    {
        // The mean is 3.2 and the mean cube 60.8. The cell from 3 to 5 holds one reading of five, 0.9 of it above the mean.
        WaspWeibull wasp = WindFit.Run([0, 2, 2, 2, 4, 6], Turbine with { Calms = CalmRule.Separate }).Wasp!;
        Assert.Equal(60.8, Math.Pow(wasp.A, 3) * SpecialFunctions.Gamma(1 + 3 / wasp.K), 1e-8);
        Assert.Equal(1.9 / 5, Math.Exp(-Math.Pow(3.2 / wasp.A, wasp.K)), 1e-10);
    }

    [Fact]
    public void Censored_calms_join_the_wind_atlas_fit()
    {
        // The mean is 8/3 and the mean cube 304/6. The cell from 1 to 3 holds three readings of six, a sixth of it above the mean.
        WaspWeibull wasp = WindFit.Run([0, 2, 2, 2, 4, 6], Turbine with { Calms = CalmRule.Censor }).Wasp!;
        Assert.Equal(304.0 / 6, Math.Pow(wasp.A, 3) * SpecialFunctions.Gamma(1 + 3 / wasp.K), 1e-8);
        Assert.Equal(2.5 / 6, Math.Exp(-Math.Pow(8.0 / 3 / wasp.A, wasp.K)), 1e-10);
    }

    [Fact]
    public void Observed_energy_matches_a_case_worked_by_hand()
    {
        // The powers are 0, 0, 500, 1500, 2000 and 0 kW: a mean of 666.67 kW. The cubes add up to 36,243.
        EnergyFigures energy = WindFit.Run([0, 3, 6, 10, 20, 30], Turbine with { AirDensity = 1.2 }).Energy!;
        Assert.Equal(11.5, energy.MeanSpeed!.Value, 1e-12);
        Assert.Equal(3624.3, energy.PowerDensity!.Value, 1e-9);
        Assert.Equal(5840, energy.AnnualEnergyMwh!.Value, 1e-9);
        Assert.Equal(1.0 / 3, energy.CapacityFactor!.Value, 1e-12);
    }

    [Fact]
    public void The_power_law_carries_the_energy_to_the_hub_and_leaves_the_fit()
    {
        // (160 / 10)^0.25 = 2
        double[] speeds = SyntheticWind.Hours(500, 0, seed: 3);
        SeriesResult atHub = WindFit.Run(speeds, Turbine);
        SeriesResult carried =
            WindFit.Run([.. speeds.Select(speed => speed / 2)], Turbine with { Height = 10, HubHeight = 160, Shear = 0.25 });

        Assert.Equal(atHub.BestFit!.Parameters["scale"]!.Value / 2, carried.BestFit!.Parameters["scale"]!.Value, 1e-5);
        foreach (Figure<EnergyEstimate> figure in EnergyFigure.List(RunSettings.Of(Turbine)))
        {
            double Value(EnergyFigures? energy) => figure.Value(new(energy, null))!.Value;
            Assert.Equal(1, Value(carried.Energy) / Value(atHub.Energy), 1e-12);
            Assert.Equal(1, Value(carried.BestFit.Energy) / Value(atHub.BestFit.Energy), 1e-5);
        }
    }

    [Fact]
    public void Modelled_energy_matches_the_closed_form_of_a_weibull()
    {
        double[] speeds = [.. SyntheticWind.Hours(900, 0, seed: 4), .. new double[100]];
        FitResult fit = WindFit.Run(speeds, Turbine with { Calms = CalmRule.Separate }).BestFit!;
        (double k, double a) = (fit.Parameters["shape"]!.Value, fit.Parameters["scale"]!.Value);

        // The mean power is 250 kW per m/s times the integral of S from 4 to 12, less 2000 S(25). A tenth of the time is calm.
        double IntegralOfSurvival(double to) => a / k * SpecialFunctions.GammaLowerIncomplete(1 / k, Math.Pow(to / a, k));
        double kilowatts = 0.9 * (250 * (IntegralOfSurvival(12) - IntegralOfSurvival(4)) - 2000 * (1 - Weibull.CDF(k, a, 25)));
        Assert.Equal(8.76 * kilowatts, fit.Energy!.AnnualEnergyMwh!.Value, 1e-3);
        Assert.Equal(0.9 * new Weibull(k, a).Mean, fit.Energy.MeanSpeed!.Value, 1e-8);
        Assert.Equal(0.9 * 0.6125 * a * a * a * SpecialFunctions.Gamma(1 + 3 / k), fit.Energy.PowerDensity!.Value, 1e-6);
    }

    [Fact]
    public void Every_model_gives_the_energy_of_its_own_density()
    {
        var curve = new PowerCurve([3, 7.3, 12, 20], [40, 700, 2000, 1500]);
        SeriesResult series = WindFit.Run(SyntheticWind.Hours(300, 0, seed: 5), new() { Models = Model.All, PowerCurve = curve });
        Assert.All(series.Fits.Where(fit => fit.IsUsable), fit =>
        {
            Distribution model = fit.ToDistribution();
            double kilowatts = Enumerable.Range(0, 17_000).Select(i => 3 + i / 1000.0)
                .Sum(x => curve.At(x + 0.0005) * (model.CumulativeDistribution(x + 0.001) - model.CumulativeDistribution(x)));
            Assert.Equal(kilowatts / 2000, fit.Energy!.CapacityFactor!.Value, 1e-5);
        });
    }

    [Fact]
    public void A_hub_height_without_the_height_of_the_readings_is_an_error() =>
        Assert.Contains(
            "--height", Assert.Throws<ArgumentException>(() => WindFit.Run([1, 2, 3], new() { HubHeight = 100 })).Message);
}
