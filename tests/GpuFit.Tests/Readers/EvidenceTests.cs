using GpuFit.Readers;
using static GpuFit.Tests.Readers.ReadBack;

namespace GpuFit.Tests.Readers;

/// <summary>What is taken for the wind, its unit and its direction: the same in every container.</summary>
public class EvidenceTests
{
    private static readonly Container[] All = Enum.GetValues<Container>();
    private static readonly Container[] Tables = [Container.Csv, Container.Workbook, Container.Parquet];

    [Theory]
    [InlineData("friction_velocity (m/s)")]
    [InlineData("wind_veer_80m")]
    [InlineData("current_speed (cm/s)")]
    [InlineData("ship_speed (knots)")]
    [InlineData("belt_speed (m/s)")]
    [InlineData("speed (knots),heading")]
    [InlineData("u (m/s),v (m/s),salinity")]
    [InlineData("conductivity (mS)")]
    [InlineData("chlorophyll")]
    [InlineData("wind_gust (m/s)")]
    [InlineData("Byvind (m/s)")]
    [InlineData("kurt_u,kurt_v")]
    [InlineData("flux_u,flux_v")]
    [InlineData("relative_wind_speed (m/s)")]
    [InlineData("wind_turbine_rotor_speed")]
    [InlineData("flowspd (m/s)")]
    [InlineData("speed (km/h),distance")]
    public async Task Another_quantity_is_not_wind(string headings)
    {
        foreach (var container in All)
            Assert.Contains("no wind speed", (await Containers.Read(container, Hours(headings))).Refusal);
    }

    [Theory]
    [InlineData("wind_speed (international_knot)", 18.52)]
    [InlineData("wind_speed (km hr-1)", 10)]
    [InlineData("wind_speed (m s**-1)", 36)]
    [InlineData("wind_speed (0.1 kt)", 1.852)]
    [InlineData("wind_speed (м/с)", 36)]
    [InlineData("ws (m/s),ws_q,ws_max (m/s),ship_speed (kt),friction_velocity (m/s)", 36)]
    [InlineData("WindSpeed (mph),WindGust (mph),RotorSpeed (rpm)", 16.09344)]
    public async Task The_wind_is_found_in_its_unit(string headings, double first)
    {
        foreach (var container in All)
            Assert.Equal(first, (await Containers.Read(container, Hours(headings))).Only.Speeds.ToArray()[0], 1e-12);
    }

    [Theory]
    [InlineData("K")]
    [InlineData("furlongs")]
    [InlineData("m/h")]
    [InlineData("m/s x 10")]
    public async Task An_unknown_unit_is_refused_until_the_user_gives_one(string unit)
    {
        foreach (var container in All)
        {
            string csv = Hours($"wind_speed ({unit})");
            Assert.Contains("--unit", (await Containers.Read(container, csv)).Refusal);
            Assert.Equal(3.6, (await Containers.Read(container, csv, new() { UnitName = "0.1 m/s" })).Only.Speeds.ToArray()[0], 1e-12);
        }
    }

    [Fact]
    public async Task A_gust_that_the_user_names_is_read_with_a_warning()
    {
        foreach (var container in All)
        {
            var read = await Containers.Read(container, Hours("wind_gust (m/s)"), new() { Columns = ["wind_gust"] });
            Assert.Contains("not to be a mean wind speed", Assert.Single(read.Only.Warnings).Text);
        }
    }

    [Fact]
    public async Task Naming_one_component_takes_both()
    {
        foreach (var container in All)
        {
            var read = await Containers.Read(container, "time,U50M,V50M\n2021-01-01,-3,4\n2021-01-02,6,-8\n", new() { Columns = ["U50M"] });
            Assert.Equal([5, 10], read.Only.Speeds.ToArray());
        }
    }

