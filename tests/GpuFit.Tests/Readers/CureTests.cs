using System.Text;
using System.Text.RegularExpressions;
using static GpuFit.Tests.Readers.ReadBack;

namespace GpuFit.Tests.Readers;

/// <summary>A refusal's advice is followed to the letter, and must give the right answer.</summary>
public partial class CureTests
{
    private const string Heights = "date,z,speed\n2021-01-01,10,3\n2021-01-01,80,5\n2021-01-02,10,4\n2021-01-02,80,7\n";

    [Theory]
    [InlineData(Heights, "--where", "3 4")]
    [InlineData(Heights, "--station-column", "3 4|5 7")]
    [InlineData(Heights, "--station-by", "3 5 4 7")]
    [InlineData("date,who,speed\n2021-01-01,a b,3\n2021-01-02,a b,4\n2021-01-01,c,5\n2021-01-02,c,7\n", "--where", "3 4")]
    [InlineData("date,term,speed\n2021-01-01,14,3\n2021-01-01,7,5\n2021-01-02,14,4\n2021-01-02,7,7\n", "--time-column", "5 3 7 4")]
    [InlineData("speed,unit\n36,km/h\n2,m/s\n18,km/h\n", "--where", "10 5")]
    [InlineData("date,param,value\n2021-01-01,ws10,3\n2021-01-01,ws80,5\n2021-01-02,ws10,4\n", "--where", "3 4")]
    public async Task The_advice_gives_the_right_speeds(string csv, string option, string expected)
    {
        foreach (var container in (Container[])[Container.Csv, Container.Workbook, Container.Parquet])
        {
            string refusal = (await Containers.Read(container, csv)).Refusal;
            string value = Advice().Matches(refusal).Single(match => match.Groups["option"].Value == option).Groups["value"].Value;
            var read = await Containers.Read(container, csv, option switch
            {
                "--where" => new() { Where = [value] },
                "--station-column" => new() { StationColumn = value },
                "--time-column" => new() { TimeColumn = value },
                _ => new() { StationBy = Enum.Parse<StationBy>(value, ignoreCase: true) },
            });
            Assert.Empty(read.Errors);
            Assert.Equal(expected, string.Join('|', read.Stations.Select(station => string.Join(' ', station.Speeds.ToArray()))));
        }
    }

    [Fact]
    public void Conditions_on_one_column_are_alternatives_and_on_two_are_both_met()
    {
        Assert.Equal([5, 7], OfText(Heights, new() { Where = ["Z=80.0", "z=120"] }).Only.Speeds.ToArray());
        Assert.Equal([7], OfText(Heights, new() { Where = ["z=80", "date=2021-01-02"] }).Only.Speeds.ToArray());
        Assert.Contains("begins with '10', '80'", OfText(Heights, new() { Where = ["z=40"] }).Refusal);
    }

    [Theory]
    [InlineData("a,b,c,d,e")]
    [InlineData("1,2,3,4,5")]
    public void A_time_may_be_named_in_several_columns(string columns) => Assert.Equal(
        [Seconds("2021-02-03T04:05")], OfText("a,b,c,d,e,speed\n2021,2,3,4,5,6\n", new() { TimeColumn = columns }).Only.Times.ToArray());

    [Theory]
    [InlineData("shift_jis", "日時,気温(℃),風速(m/s)")]
    [InlineData("euc-kr", "일시,기온(°C),풍속(m/s)")]
    [InlineData("gb2312", "日期,气温,风速(m/s)")]
    [InlineData("windows-1251", "Дата,Температура,Скорость ветра (м/с)")]
    [InlineData("koi8-r", "Дата,Температура,Скорость ветра (м/с)")]
    public void A_legacy_encoding_is_detected_or_can_be_named(string encoding, string header)
    {
        using var folder = new ScratchFolder();
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string path = folder.Write("a.csv", Encoding.GetEncoding(encoding).GetBytes($"{header}\n2021-01-01,20,3\n2021-01-02,21,4\n"));

        Assert.Equal((header.Split(',')[2], 3), (Of(path).Only.Origin.Column, Of(path).Only.Speeds.Span[0]));
        Assert.Equal([3, 4], Of(path, new() { Encoding = encoding }).Only.Speeds.ToArray());
        Assert.Contains("--encoding", Of(path, new() { Encoding = "latin1" }).Refusal);
    }

    [Fact]
    public void The_command_line_takes_each_cure_and_shows_the_columns_that_it_took()
    {
        string[] options = ["--where", "z=80", "--unit", "cm/s", "--encoding", "cp1252", "--time-column", "d", "--time-column", "k"];
        var outcome = Tool.Run(
            Tool.StartInfo(["inspect", "-", .. options]),
            "d,k,z,site,speed,dir\n2021-01-01,7,80,A,500,9\n2021-01-01,7,10,A,300,9\n2021-01-01,14,80,A,700,9\n");

        Assert.Equal((0, ""), (outcome.Status, outcome.Errors));
        Assert.All(["mean 6.00", "in cm/s", "2021-01-01 14:00", "'d,k'", "'site'", "'dir'"], text => Assert.Contains(text, outcome.Output));
    }

    [Theory]
    [InlineData("speed", true)]
    [InlineData("speed (m/s)", false)]
    public void An_assumed_unit_is_said_wherever_figures_are(string heading, bool isSaid)
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("a.csv", $"time,{heading}\n" + Rows("2021-01-01T00:00", Breeze(60)));
        var outcome = Tool.Run("fit", path, "--models", "weibull", "--by", "month", "--out", folder["out"]);

        string[] rows = File.ReadAllLines(folder["out/fits.csv"])[1..];
        Assert.Equal(2, rows.Length);
        string[] texts = [outcome.Output, File.ReadAllText(folder["out/report.html"]).Split("Ranking")[0], .. rows];
        Assert.All(texts, text => Assert.Equal(isSaid, text.Contains("m/s was assumed") || text.Contains("m/s (assumed)")));
    }

    [GeneratedRegex(@"(?<option>--[a-z-]+) ('(?<value>[^']*)'|(?<value>[^\s;]*[^\s;.]))")]
    private static partial Regex Advice();
}
