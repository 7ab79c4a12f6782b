using GpuFit.Tests.Readers;

namespace GpuFit.Tests.Cli;

/// <summary>What a reader is told about figures that could mislead.</summary>
public sealed class CautionTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(1, 200, 0.1, false)]
    [InlineData(1, 3, 0.1, true)]
    [InlineData(0.1, 200, 0.01, false)]
    [InlineData(1852 / 3600.0, int.MaxValue, 0.1, false)]
    [InlineData(1852 / 3600.0, int.MaxValue, 1 / 3.6, false)]
    [InlineData(1852 / 3600.0, 200, 0.1, false)]
    [InlineData(1 / 3.6, int.MaxValue, 0.1, false)]
    public void Mixed_steps_are_warned_of_but_not_strays_or_converted_units(double step, int fineEvery, double fine, bool mixed)
    {
        double[] speeds =
        [
            .. SyntheticWind.Hours(8000, 0, seed: 3)
                .Select((speed, i) => (i + 1) % fineEvery == 0 ? speed : Math.Round(speed / step) * step)
                .Select(speed => Math.Round(speed / fine) * fine),
        ];
        SeriesResult series = WindFit.Run(speeds, new() { Models = [Model.Get("weibull")] });
        Assert.Equal(mixed, series.Warnings.Any(warning => warning.Contains("resolution is mixed")));
    }

    [Theory]
    [InlineData(100, "separate", true)]
    [InlineData(100, "censor", false)]
    [InlineData(2, "separate", false)]
    public void The_table_and_the_report_say_when_the_atlas_fit_leaves_calms_out(int calms, string rule, bool said)
    {
        string table = folder.Write("mast.csv", ReadBack.Table("2021-01-01T00:00", [.. ReadBack.Breeze(400), .. new double[calms]]));
        Tool.Outcome run = Tool.Run("fit", table, "--models", "weibull", "--calms", rule, "--out", folder["out"]);
        Assert.All([run.Output, File.ReadAllText(folder["out/report.html"])],
            text => Assert.Equal(said, text.Contains("WAsP A and k are of the readings above calm")));
    }
}