    [Theory]
    [InlineData(10, "tens of degrees")]
    [InlineData(180 / Math.PI, "radians")]
    public async Task Directions_in_another_measure_are_converted_with_a_warning(double degreesEach, string warning)
    {
        double[] degrees = [.. Enumerable.Range(0, 140).Select(i => 10.0 * (1 + i % 35))];
        foreach (var container in All)
        {
            string csv = Hours(
                "wind_speed (m/s),wind_direction", degrees.Length, (row, column) => column == 0 ? 1 + row % 7 : degrees[row] / degreesEach);
            var station = (await Containers.Read(container, csv, needs: ReadNeeds.Directions)).Only;
            Assert.Equal(degrees, station.Directions.ToArray().Select(direction => Math.Round(direction, 2)));
            Assert.Contains(warning, Assert.Single(station.Warnings).Text);
        }
    }

    [Theory]
    [InlineData(16, 1, 0, 400)]
    [InlineData(37, 10, 0, 11)]
    public void Points_by_number_and_zeros_beside_360_are_no_directions(int values, int step, int least, int unknown)
    {
        string csv = Hours("speed,direction", 400, (row, column) => column == 0 ? 1 + row % 7 : least + row % values * step);
        var station = OfText(csv + "2022-01-01T00:00,1,360\n"[..(step == 10 ? ^0 : 0)], needs: ReadNeeds.Directions).Only;
        Assert.Equal(unknown, station.Directions.ToArray().Count(float.IsNaN));
        Assert.Contains(station.Warnings, warning => warning.Code == WarningCode.DirectionsAssumed);
    }

    [Theory]
    [InlineData(1.15078, 5, "--unit mph")]
    [InlineData(1.852, 1, "--unit km/h")]
    [InlineData(1.609344, 1, "--unit km/h")]
    [InlineData(0.223694, 2, "--unit mph")]
    [InlineData(1, 0, null)]
    [InlineData(0.514444, 1, null)]
    public async Task The_step_betrays_a_unit_that_is_not_stated(double step, int decimals, string? cure)
    {
        foreach (var container in All)
        {
            var read = await Containers.Read(container, Hours("wind_speed", 45, (row, _) => Math.Round(row * 7 % 11 * step, decimals)));
            Assert.Equal("m/s (assumed)", read.Only.Origin.Unit);
            Assert.Equal(cure, read.Only.Warnings.Select(warning => warning.Text.Split("Set ")[^1].TrimEnd('.')).SingleOrDefault());
        }
    }

    [Theory]
    [InlineData("Wind speed (height: 2 m) (m s-1)", 2.0)]
    [InlineData("wind speed 2 m m/s", 2.0)]
    [InlineData("ws_33ft", 10.0584)]
    [InlineData("Ch11_Anem_Avg_m/s", null)]
    [InlineData("10_m_hws_mean_mps,850_hpa_hws_mean_mps", 10.0)]
    [InlineData("HourlyWindSpeed,DailyAverageWindSpeed", null)]
    [InlineData("Velocidade_vento", null)]
    [InlineData("Vitesse du vent moyen 10 mn", null)]
    [InlineData("SO2,wd,WSPM", null)]
    [InlineData("SPED", null)]
    [InlineData("Tuulen nopeus (m/s),Puuskanopeus (m/s)", null)]
    [InlineData("speed (knots),heading,wind_speed (m/s)", null)]
    public async Task A_heading_gives_its_height_and_no_false_rival(string headings, double? height)
    {
        foreach (var container in Tables)
        {
            var station = (await Containers.Read(container, Hours(headings))).Only;
            Assert.Equal((36, height), (station.Speeds.Span[0], station.Origin.Height));
        }
    }

    [Theory]
    [InlineData("WS_2,WS_50,WS_100", "2 50 100")]
    [InlineData("ws9,ws10,ws11", "  ")]
    [InlineData("Spd80m,Spd", "80 ")]
    public void Every_sensor_of_a_mast_is_a_series(string headings, string heights) =>
        Assert.Equal(heights, string.Join(' ', OfText(Hours(headings)).Stations.Select(station => station.Origin.Height)));

    [Theory]
    [InlineData("ws 1,ws 2,wd 2,wd 1", "wd 1", "wd 2")]
    [InlineData("ws_10m,ws_80m,nacelle direction,relative wind direction,wd_78m", "wd_78m", "wd_78m")]
    [InlineData("MET wind speed,wind speed at 40m,wind direction at 40m,MET direction", "MET direction", "wind direction at 40m")]
    public void Each_speed_has_its_own_vane(string headings, string first, string second) => Assert.Equal(
        [first, second], OfText(Hours(headings), needs: ReadNeeds.Directions).Stations.Select(station => station.Origin.DirectionColumn));

