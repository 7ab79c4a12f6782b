using GpuFit.Tests.Jobs.Batches;
using GpuFit.Tests.Readers;
using static System.FormattableString;
using static GpuFit.Tests.Wind.Energy.Cases;

namespace GpuFit.Tests.Wind.Energy;

/// <summary>Which heights, sensors and air a series takes, on synthetic masts.</summary>
public sealed class MastTests : IDisposable
{
    private const int Hours = 2000;

    private static readonly FitOptions BySector = Plain with { By = Grouping.Sector };
    private static readonly FitOptions InOwnAir = Plain with { Input = new() { AutoAirDensity = true } };

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_given_height_is_for_the_files_that_do_not_state_several()
    {
        string[] paths =
        [
            Write("a.csv", "ws_40m,ws_80m", (_, v) => $"{v},{1.25 * v}"),
            Write("b.csv", "wind speed", (_, v) => $"{v}"),
            Write("c.csv", "ws_12m", (_, v) => $"{v}"),
        ];
        WindFit.RunBatch(paths, new() { Folder = folder["out"] }, Plain with { Height = 10, HubHeight = 160 });
        FitResults stored = FitResults.Load(folder["out/results.json"]);

        Assert.Equal([40, 80, 10, 10], stored.Series.Select(series => series.Extrapolation!.FromHeight));
        Assert.Equal([40, 80, 10, 10], stored.Series.Select(series => stored.Settings.HeightOf(series)!.Value));
        Assert.Equal([true, true, false, false], stored.Series.Select(series => series.WarningCodes.Contains("height-kept")));
        Assert.Equal(1.25 * 1.25 * stored.Series[0].Data.Mean!.Value, stored.Series[0].Energy!.MeanSpeed!.Value, 1e-9);
        // Earlier releases used the given height everywhere, and stored no such mark.
        Assert.Equal(10, stored.Settings.HeightOf(stored.Series[0].Origin! with { HeightIsKept = false }));
    }

