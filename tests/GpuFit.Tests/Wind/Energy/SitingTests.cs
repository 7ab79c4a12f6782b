using GpuFit.Tests.Jobs.Batches;
using GpuFit.Tests.Readers;
using static System.FormattableString;
using static GpuFit.Tests.Wind.Energy.Cases;

namespace GpuFit.Tests.Wind.Energy;

/// <summary>From the mast to the turbine: shear, air and the power curve.</summary>
public sealed class SitingTests : IDisposable
{
    private static readonly FitOptions AtHub = Turbine with { HubHeight = 120 };
    private static readonly FitOptions InOwnAir = Turbine with { Input = new() { AutoAirDensity = true } };

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Two_heights_give_one_answer_by_their_own_shear()
    {
        IReadOnlyList<SeriesResult> mast = Fit("two-heights", AtHub);

        Assert.Equal(0.3, mast[0].Shear!.Exponent, 0.001);
        Assert.Equal(new(40, mast[0].Shear!.Exponent, ShearIsMeasured: true), mast[0].Extrapolation);
        Assert.All(mast, series => Assert.Equal(1, series.YearRound!.AnnualEnergyMwh!.Value / 9535, 0.001));
        Assert.All(mast, series => Assert.Equal([40, 80], series.Shear!.Heights));
    }

    [Fact]
    public void A_given_shear_wins_and_may_be_a_fraction()
    {
        string curve = folder.Write("curve.csv", "speed,kW\n3,0\n6,320\n9,1180\n12,2000\n25,2000\n");
        Tool.Outcome run = Tool.Run(
            "fit", Cases.Path("two-heights"), "--models", "weibull", "--power-curve", curve, "--hub-height", "120", "--shear", "1/7",
            "--out", folder["out"]);
        IReadOnlyList<SeriesResult> mast = FitResults.Load(folder["out/results.json"]).Series;

        Assert.Equal([7767, 8915], mast.Select(s => Math.Round(s.Energy!.AnnualEnergyMwh!.Value)));
        Assert.Matches(@"\n  extrapolated +\d", run.Output);
        Assert.DoesNotMatch(@"\n  observed +\d", run.Output);
    }

    [Fact]
    public void Readings_at_the_hub_are_not_extrapolated() =>
        Assert.Equal([true, false], Fit("two-heights", AtHub with { HubHeight = 80 }).Select(series => series.Extrapolation is not null));

    [Fact]
    public void Shear_is_of_concurrent_winds_and_outlives_a_dead_sensor()
    {
        // Where both have a wind the upper has 1.25 times the lower's. Each also has winds of its own, and light ones that do not count.
        IEnumerable<string> rows = Enumerable.Range(0, 400).Select(i => Invariant($"{SyntheticWind.Start.AddHours(i):s},") + (i % 5) switch
        {
            0 => "20,,0",
            1 => ",4,0",
            2 => "1,9,0",
            _ => Invariant($"{4 + i % 7},{1.25 * (4 + i % 7)},0"),
        });
        string path = folder.Write("mast.csv", "time,ws_20m,ws_80m,ws_100m\n" + string.Join('\n', rows));
        WindShear shear = WindFit.Run([path], Plain).Series[0].Shear!;

        Assert.Equal(Math.Log(1.25) / Math.Log(4), shear.Exponent, 1e-12);
        Assert.Equal([20, 80], shear.Heights);
    }

    [Fact]
    public void A_short_lived_sensor_does_not_set_the_shear()
    {
        // While the middle one lives, the shear is twice the usual.
        IReadOnlyList<SeriesResult> mast = FitMast(
            "time,ws_20m,ws_40m,ws_80m", (hour, v) => Invariant($"{v},{(hour < 72 ? 1.25 * v : null)},{(hour < 72 ? 1.5625 : 1.25) * v}"));

        Assert.Equal([20, 80], mast[0].Shear!.Heights);
        Assert.Equal(Math.Log(1.25) / Math.Log(4), mast[0].Shear!.Exponent, 0.01);
        Assert.DoesNotContain("shear-doubtful", mast[0].WarningCodes);
    }

    [Fact]
    public void A_shear_from_a_few_days_is_doubted_where_it_carries_a_long_record()
    {
        IReadOnlyList<SeriesResult> mast = FitMast("time,ws_20m,ws_80m", (hour, v) => Invariant($"{v},{(hour < 72 ? 1.25 * v : null)}"));

        Assert.Equal([true, false], mast.Select(series => series.Warnings.Any(text => text.Contains("rests on only 72 readings"))));
    }

    [Fact]
    public void A_stuck_sensor_does_not_spoil_the_shear_of_a_sound_one()
    {
        IReadOnlyList<SeriesResult> mast =
            FitMast("time,ws_20m,ws_80m", (hour, v) => Invariant($"{v},{(hour is >= 500 and < 1500 ? 4.2 : 1.25 * v)}"));

        Assert.Equal(Math.Log(1.25) / Math.Log(4), mast[0].Shear!.Exponent, 1e-12);
    }

