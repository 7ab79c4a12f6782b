using System.Globalization;
using CsvHelper;

namespace GpuFit.Tests.Readers;

/// <summary>NetCDF files as their publishers give them, against the figures of netCDF4 and NumPy.</summary>
public class PublishedGridTests
{
    [Theory]
    [InlineData("wrf_series_foxes")]
    [InlineData("arm_met")]
    [InlineData("arm_ecor")]
    [InlineData("ndbc_adcp_no_wind")]
    [InlineData("newa")]
    [InlineData("era5_new_cds")]
    [InlineData("era5_hour")]
    [InlineData("era5_cities_cf")]
    [InlineData("merra2")]
    [InlineData("merra2_split")]
    [InlineData("ncep_split")]
    [InlineData("cmip5_split")]
    [InlineData("arome")]
    [InlineData("pressure_levels")]
    [InlineData("wrfout")]
    [InlineData("wrfout_hourly")]
    public void A_download_gives_the_expected_series(string folder)
    {
        List<Row> rows = [.. Expected().Where(row => row.File.Split('/')[0] == folder)];
        var read = ReadBack.Of(Repository.Shared("wild/" + rows[0].File), needs: GpuFit.Readers.ReadNeeds.Times);
        if (rows[0].N == 0)
        {
            Assert.Contains("no wind", read.Refusal);
            return;
        }
        Assert.Empty(read.Errors);
        bool isPooled = rows[0].Series.EndsWith(" series pooled", StringComparison.Ordinal);
        Assert.Equal(isPooled ? int.Parse(rows[0].Series.Split(' ')[0], CultureInfo.InvariantCulture) : rows.Count, read.Stations.Count);
        foreach (var row in rows)
        {
            double[] winds =
            [
                .. read.Stations.Where(station => isPooled || $":{station.Name}@".Contains($":{row.Series}@"))
                    .SelectMany(station => station.Speeds.ToArray()),
            ];
            Assert.Equal((row.Series, row.N), (row.Series, winds.Count(speed => speed > 0)));
            Assert.Equal(row.Mean, winds.Average(), tolerance: 1e-7);
            Assert.Equal(row.Max, winds.Max(), tolerance: 2e-6);
        }
    }

    private static IEnumerable<Row> Expected()
    {
        using var csv = CsvReader.Create(File.ReadAllBytes(Repository.Shared("wild/expected.csv")));
        csv.Read();
        while (csv.Read())
            yield return new(csv.GetString(0), csv.GetString(2), (int)Number(3), Number(5), Number(6));

        double Number(int column) =>
            double.TryParse(csv.GetString(column), CultureInfo.InvariantCulture, out double number) ? number : 0;
    }

    private sealed record Row(string File, string Series, int N, double Mean, double Max);
}
