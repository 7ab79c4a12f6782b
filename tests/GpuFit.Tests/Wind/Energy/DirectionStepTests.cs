using static System.FormattableString;
using static GpuFit.Tests.Wind.Energy.Cases;

namespace GpuFit.Tests.Wind.Energy;

public sealed class DirectionStepTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("compass-points", 12)]
    [InlineData("compass-points", 36)]
    [InlineData("tens-of-degrees", 16)]
    [InlineData("tens-of-degrees", 8)]
    public void A_uniform_wind_has_a_uniform_rose(string name, int sectors)
    {
        IReadOnlyList<SeriesResult> all = Fit(name, Plain with { By = Grouping.Sector, Sectors = sectors });

        Assert.Equal(all[0].Data.N, all.Skip(1).Sum(sector => sector.Data.N));
        Assert.All(all.Skip(1), sector => Assert.Equal((double)all[0].Data.N / sectors, sector.Data.N, 5.0));
    }

    [Fact]
    public void A_record_that_changes_from_compass_points_to_degrees_is_spread_where_it_needs_to_be()
    {
        // Taken as exact, the compass points would leave four sectors 400 readings above the mean.
        string csv = SyntheticWind.Csv(SyntheticWind.Hours(19_200, 0, seed: 1), hour => hour < 9600 ? hour % 16 * 22.5 : 7 * hour % 360);
        IReadOnlyList<SeriesResult> all = WindFit.Run([folder.Write("a.csv", csv)], Plain with { By = Grouping.Sector }).Series;

        Assert.All(all.Skip(1), sector => Assert.Equal(1600, sector.Data.N, 20.0));
    }

    [Fact]
    public void A_frequency_table_is_shared_out_by_its_counts()
    {
        // Of the step of 45° about north, 30° lie in the sector 000, and 7.5° in each beside it.
        IEnumerable<string> rows = Enumerable.Range(0, 64).Select(i => Invariant($"{2 + i / 8},{45 * (i % 8)},{(i % 8 == 0 ? 600 : 6)}"));
        string path = folder.Write("table.csv", "speed,direction,count\n" + string.Join('\n', rows));
        var sectors =
            WindFit.Run([path], Plain with { By = Grouping.Sector }).Series.ToDictionary(series => series.Group, series => series.Data.N);

        Assert.Equal((8 * 400, 8 * 103, 8 * 4, 8 * 103), (sectors["000"], sectors["030"], sectors["060"], sectors["330"]));
    }
}