    [Fact]
    public void A_long_table_that_is_split_by_its_heights_keeps_them()
    {
        IEnumerable<string> rows = Enumerable.Range(0, 400).Select(
            i => Invariant($"{SyntheticWind.Start.AddHours(i / 2):s},{(i % 2 == 0 ? 40 : 80)},{4 + i % 7}"));
        string path = folder.Write("long.csv", "time,height,wind speed (m/s)\n" + string.Join('\n', rows));
        FitResults results = WindFit.Run([path], AtHub with { Input = new() { StationColumn = "height" } });

        Assert.Equal([40, 80], results.Series.Select(series => series.Extrapolation!.FromHeight));
    }

    [Theory]
    [InlineData("N", 0.1411)]
    [InlineData("S", 0.1499)]
    public void A_real_masts_shear_is_brightwinds(string boom, double exponent)
    {
        FitOptions options = Plain with { Input = new() { Columns = [$"Spd80m{boom}", $"Spd60m{boom}", $"Spd40m{boom}"] } };
        FitResults mast = WindFit.Run([Repository.Shared("data/mast_lidar_csv/demo_data2.csv")], options);

        Assert.Equal(exponent, mast.Series[0].Shear!.Exponent, 0.00005);
    }

    [Fact]
    public void Each_grid_point_has_its_own_shear_and_air_in_any_shard()
    {
        using var grid = new CdlFolder();
        IEnumerable<(int Hour, int Point)> cells = Enumerable.Range(0, 48 * 5).Select(i => (i / 5, i % 5));
        string Field(Func<int, int, double> value) => CdlFolder.List(cells.Select(cell => value(cell.Hour, cell.Point)));
        grid.Write("grid.nc", $"""
            dimensions: time = 48; lat = 1; lon = 5;
            variables: int time(time); time:units = "hours since 2020-01-01"; float lat(lat); float lon(lon);
                double ws10(time, lat, lon); double ws100(time, lat, lon); double t2m(time, lat, lon); double sp(time, lat, lon);
            data: time = {CdlFolder.List(Enumerable.Range(0, 48))}; lat = 50; lon = 1, 2, 3, 4, 5;
                ws10 = {Field((hour, _) => 4 + hour % 9)}; ws100 = {Field((hour, point) => (4 + hour % 9) * Math.Pow(10, 0.1 * point))};
                t2m = {Field((_, point) => 270 + 5 * point)}; sp = {Field((_, _) => 95000)};
            """);
        FitOptions options = InOwnAir with { HubHeight = 120 };
        FitResults plain = WindFit.Run([grid.Root], options);
        string[] shards = [.. Enumerable.Range(0, 3).Select(index => folder[$"shard{index}"])];
        for (int index = 0; index < 3; index++)
            WindFit.RunBatch([grid.Root], new() { Folder = shards[index], Shard = new(index, 3) }, options);

        Assert.Equal(10, plain.Series.Count);
        Assert.All(plain.Series, series => Assert.Equal(0.1 * (series.Origin!.Longitude!.Value - 1), series.Shear!.Exponent, 1e-12));
        Assert.All(
            plain.Series,
            series => Assert.Equal(95000 / 287.05 / (265 + 5 * series.Origin!.Longitude!.Value), series.AirDensity!.Value, 1e-12));
        Assert.Equal(plain.Json(), WindFit.Merge(shards).Json());
    }

    [Fact]
    public void A_resumed_height_has_the_shear_of_its_whole_mast()
    {
        var batch = new BatchOptions { Folder = folder["out"], Resume = true };
        FitResults plain = WindFit.RunBatch([Cases.Path("two-heights")], batch, AtHub);
        string journal = Assert.Single(Directory.GetFiles(folder["out/.gpufit"], "journal*"));
        File.WriteAllLines(journal, File.ReadAllLines(journal)[..^1]);
        FitResults resumed = WindFit.RunBatch([Cases.Path("two-heights")], batch, AtHub);

        Assert.Equal(1, resumed.Resumed);
        Assert.Equal(plain.Json(), resumed.Json());
    }

