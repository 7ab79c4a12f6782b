using System.Globalization;
using MathNet.Numerics;
using static System.FormattableString;
using static GpuFit.Tests.Readers.ReadBack;

namespace GpuFit.Tests.Readers;

/// <summary>Files of bins keep their edges and their sectors. The synthetic ones hold a Weibull of k 2 and A 7.</summary>
public sealed class StatedBinTests : IDisposable
{
    private static readonly double[] Uneven = [0, 0.5, 1.5, 3, 4, 5, 6, 8, 10, 12, 16, 24];
    private static readonly FitOptions BySector = new() { Models = [Model.Get("weibull")], By = Grouping.Sector };

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("Wind speed upper limit (m/s),count", "{1},{2}")]
    [InlineData("speed <= (m/s),hours", "{1},{2}")]
    [InlineData("lower bound,frequency", "{0},{2}")]
    [InlineData("speed,count", "{0}-{1},{2}")]
    [InlineData("Mast 7\nWind speed class;Hours;Cumulative hours", "{0} – {1} m/s;{2};1")]
    [InlineData("speed_from,speed_to,count", "{0},{1},{2}")]
    [InlineData("ws_min\tws_max\tFrequency (%)", "{0}\t{1}\t{3}")]
    [InlineData(",ws,count", "7,\"({0}, {1}]\",{2}")]
    public void A_frequency_table_is_fitted_on_its_stated_edges(string header, string row)
    {
        IEnumerable<string> rows = Uneven.Zip(Uneven[1..], (lower, upper) => string.Format(
            CultureInfo.InvariantCulture, row, lower, upper, Math.Round(1e6 * Share(lower, upper)), 100 * Share(lower, upper)));
        SeriesResult series = Fit(folder.Write("bins.csv", string.Join('\n', [header, .. rows])));

        AssertWeibull(series);
        Assert.Equal(Uneven[..^1], series.Histogram!.Edges.SkipLast(1));
    }

    [Theory]
    [InlineData("speed,count\n<1,5\n1-2,9\n2-4,7\n>4,1\nTotal,22\n", new[] { 0, 1, 2, 4, 6.0 }, new[] { 5, 9, 7, 1.0 })]
    [InlineData("speed,count\n1-2,9\n2-3,7\n5-6,1\n", new[] { 0, 1, 2, 3, 5, 6.0 }, new[] { 0, 9, 7, 0, 1.0 })]
    [InlineData("speed,count\nCalm,4\n1-3,9\n4-6,7\n7-10,2\n11+,1\n", new[] { 0.5, 3.5, 6.5, 10.5, 14.5 }, new[] { 4, 9, 7, 2, 1.0 })]
    [InlineData("speed;count\n0,0-0,9;9\n1,0-1,9;7\n2,0-3,0;1\n", new[] { 0, 0.95, 1.95, 3 }, new[] { 9, 7, 1.0 })]
    [InlineData("speed (km/h),count\n0-18,9\n18-36,7\n36-54,1\n", new[] { 0, 5, 10, 15.0 }, new[] { 9, 7, 1.0 })]
    public void Open_ends_gaps_calms_and_units_give_the_edges_that_they_mean(string text, double[] edges, double[] counts)
    {
        var station = OfText(text).Only;
        Assert.Equal(edges, station.BinEdges, (expected, actual) => Math.Abs(expected - actual) < 1e-12);
        Assert.Equal(counts, station.Counts.ToArray());
    }

    [Theory]
    [InlineData("speed,count\n0-1,5\n1-2,9\n2-3,7\n0-1,2\n", "Line 5: the bins must rise")]
    [InlineData("speed,count\n0-1,5\n1-2,9\n2-3,7\ngale,2\n", "Line 5: it should hold a bin")]
    [InlineData("speed,count\n0-1,5\n1-2,9\n2-3,many\n3-4,1\n", "Line 4: 'many' should be a count")]
    [InlineData("speed;count\n0-1;500\n1-2;1.900\n2-3;700\n", "thousands")]
    [InlineData("speed,2019,2020\n0-1,5,6\n1-2,9,8\n2-3,7,7\n", "--count-column")]
    [InlineData("speed upper limit,hours\n1,5\n2,14\n3,21\n4,23\n5,24\n", "cumulative")]
    [InlineData("speed (Beaufort),count\n0-1,5\n1-2,9\n2-3,7\n", "Beaufort")]
    [InlineData("speed,N,E,S,W\n0-1,20,10,30,25\n1-2,50,60,40,50\n2-3,30,30,30,25\n", "Each sector's shares make a whole")]
    [InlineData("0-1,5\n1-2,9\n2-3,7\n", "no header")]
    public void What_is_no_histogram_is_refused(string text, string cause) => Assert.Contains(cause, OfText(text).Refusal);

    [Theory]
    [InlineData("hour,speed\n0-1,5\n1-2,9\n2-3,7\n")]
    [InlineData("from,to,speed\n0,1,5\n1,2,9\n2,3,7\n")]
    [InlineData("ws_min,ws_max,ws_mean\n1,10,5\n2,11,9\n3,12,7\n")]
    public void Bins_of_another_quantity_are_not_speeds(string text) => Assert.Equal([5, 9, 7], OfText(text).Only.Speeds.ToArray());

    [Theory]
    [InlineData("ws,315.0-45.0,45.0-135.0,135.0-225.0,225.0-315.0,Total")]
    [InlineData("ws,N,E,S,W,All")]
    [InlineData("ws,0,90,180,270,sum")]
    public void A_table_by_sector_gives_its_rose(string header)
    {
        string path = folder.Write("rose.csv", $"""
            {header}
            "[-0.5, 0.5)",1,2,3,4,10
            "[0.5, 1.5)",5,10,15,20,50
            "[1.5, 2.5)",4,8,12,16,40
            """);
        FitResults results = WindFit.Run([path], BySector);

        Assert.Equal([("all", 100), ("000", 10), ("090", 20), ("180", 30), ("270", 40)], results.Series.Select(s => (s.Group, s.Data.N)));
        Assert.Equal(0.1 * 0.25 + 0.5 * 1 + 0.4 * 2, results.Series[0].Data.Mean!.Value, 1e-12);
    }

    [Fact]
    public void A_tab_file_of_uneven_bins_gives_the_figures_of_its_wind()
    {
        var options = new FitOptions { PowerCurve = new([3, 12, 17], [0, 2000, 2000]), Bootstrap = 99 };
        SeriesResult series = Fit(folder.Write("mast.tab", Tab(sectors: 4, offset: 0)), options);
        double power = 1.225 / 2 * 343 * SpecialFunctions.Gamma(2.5);

        AssertWeibull(series);
        Assert.InRange(series.Fits[0].Statistics["ks"]!.Value, 0, 1e-4);
        Assert.InRange(series.Fits[0].Statistics["sse"]!.Value, 0, 1e-4);
        Assert.InRange(series.Energy!.PowerDensity!.Value / power, 0.99, 1.01);
        Assert.InRange(series.Energy.AnnualEnergyMwh!.Value / series.Fits[0].Energy!.AnnualEnergyMwh!.Value, 0.995, 1.005);
        Assert.Equal(7, series.Wasp!.A, 0.03);
        Assert.Equal(2, series.Wasp.K, 0.03);
        Assert.Null(series.Bootstrap);
    }

    [Theory]
    [InlineData(16, 0, "000", "337.5")]
    [InlineData(8, 22.5, "022.5", "337.5")]
    [InlineData(12, -15, "345", "315")]
    public void A_tab_file_keeps_its_own_sectors_when_read_and_written_again(int sectors, double offset, string first, string last)
    {
        FitResults read = WindFit.Run([folder.Write("mast.tab", Tab(sectors, offset))], BySector);
        read.Save(folder["out"]);

        foreach (FitResults results in new[] { read, WindFit.Run([folder["out/mast.tab"]], BySector) })
        {
            Assert.Equal((sectors + 1, first, last), (results.Series.Count, results.Series[1].Group, results.Series[^1].Group));
            Assert.All(results.Series.Skip(1), sector => Assert.Equal(1e5 / sectors, sector.Data.N, 15.0));
            Assert.Equal(7, results.Series[0].Fits[0].Parameters["scale"]!.Value, 0.01);
        }
    }

    [Fact]
    public void A_tab_file_may_indent_its_lines_and_give_its_place_in_metres()
    {
        var station = OfText("<None>\n\t3705648\t4206872\t100\n\t\t2\t1\t0\n\t\t\t40\t60\n1\t500\t200\n2\t500\t800\n").Only;
        Assert.Equal([20_000, 12_000, 20_000, 48_000], station.Counts.ToArray());
        Assert.Equal((100, null), (station.Origin.Height, station.Origin.Latitude));
    }

    [Fact]
    public void The_highest_bin_keeps_a_reading_however_small_its_share() =>
        Assert.Equal([50_000, 49_999, 1], OfText("speed,percent\n0-1,50\n1-2,49.9999\n2-3,0.0001\n").Only.Counts.ToArray());

    [Fact]
    public void An_observed_wind_climate_is_read_as_a_tab_file_is()
    {
        string bins = string.Concat(Uneven.Zip(
            Uneven[1..], (lower, upper) => Invariant($"<SpeedBin UpperSpeedBound='{upper}' Frequency='{Share(lower, upper)}'/>")));
        string climate = $"""
            <RveaObservedWindClimate CountOfSectors="2">
            <RveaAnemometerSiteDetails HeightAGL="25" LatitudeDegrees="41" LongitudeDegrees="-8"/>
            <ObservedWind CentreAngleDegrees="0" SectorFrequency="0.25">{bins}</ObservedWind>
            <ObservedWind CentreAngleDegrees="180" SectorFrequency="0.75">{bins}</ObservedWind></RveaObservedWindClimate>
            """;
        FitResults results = WindFit.Run([folder.Write("mast.omwc", climate)], BySector);

        AssertWeibull(results.Series[0]);
        Assert.Equal(new("WAsP omwc", "bins", "m/s", 25, 41, -8) { Sectors = 2, SectorOffset = 0 }, results.Series[0].Origin);
        Assert.Equal(75_000, results.Series[2].Data.N, 10.0);
        Assert.Contains("cut short", OfText(climate[..^30]).Refusal);
    }

    [Theory]
    [InlineData("cases/tables/cut-bins-by-sector.csv", 6.16, 0.005)]
    [InlineData("cases/tables/brightwind.tab", 6.16, 0.005)]
    [InlineData("cases/tables/windkit.tab", 6.16, 0.005)]
    [InlineData("wild/wasp_tab/hoevsoere_100.tab", 9.24060807, 0.001)]
    [InlineData("wild/wasp_tab/winds100.tab", 9.35480746, 0.001)]
    [InlineData("wild/wasp_omwc/SerraSantaLuzia.omwc", 6.28573163, 0.001)]
    public void Bins_from_other_tools_have_their_mean(string file, double mean, double tolerance) =>
        Assert.Equal(mean, Fit(Repository.Shared(file)).Data.Mean!.Value, tolerance);

    private static double Share(double lower, double upper) => Math.Exp(-lower * lower / 49) - Math.Exp(-upper * upper / 49);

    private static string Tab(int sectors, double offset)
    {
        string Each(double share) => string.Concat(Enumerable.Repeat(Invariant($" {share:F3}"), sectors));
        return Invariant($"Synthetic\n55 10 50\n{sectors} 1 {offset}\n{Each(100.0 / sectors)}\n")
            + string.Concat(Uneven.Zip(Uneven[1..], (lower, upper) => Invariant($"{upper}{Each(1000 * Share(lower, upper))}\n")));
    }

    private static SeriesResult Fit(string path, FitOptions? options = null) =>
        Assert.Single(WindFit.Run([path], (options ?? new()) with { Models = [Model.Get("weibull")] }).Series);

    private static void AssertWeibull(SeriesResult series)
    {
        Assert.Equal(2, series.Fits[0].Parameters["shape"]!.Value, 0.001);
        Assert.Equal(7, series.Fits[0].Parameters["scale"]!.Value, 0.001);
    }
}
