using GpuFit.Readers;
using static System.FormattableString;
using static GpuFit.Tests.Readers.ReadBack;

namespace GpuFit.Tests.Readers;

/// <summary>Headings and preambles that are a word away from those of a mean wind speed in m/s.</summary>
public class LookalikeTests
{
    [Theory]
    [InlineData("Ráfaga de viento (m/s)")]
    [InlineData("Vento (rajada) (m/s)")]
    [InlineData("Windgeschwindigkeit (Maximalwert) [m/s]")]
    [InlineData("Hoogste windsnelheid (m/s)")]
    [InlineData("Vindstød (m/s)")]
    [InlineData("陣風風速(m/s)")]
    [InlineData("PK WND (kt)")]
    [InlineData("Crosswind (kt)")]
    [InlineData("wind_speed_p90")]
    [InlineData("Wind W (m/s)")]
    public void A_figure_of_the_wind_is_no_mean(string heading) =>
        Assert.Contains("no wind speed", Read($"time,temp,{heading}", _ => "10,7").Refusal);

    [Theory]
    [InlineData("time,temp,Wind speed zwieg (m/s)", "'zwieg'")]
    [InlineData("# Parameter: Maximum wind gust\ntime,temp,wind speed (m/s)", "Maximum wind gust")]
    public void A_doubt_about_the_only_speed_is_told(string head, string doubt) =>
        Assert.Contains(Read(head, i => $"10,{i}").Only.Warnings, warning => warning.Text.Contains(doubt, StringComparison.Ordinal));

    [Theory]
    [InlineData("time,value", "temperature.csv")]
    [InlineData("time,value", "wind_gust.csv")]
    [InlineData("time,value", "wind_direction.csv")]
    [InlineData("# Station: Windsor\n# Parameter: Air temperature\ntime,value", "a.csv")]
    [InlineData("# Parameter: Wind direction\ntime,value", "a.csv")]
    public void A_lone_value_is_what_its_file_says(string head, string name) =>
        Assert.Contains("no wind speed", Read(head, i => $"{i}", name).Refusal);

    [Theory]
    [InlineData("time,Wind speed in 0.1 knots", 1.852)]
    [InlineData("time,windspeedMiles", 16.09344)]
    [InlineData("time,Velocità vento nodi", 18.52)]
    [InlineData("# Wind speeds are in knots; gusts in km/h\ntime,wind speed", 18.52)]
    [InlineData("# Wind speed: knots\n# Wind gust: km/h\ntime,wind speed", 18.52)]
    public void The_unit_is_that_of_the_mean(string head, double first) =>
        Assert.Equal(first, Read(head, i => $"{36 + i}").Only.Speeds.Span[0], 1e-12);

    [Fact]
    public void A_spaced_row_of_units_may_have_blanks()
    {
        const string Head = "Date       Time  Temp WindSpeed Dir\n                 [C]  [km/h]    [deg]\n";
        string rows = string.Concat(Enumerable.Range(1, 9).Select(day => $"2021-03-0{day} 00:00 10.0 {35 + day}        245\n"));
        Assert.Equal(10, OfText(Head + rows).Only.Speeds.Span[0], 1e-12);
    }

    [Theory]
    [InlineData("time,Wind speed (10^-1 m/s),a,b,c,d,e", "--unit")]
    [InlineData("time,wind_speed_bft_avg,a,b,c,d,e", "Beaufort")]
    [InlineData("time,usUnits,windSpeed,a,b,c,d", "--unit")]
    [InlineData("Date Time,Speed,Direction,Direction,Gust,X,R", "--unit")]
    [InlineData("time,u (m/s),v (cm/s),a,b,c,d", "differ in unit")]
    public void A_unit_in_doubt_is_refused(string head, string cure) => Assert.Contains(cure, Read(head, _ => "1,2,3,4,5,6").Refusal);

    [Theory]
    [InlineData("wind_east_10m,wind_north_10m")]
    [InlineData("Wind X (m/s),Wind Y (m/s)")]
    public void Signed_values_show_two_names_to_be_components(string names)
    {
        Assert.Equal([5, 10, 15], Read("time," + names, i => $"{-3 * (i + 1)},{4 * (i + 1)}").Only.Speeds[..3].ToArray());
        Assert.Contains("only one component", Read("time," + names.Split(',')[0], i => $"{4 - i}").Refusal);
    }

    [Fact]
    public void Booms_are_no_components() => Assert.Equal(2, Read("time,ws_east_10m,ws_north_10m", i => $"{i},{i + 1}").Stations.Count);

    [Fact]
    public void Only_the_first_of_a_loggers_wind_vector_is_a_speed() =>
        Assert.Equal(4.4704, Read("time,WS_mph_WVc(1),WS_mph_WVc(2),WS_mph_WVc(3)", i => $"{10 + i},9,145").Only.Speeds.Span[0], 1e-12);

    [Fact]
    public void A_direction_that_points_downwind_is_turned() =>
        Assert.Equal([270, 90], Read("time,wind speed,wind_to_direction", i => $"5,{90 + i % 2 * 180}").Only.Directions[..2].ToArray());

    [Fact]
    public void Rows_that_begin_as_their_header_does_are_read()
    {
        string rows = string.Concat(Enumerable.Range(1, 9).Select(day => $"hm,66037,2021-03-0{day},{day}\n"));
        Assert.Equal(9, OfText("hm,Station Number,date,Wind speed in m/s\n" + rows).Only.Speeds.Length);
    }

    [Theory]
    [InlineData("WS 82,5m", 82.5)]
    [InlineData("WS_82_5m", 82.5)]
    [InlineData("WS_82p5m", 82.5)]
    [InlineData("Ch12_5m", 5)]
    [InlineData("WS_1_50m", 50)]
    public void A_height_may_have_a_decimal(string name, double metres) => Assert.Equal(metres, new Label(name).Height);

    [Theory]
    [InlineData("MastA_WS_40m,MastB_WS_60m", false)]
    [InlineData("MastA_WS_40m,MastA_WS_60m", true)]
    public void Only_one_masts_heights_have_a_shear(string names, bool hasShear) =>
        Assert.All(Read("time," + names, i => $"{4 + i},{5 + i}").Stations, station => Assert.Equal(hasShear, station.Shear is not null));

    private static ReadBack Read(string head, Func<int, string> cells, string name = "a.csv") => OfText(
        head + string.Concat(Enumerable.Range(0, 30).Select(i => Invariant($"\n{new DateTime(2021, 1, 1).AddHours(i):s},{cells(i)}"))),
        needs: ReadNeeds.Directions, name: name);
}
