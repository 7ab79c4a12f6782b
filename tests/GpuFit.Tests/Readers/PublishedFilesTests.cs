using System.Globalization;
using CsvHelper;

namespace GpuFit.Tests.Readers;

/// <summary>Real files as their publishers give them, against the figures of a separate reader.</summary>
public class PublishedFilesTests
{
    [Fact]
    public void Every_file_read_alone_gives_the_expected_series()
    {
        var files = Expected().GroupBy(row => (row.File, row.Options)).ToList();
        Assert.True(files.Count > 90);
        foreach (var file in files)
        {
            string flags = file.Key.Options;
            var options = new ReadOptions
            {
                AllColumns = flags.Contains("--all-columns"),
                Unit = flags.Contains("--unit kt") ? SpeedUnit.Knots : flags.Contains("--unit mph") ? SpeedUnit.MilesPerHour : null,
            };
            var read = ReadBack.Of(Repository.Shared("data/" + file.Key.File), options);
            if (file.First().N == 0)
            {
                Assert.Contains("wind", read.Refusal);
                continue;
            }
            Assert.Empty(read.Errors);
            Assert.Equal(file.Count(), read.Stations.Count);
            // A grid is read point by point, and listed height by height.
            bool isGrid = file.Key.File.EndsWith(".nc", StringComparison.Ordinal);
            foreach (var (expected, station) in file.Zip(read.Stations.OrderBy(station => isGrid ? station.Origin.Height : 0)))
            {
                double[] winds = [.. station.Speeds.ToArray().Where(speed => speed > 0)];
                Assert.Equal(
                    (expected.File, expected.N, expected.Calms), (file.Key.File, winds.Length, station.Speeds.Length - winds.Length));
                Assert.Equal(expected.Mean, winds.Average(), tolerance: 1e-7);
                Assert.Equal(expected.Max, winds.Max(), tolerance: 2e-6);
            }
        }
    }

    [Theory]
    [InlineData("inmet_portal", "A409", "inmet-a409")]
    [InlineData("inmet_portal", "A701", "inmet-a701")]
    [InlineData("knmi_uurgeg", "225", "knmi-225")]
    [InlineData("ndbc_stdmet/46026", "46026", "ndbc-46026")]
    [InlineData("dwd_ff_stunde", "2812", "dwd-2812")]
    [InlineData("noaa_global_hourly", "41024099999", "isd-41024099999")]
    public void A_joined_station_has_exactly_the_values_of_its_reference_sample(string folder, string name, string sample)
    {
        var station = ReadBack.Of([Repository.Shared("data/" + folder)], wanted: series => series == name).Only;
        var reference = ReadBack.Of(Repository.Shared($"reference/samples/{sample}.csv")).Only;

        var counted = station.Speeds.ToArray().Where(speed => speed > 0).CountBy(speed => speed).OrderBy(pair => pair.Key);
        Assert.Equal(reference.Speeds.ToArray().Zip(reference.Counts.ToArray()), counted.Select(pair => (pair.Key, (double)pair.Value)));
        Assert.Equal(station.Times.ToArray().Order(), station.Times.ToArray());
    }

    [Fact]
    public void A_buoy_that_goes_from_hourly_to_ten_minutes_is_warned_of()
    {
        var buoy = ReadBack.Of(Repository.Shared("data/ndbc_stdmet/42040")).Only;
        Assert.Contains(buoy.Warnings, warning => warning.Text.Contains("from 1 hour to 10 minutes in 2016"));
    }

    [Fact]
    public void The_three_archives_are_fitted_by_one_command()
    {
        string[] folders = ["knmi_uurgeg", "inmet_portal", "era5_netcdf"];
        var outcome = Tool.Run(
            ["fit", .. folders.Select(name => Repository.Shared("data/" + name)), "--models", "weibull", "--format", "json"]);

        Assert.Equal(1, outcome.Status);
        var series = outcome.Json["series"]!.AsArray().ToDictionary(one => (string)one!["name"]!, one => one!);
        Assert.Equal(3 + 2 + 8, series.Count);
        Assert.Equal(71_843, (int)series["A409"]["data"]!["n"]!);
        Assert.Equal(8_715 + 86_743 + 38_162, (int)series["260"]["data"]!["n"]!);
        Assert.Equal(26_280 + 3 * 26_304, (int)series["100m@55.5,8"]["data"]!["n"]!);
        Assert.Equal("interval", (string)series["260"]["fits"]![0]!["method"]!);
        Assert.Contains("error: 257: No usable wind", outcome.Errors);
        Assert.Contains("A409: The sensor looks stuck or dead: 3,750 readings", outcome.Errors);
    }

    private static IEnumerable<Row> Expected()
    {
        using var csv = CsvReader.Create(File.ReadAllBytes(Repository.Shared("data/expected.csv")));
        while (csv.Read())
            yield return new(csv.GetString(0), csv.GetString(1), (int)Number(3), (int)Number(4), Number(5), Number(6));

        double Number(int column) => csv.GetString(column) is { Length: > 0 } text ? double.Parse(text, CultureInfo.InvariantCulture) : 0;
    }

    private sealed record Row(string File, string Options, int N, int Calms, double Mean, double Max);
}
