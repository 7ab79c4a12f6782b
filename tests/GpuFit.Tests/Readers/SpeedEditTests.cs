using static GpuFit.Tests.Readers.ReadBack;

namespace GpuFit.Tests.Readers;

/// <summary>--max-speed and --round.</summary>
public sealed class SpeedEditTests
{
    [Fact]
    public void Readings_above_the_highest_speed_are_rejected_and_counted()
    {
        var station = OfText(Table("2021-01-01T00:00", [3, 30, 30.1, 4, 75, 61, 2]), new() { MaxSpeed = 30 }).Only;
        Assert.Equal([3, 30, 4, 2], station.Speeds.ToArray());
        Assert.Equal(3, station.Rejected);
        Assert.Contains("3 readings above the 30 m/s of --max-speed, of up to 75", Assert.Single(station.Warnings).Text);

        Assert.Equal(7, OfText("speed,count\n2,10\n3,5\n50,7\n", new() { MaxSpeed = 30 }).Only.Rejected);
        Assert.Contains("--max-speed", OfText("speed\n5\n6\n", new() { MaxSpeed = 1 }).Refusal);
    }

    [Fact]
    public void A_higher_limit_takes_in_readings_above_any_wind()
    {
        const string Text = "speed_80m\n5\n900.5\n9999\n20000\n";
        Assert.Equal([5], OfText(Text).Only.Speeds.ToArray());
        Assert.Equal([5, 900.5], OfText(Text, new() { MaxSpeed = 1000 }).Only.Speeds.ToArray());
        Assert.Equal([5, 900.5, 9999, 20000], OfText(Text, new() { MaxSpeed = 1e9 }).Only.Speeds.ToArray());
        Assert.Equal(3, OfText("speed,count\n0-200,4\n200-400,9\n400-600,2\n", new() { MaxSpeed = 1e9 }).Only.Speeds.Length);

        using var folder = new CdlFolder();
        folder.Write("a.nc", "dimensions: time = 9; variables: float wind_speed(time); data: wind_speed = 1, 200, 3, 4, 5, 6, 7, 8, 900;");
        Assert.Equal([1, 200, 3, 4, 5, 6, 7, 8, 900], folder.Read(new() { MaxSpeed = 1e9 }).Only.Speeds.ToArray());
    }

    [Fact]
    public void Rounding_adds_no_bias_and_no_heaps()
    {
        static double[] Rounded(IEnumerable<double> speeds, double step) =>
            OfText(Table("2021-01-01T00:00", speeds), new() { Round = step }).Only.Speeds.ToArray();

        Assert.Equal([0, 0.3, 0.7, 12.3], Rounded([0.04, 0.26, 0.74, 12.3], 0.1));
        Assert.Equal([1, 2, 2, 3, 7], Rounded([1.5, 1.5, 2.5, 2.5, 7.4], 1));
    }

    [Theory]
    [InlineData("--max-speed", "0")]
    [InlineData("--round", "-1")]
    public void A_senseless_value_is_refused(string option, string value)
    {
        Tool.Outcome run = Tool.Run("inspect", "data/seguro-lambert.csv", option, value);
        Assert.Equal(2, run.Status);
        Assert.Contains(option + " takes", run.Errors);
    }
}