    [Fact]
    public void A_curve_is_adjusted_to_the_sites_air_or_warned_of()
    {
        FitOptions thin = Turbine with { AirDensity = 1 };
        SeriesResult adjusted = Fit("site", thin with { CurveDensity = 1.225 })[0], asItStands = Fit("site", thin)[0];
        var stated = new PowerCurve(thin.PowerCurve!.Speeds, thin.PowerCurve.Kilowatts) { AirDensity = 1.225 };

        Assert.Equal(5739, adjusted.Energy!.AnnualEnergyMwh!.Value, 0.5);
        Assert.Equal(1, adjusted.BestFit!.Energy!.AnnualEnergyMwh!.Value / 5739, 0.01);
        Assert.Equal(asItStands.Energy!.PowerDensity, adjusted.Energy.PowerDensity);
        Assert.Equal(adjusted.Energy, Fit("site", thin with { PowerCurve = stated })[0].Energy);
        Assert.DoesNotContain("curve-in-other-air", adjusted.WarningCodes);
        Assert.Equal(6464, asItStands.Energy.AnnualEnergyMwh!.Value, 0.5);
        Assert.Contains("11.2% lower", asItStands.Warning("curve-in-other-air"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_bootstrap_keeps_to_the_adjusted_curve()
    {
        SeriesResult series = Fit("site", Turbine with { AirDensity = 1, CurveDensity = 1.225, Bootstrap = 40 })[0];

        foreach (EnergyIntervals intervals in (EnergyIntervals[])[series.Bootstrap!.Energy, series.BestFit!.Bootstrap!.Energy])
            Assert.InRange(5739, intervals.AnnualEnergyMwh!.Low, intervals.AnnualEnergyMwh.High);
    }

    [Fact]
    public void A_curve_that_stops_at_rated_speed_is_warned_of()
    {
        SeriesResult series = Fit("site", Plain with { PowerCurve = new([3, 6, 9, 12], [0, 320, 1180, 2000]) })[0];

        Assert.Equal(4616, series.Energy!.AnnualEnergyMwh!.Value, 0.5);
        Assert.Matches("ends at 12 m/s.*40.0% higher", series.Warning("curve-ends-early"));
    }

    [Theory]
    [InlineData("temperature (°C),pressure (hPa)", "15,900", "-5,900")]
    [InlineData("T2m,P2m", "288.15,90000", "268.15,90000")]
    [InlineData("Dew Point Temp (°F),Temp (°F),sea level pressure,Stn Press (kPa)", "1,59,101,90", "1,23,101,90")]
    public void Air_from_the_file_gives_the_exact_power_density(string names, string warm, string cold)
    {
        string path = folder.Write("a.csv", $"wind speed,{names}\n" + string.Concat(Enumerable.Repeat($"4,{warm}\n10,{cold}\n", 20)));
        SeriesResult series = WindFit.Run([path], InOwnAir).Series[0];

        Assert.Equal(90000 / 287.05 * (64 / 288.15 + 1000 / 268.15) / 4, series.Energy!.PowerDensity!.Value, 1e-9);
        Assert.DoesNotContain("air-doubtful", series.WarningCodes);
    }

    [Theory]
    [InlineData("temp", "15")]
    [InlineData("temp,pressure", "75,1000")]
    [InlineData("tmpc,p01m", "15,0.76")]
    public void Air_that_cannot_be_found_is_an_error(string names, string values)
    {
        FitResults results = WindFit.Run([folder.Write("a.csv", $"wind speed,{names}\n4,{values}\n5,{values}\n9,{values}\n")], InOwnAir);

        Assert.Contains("a temperature and a pressure", Assert.Single(results.Errors).Message, StringComparison.Ordinal);
    }

    // NumPy's means of p / (287.05 T) over each file's columns, weighted by the cube of the speed.
    [Theory]
    [InlineData("epw/tmy_45.000_8.000_2005_2023.epw", 1.205109)]
    [InlineData("isd_lite/071470-99999-2014", 1.237098)]
    [InlineData("knmi_uurgeg/uurgeg_240_2011-2020.zip", 1.238964)]
    public void Published_formats_give_their_air(string file, double density) =>
        Assert.Equal(density, WindFit.Inspect([Repository.Shared("data/" + file)], InOwnAir).Series[0].AirDensity!.Value, 1e-5);

    [Fact]
    public void A_turbines_power_is_not_taken_for_a_pressure()
    {
        string path = folder.Write("a.csv", "wind speed,T,P\n3,15,0\n6,15,320\n8,15,900\n12,15,2000\n");

        Assert.Contains("a temperature and a pressure", Assert.Single(WindFit.Run([path], InOwnAir).Errors).Message);
    }

    [Fact]
    public void Pressure_at_sea_level_is_warned_of() => Assert.Contains(
        "air-doubtful",
        WindFit.Run([folder.Write("a.csv", "wind speed,temp,msl\n4,9,1010\n5,9,1010\n9,9,1010\n")], InOwnAir).Series[0].WarningCodes);

    private IReadOnlyList<SeriesResult> FitMast(string header, Func<int, double, string> cells)
    {
        IEnumerable<string> rows =
            Enumerable.Range(0, 2000).Select(i => Invariant($"{SyntheticWind.Start.AddHours(i):s},{cells(i, 4 + i % 7)}"));
        return WindFit.Run([folder.Write("mast.csv", $"{header}\n{string.Join('\n', rows)}")], AtHub).Series;
    }
}