    [Fact]
    public void A_mast_in_netcdf_keeps_its_heights_passes_over_a_dead_vane_and_tells_of_its_air()
    {
        using var mast = new CdlFolder();
        string Field(Func<int, double> value) => CdlFolder.List(Enumerable.Range(0, 48).Select(value));
        mast.Write("mast.nc", $"""
            dimensions: time = 48;
            variables: int time(time); time:units = "hours since 2020-01-01"; double ws10(time); double ws100(time);
                double wd10(time); double wd100(time); wd100:_FillValue = -999.; double t2m(time); double sp(time);
            data: time = {Field(hour => hour)}; ws10 = {Field(hour => 4 + hour % 9)}; ws100 = {Field(hour => 5 + hour % 9)};
                wd10 = {Field(_ => 270)}; wd100 = {Field(hour => hour < 9 ? 90 : -999)}; t2m = {Field(_ => 290)}; sp = {Field(_ => 89000)};
            """);
        IReadOnlyList<SeriesResult> all = WindFit.Run([mast.Root], BySector with { Height = 2, HubHeight = 120 }).Series;

        Assert.Equal([10, 100], all.Select(series => series.Extrapolation!.FromHeight).Distinct().Order());
        Assert.Equal(["all", "270", "all", "270"], all.Select(series => series.Group));
        Assert.Contains("about 1.069 kg/m³", all[0].Warning("air-differs"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("")]
    [InlineData("-999")]
    [InlineData("0")]
    public void A_vane_that_dies_after_the_head_of_its_file_gives_way(string dead)
    {
        string path = Write("a.csv", "Spd80m,Dir78m,Dir58m", (hour, v) => $"{v},{(hour < 1200 ? 90 + hour % 3 : dead)},{270 + hour % 3}");
        IReadOnlyList<SeriesResult> all = WindFit.Run([path], BySector).Series;

        Assert.Equal([("all", Hours), ("270", Hours)], all.Select(series => (series.Group, (int)series.Data.N)));
        Assert.Equal("Dir58m", all[0].Origin!.DirectionColumn);
        Assert.Contains("sensor-replaced", all[0].WarningCodes);
    }

    [Fact]
    public void Each_file_of_a_station_takes_its_own_vane()
    {
        const string Header = "Spd80m,Dir78m,Dir58m";
        string sound = Write("a.csv", Header, (hour, v) => $"{v},{(hour % 20 == 0 ? null : 90 + hour % 3)},{270 + hour % 3}");
        string dead = Write("b.csv", Header, (hour, v) => $"{v},,{270 + hour % 3}", firstHour: Hours);
        FitOptions joined = BySector with { Input = new() { StationBy = StationBy.Folder } };
        IReadOnlyList<SeriesResult> all = WindFit.Run([sound, dead], joined).Series;

        Assert.Equal([("all", 4000), ("090", 1900), ("270", 2000)], all.Select(series => (series.Group, (int)series.Data.N)));
    }

    [Fact]
    public void A_dead_thermometer_and_barometer_give_way()
    {
        string path = Write(
            "a.csv", "Spd80m,T78m,T2m,P78m,P2m", (hour, v) => $"{v},{(hour < 500 ? -20 : null)},15,{(hour < 900 ? 800 : null)},900");

        Assert.Equal(90000 / 287.05 / 288.15, WindFit.Run([path], InOwnAir).Series[0].AirDensity!.Value, 1e-12);
    }

    [Theory]
    [InlineData(120, 0.1, new double[] { 40, 80 })]
    [InlineData(4, 0.3, new double[] { 3, 10 })]
    public void Shear_comes_from_the_heights_near_the_hub(double hub, double shear, double[] heights)
    {
        string path = Write(
            "a.csv", "ws_3m,ws_10m,ws_40m,ws_80m", (_, v) => $"{v},{v * Math.Pow(10 / 3.0, 0.3)},{2 * v},{2 * v * Math.Pow(2, 0.1)}");
        IReadOnlyList<SeriesResult> mast = WindFit.Run([path], Plain with { HubHeight = hub }).Series;

        Assert.All(mast, series => Assert.Equal(shear, series.Extrapolation!.Shear, 1e-9));
        Assert.Equal(heights, mast[0].Shear!.Heights);
        Assert.All(mast, series => Assert.Equal(series.Origin!.Height < heights[0], series.WarningCodes.Contains("below-shear")));
    }

    [Theory]
    [InlineData("pressure", 890, "about 1.065 kg/m³, 13.1% lower")]
    [InlineData("pressure", 1000, null)]
    [InlineData("msl", 980, "at most 1.173")]
    [InlineData("msl", 1080, null)]
    public void Measured_air_that_was_not_used_is_told_of(string name, int hectopascals, string? told)
    {
        SeriesResult series = WindFit.Run([Write("a.csv", $"Spd80m,temp,{name}", (_, v) => $"{v},18,{hectopascals}")], Plain).Series[0];

        Assert.Null(series.AirDensity);
        if (told is null)
            Assert.DoesNotContain("air-differs", series.WarningCodes);
        else
            Assert.Contains(told, series.Warning("air-differs"), StringComparison.Ordinal);
    }

    [Fact]
    public void Each_series_takes_the_table_for_its_own_air_in_any_shard()
    {
        static string Table(string air, int watts) => $"""
            <PerformanceTable AirDensity="{air}"><DataPoint WindSpeed="1" PowerOutput="{watts / 2}"/>
            <DataPoint WindSpeed="2" PowerOutput="{watts}"/><DataPoint WindSpeed="25" PowerOutput="{watts}"/></PerformanceTable>
            """;
        FitOptions WithThinTable(int watts) => InOwnAir with
        {
            PowerCurve = PowerCurve.Load(folder.Write("t.wtg", $"<Turbine>{Table("1.225", 2_000_000)}{Table("1.05", watts)}</Turbine>")),
        };
        const string Header = "ws,temp,pres";
        string[] paths = [Write("a.csv", Header, (_, v) => $"{v},15,1013"), Write("b.csv", Header, (_, v) => $"{v},15,880")];
        FitOptions options = WithThinTable(1_000_000);
        FitResults plain = WindFit.Run(paths, options);
        string[] shards = [folder["0"], folder["1"]];
        for (int index = 0; index < 2; index++)
            WindFit.RunBatch(paths, new() { Folder = shards[index], Shard = new(index, 2) }, options);
        FitResults merged = WindFit.Merge(shards);
        BatchOptions Again(int index) => new() { Folder = shards[index], Shard = new(index, 2), Resume = true };

        Assert.Equal([2 * 8760, 8760], plain.Series.Select(series => Math.Round(series.Energy!.AnnualEnergyMwh!.Value)));
        Assert.Equal(plain.Json(), merged.Json());
        Assert.Equal(1.05, merged.Settings.CurveOf(merged.Series[1])!.AirDensity);
        Assert.Equal(2, WindFit.RunBatch(paths, Again(0), options).Resumed + WindFit.RunBatch(paths, Again(1), options).Resumed);
        Assert.Contains("another --power-curve.", Assert.Throws<ArgumentException>(
            () => WindFit.RunBatch(paths, Again(0), WithThinTable(900_000))).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--air-density 0.0765", "pounds per cubic foot, give 1.225")]
    [InlineData("--air-density 0.001225", "g/cm³, give 1.225")]
    [InlineData("--hub-height 328", "feet, give 100.")]
    [InlineData("--height 262.5", "feet, give 80.")]
    [InlineData("--hub-height 100 --shear 0.9", "roughness length")]
    [InlineData("--calm 3", "knots, give 1.54")]
    [InlineData("--round 2", "number of decimals")]
    [InlineData("--max-speed 180", "km/h, give 50.")]
    [InlineData("--air-density 0.9 --height 2 --hub-height 200 --shear 0 --calm 1 --round 1 --max-speed 1e9", null)]
    public void A_doubtful_option_is_used_and_questioned_once(string options, string? mistake)
    {
        string[] paths = [Write("a.csv", "ws_80m", (_, v) => $"{v}"), Write("b.csv", "ws_80m", (_, v) => $"{v}")];
        var results = Tool.Run(["fit", .. paths, "--models", "weibull", "--format", "json", .. options.Split(' ')]).Json;

        Assert.Equal(2, results["series"]!.AsArray().Count);
        if (mistake is null)
            Assert.Empty(results["warnings"]!.AsArray());
        else
            Assert.Contains(mistake, (string)Assert.Single(results["warnings"]!.AsArray())!, StringComparison.Ordinal);
    }

    private string Write(string name, string header, Func<int, double, FormattableString> cells, int firstHour = 0)
    {
        IEnumerable<string> rows = Enumerable.Range(firstHour, Hours)
            .Select(hour => Invariant($"{SyntheticWind.Start.AddHours(hour):s},") + Invariant(cells(hour, 4 + hour % 7)));
        return folder.Write(name, $"time,{header}\n{string.Join('\n', rows)}\n");
    }
}
