using GpuFit.Common;
using GpuFit.Tests.Jobs.Batches;
using GpuFit.Tests.Readers;
using static System.FormattableString;

namespace GpuFit.Tests.Wind.Energy;

/// <summary>Groups show the figures that their labels promise, under names that tell them apart.</summary>
public sealed class GroupLabelTests : IDisposable
{
    private static readonly FitOptions BySector = new() { Models = [Model.Get("weibull")], By = Grouping.Sector };

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_year_shows_its_year_round_mean_and_a_part_year_is_marked()
    {
        // 2021 has 9 m/s from January to June, and 3 m/s on every third day after that: (181 × 9 + 184 × 3) / 365 = 5.98.
        IEnumerable<string> rows = Enumerable.Range(0, 400 * 24).Select(hour => new DateTime(2021, 1, 1).AddHours(hour))
            .Where(time => time.Month < 7 || time.Day % 3 == 0)
            .Select(time => Invariant($"{time:s},{(time.Month < 7 ? 9 : 3) + (time.Hour % 3 - 1)}"));
        string path = folder.Write("years.csv", "time,wind speed (m/s)\n" + string.Join('\n', rows));
        Tool.Outcome run = Tool.Run("fit", path, "--models", "weibull", "--by", "year", "--out", folder["out"]);

        Assert.Matches(@"\n  2021 +[\d,]+ +[\d.]+% +5\.98 ", run.Output);
        Assert.Matches(@"\n  2022\* +840 +[\d.]+% +9\.00 ", run.Output);
        Assert.Matches(@">2021<(.*?<td[^>]*>){3}5\.98<", File.ReadAllText(folder["out/report.html"]));
    }

    [Theory]
    [InlineData(5, true)]
    [InlineData(0, false)]
    public void A_vane_is_stuck_only_if_it_stands_still_in_a_wind(double speed, bool isStuck)
    {
        string Cells(int hour) => hour is >= 1000 and < 1200
            ? Invariant($"{speed * (1 + hour % 3)},123.4")
            : Invariant($"{4 + hour % 7},{hour * 37 % 360}");
        IEnumerable<string> rows =
            Enumerable.Range(0, 3000).Select(hour => Invariant($"{SyntheticWind.Start.AddHours(hour):s},{Cells(hour)}"));
        string path = folder.Write("vane.csv", "time,wind speed (m/s),direction\n" + string.Join('\n', rows));
        SeriesResult whole = WindFit.Run([path], BySector).Series[0];

        Assert.Equal(isStuck, whole.WarningCodes.Contains("stuck-vane"));
        Assert.Equal(isStuck, whole.Warnings.Any(text => text.Contains("123.4° for 200 hours", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_southern_stations_file_is_not_named_as_a_northern_ones()
    {
        var names = new FileNames();
        Assert.Equal(("_-33.25_18.5", "33.25_18.5", "rf"), (names.For("-33.25,18.5"), names.For("33.25,18.5"), names.For("-rf")));
    }
}
