using static GpuFit.Tests.Readers.ReadBack;

namespace GpuFit.Tests.Readers;

public class InspectCommandTests
{
    [Fact]
    public void It_shows_what_was_read_from_standard_input_in_any_time_zone()
    {
        var start = Tool.StartInfo("inspect", "-", "--unit", "km/h", "--missing", "-7");
        start.Environment["TZ"] = "Asia/Kolkata";
        var outcome = Tool.Run(start, Table("2020-01-01T00:00", [18, 36, 0, -7, 900]));

        Assert.Equal((0, ""), (outcome.Status, outcome.Errors));
        Assert.Contains("'speed', in km/h", outcome.Output);
        Assert.Contains("5 = 2 with wind + 1 calm + 1 missing + 1 rejected + 0 duplicate", outcome.Output);
        Assert.Contains("2020-01-01 00:00 to 2020-01-01 04:00, every 1 hour, 60.0% covered", outcome.Output);
        Assert.Contains("mean 5.00 m/s with calms", outcome.Output);
        Assert.Contains("900 on line 6", outcome.Output);
    }

    [Fact]
    public void A_period_includes_all_of_its_last_month_and_a_bad_file_stops_nothing()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("=a.csv", Table("2020-01-01T00:00", Breeze(24 * 100)));
        var json = Tool.Run("inspect", path, folder["absent.csv"], "--from", "2020-01-31", "--to", "2020-02", "--format", "json");
        var csv = Tool.Run("inspect", path, "--format", "csv");

        Assert.Equal((1, 30 * 24), (json.Status, (int)json.Json["series"]![0]!["data"]!["rows"]!));
        Assert.Empty(json.Json["series"]![0]!["fits"]!.AsArray());
        Assert.Contains("'=a", csv.Output.Split('\n')[1]);
        Assert.Contains(",2020-01-01T00:00:00,2020-04-09T23:00:00,3600,1,2400,", csv.Output);
    }

    [Theory]
    [InlineData("--unit", "furlongs")]
    [InlineData("--from", "01/02/2020")]
    [InlineData("--drop-stuck", "0")]
    [InlineData("--date-order", "ymd")]
    public void A_wrong_value_is_refused_by_its_option(string option, string value)
    {
        var outcome = Tool.Run("inspect", "data", option, value);
        Assert.Equal(2, outcome.Status);
        Assert.StartsWith($"error: {option} takes", outcome.Errors);
    }
}