    [Theory]
    [InlineData("NNO W", 22.5)]
    [InlineData("NNO E", 337.5)]
    [InlineData("ZW N", 225)]
    [InlineData("west-southwest N", 247.5)]
    [InlineData("西北西 北", 292.5)]
    [InlineData("юго-востока севера", 135)]
    public void A_point_of_the_compass_is_read_in_its_language(string cells, float first) => Assert.Equal(
        first, OfText("speed,dir\n4," + cells.Replace(" ", "\n3,"), needs: ReadNeeds.Directions).Only.Directions.Span[0]);

    [Theory]
    [InlineData("WS : water stage")]
    [InlineData("long_name,WS,Speed of the highest gust,knots")]
    public void A_legend_outranks_a_name(string legend) => Assert.Contains("no wind speed", OfText($"{legend}\n\n{Hours("WS")}").Refusal);

    [Theory]
    [InlineData("Wind,Solar,Consumption", "no wind speed")]
    [InlineData("wind speed x10", "--unit")]
    [InlineData("wind speed in furlongs per fortnight", "--unit")]
    public void A_doubtful_table_is_refused(string headings, string cause) => Assert.Contains(cause, OfText(Hours(headings)).Refusal);

    [Fact]
    public void Readings_that_run_through_midnight_settle_the_order_of_a_date() => Assert.Equal(
        Seconds("2018-01-02T00:00"), OfText("time,speed\n01/01/2018 23:50,1\n02/01/2018 00:00,2\n").Only.Times.Span[1]);

    [Fact]
    public void A_legend_gives_a_code_its_meaning()
    {
        var station = OfText("TG : mean temperature in 0.1 C\nFG : wind speed in 0.1 m/s\n\n" + Hours("TG,FG")).Only;
        Assert.Equal(("FG", 3.6), (station.Origin.Column, station.Speeds.Span[0]));
    }

    [Fact]
    public async Task A_long_table_gives_its_wind_in_that_unit()
    {
        const string Csv = "time,variable,value,unit\n2021-01-01,air_temperature,9,degC\n2021-01-01,wind_speed,36,km/h\n" +
            "2021-01-01,wind_speed_of_gust,50,km/h\n2021-01-02,wind_speed,18,km/h\n";
        foreach (var container in Tables)
            Assert.Equal("10 5", string.Join(' ', (await Containers.Read(container, Csv)).Only.Speeds.ToArray()));
    }

    [Theory]
    [InlineData("Year,DOY,MST,speed", "2021,1,{1}")]
    [InlineData("Vuosi,Kk,Pv,Klo,speed", "2021,1,1,{0}:00")]
    [InlineData("date,k,speed", "2021-01-01,{0}")]
    public async Task An_hour_is_found_under_any_name(string header, string row)
    {
        string csv = header + "\n" + string.Concat(
            Enumerable.Range(0, 24).Select(hour => $"{string.Format(null, row, hour, hour * 100)},{1 + hour % 5}\n"));
        csv += csv.Split('\n')[1].Replace("2021", "2022") + "\n";
        foreach (var container in Tables)
            Assert.Equal(Seconds("2021-01-01T23:00"), (await Containers.Read(container, csv)).Only.Times.ToArray()[23]);
    }

    /// <summary>An hourly table with these headings after its time. Each column holds 36, 18 and 27 unless it is told otherwise.</summary>
    private static string Hours(string headings, int rows = 3, Func<int, int, double>? value = null) =>
        $"time,{headings}\n" + string.Concat(Enumerable.Range(0, rows).Select(row => $"{new DateTime(2021, 1, 1).AddHours(row):s}," +
            CdlFolder.List(headings.Split(',').Select((_, column) => value?.Invoke(row, column) ?? (row == 0 ? 36 : 9 + 9 * row)))
                .Replace(" ", "") + "\n"));
}
