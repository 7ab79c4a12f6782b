using System.Globalization;
using CsvHelper;
using GpuFit.Readers;

namespace GpuFit.Tests.Readers;

/// <summary>Tables of many publishers as they were downloaded. Speeds are against pandas, and the rest was read off the files.</summary>
public class WildTableTests
{
    /// <summary>Each gives its first series' name, height, first time and first known direction.</summary>
    [Theory]
    [InlineData("meteostat_export", "export", null, "2024-01-01T00:00", null)]
    [InlineData("smhi/", "nidingen_vind", null, "2024-01-01T00:00", 103f)]
    [InlineData("meteoswiss_ogd", "BEH", 10.0, "2025-01-01T00:00", 343f)]
    [InlineData("jma_obsdl", "東京", null, "2013-10-20T00:00", 337.5f)]
    [InlineData("kma/", "weather", null, "2010-08-01T00:00", null)]
    [InlineData("kma_apihub", "136", null, "2018-01-02T00:00", 320f)]
    [InlineData("fmi", "csv-", null, "2017-01-01T00:00", null)]
    [InlineData("metno_frost", "SN30305:0", 10.0, "2014-06-01T13:50", null)]
    [InlineData("midas_badc", "559101", null, "1991-12-01T01:00", 20f)]
    [InlineData("noaa_lcd/38", "72219013874", null, "2020-01-01T00:52", 280f)]
    [InlineData("noaa_lcd/LCD", "USW00014939", null, "2023-01-01T00:00", 10f)]
    [InlineData("noaa_isd_raw", "01006099999", null, "2014-01-01T01:00", 240f)]
    [InlineData("noaa_gsod_op", "722874,93134", null, "2007-01-01T00:00", null)]
    [InlineData("noaa_gsod_csv", "01224099999", null, "1995-01-01T00:00", null)]
    [InlineData("noaa_ghcnd_long", "USW00014922", null, "2014-01-01T00:00", null)]
    [InlineData("noaa_gsom", "USW00094728", null, "1984-01-01T00:00", null)]
    [InlineData("rp5", "23804", null, "2018-06-01T00:00", 337.5f)]
    [InlineData("nasa_power_csv", "POWER", 2.0, "2020-01-01T00:00", null)]
    [InlineData("nasa_power_json", "nasa_power", 10.0, "2026-04-01T00:00", null)]
    [InlineData("open_meteo_json", "-22,-48", 10.0, "2026-04-01T00:00", null)]
    [InlineData("pvgis", "tmy", 10.0, "2001-01-01T00:00", 257f)]
    [InlineData("nsrdb", "258971", null, "2001-01-01T00:30", 354f)]
    [InlineData("nrel_midc", "midc", 3.0, "2018-10-18T00:00", 328.6f)]
    [InlineData("wunderground", "austin", null, "2013-12-21T00:00", null)]
    [InlineData("davis_weatherlink", "downld08", null, "2024-05-28T00:30", 247.5f)]
    [InlineData("kaggle/Daily", "Daily", null, "2013-01-01T00:00", null)]
    [InlineData("kaggle/wind", "wind", null, "1961-01-01T00:00", null)]
    [InlineData("meteofrance_daily", "67027001", 10.0, "2024-01-01T00:00", null)]
    [InlineData("dwd_10min", "5705", 10.0, "2020-01-01T00:00", 90f)]
    [InlineData("dwd_daily", "5797", null, "2014-10-01T00:00", null)]
    [InlineData("nrg_sympro", "004310", 85.0, "2022-03-17T00:00", 345f)]
    [InlineData("nrg_cloud", "671225", null, "2025-06-16T00:00", 343.79f)]
    [InlineData("windcube_sta", "WLS7-72", 40.0, "2016-12-06T00:10", 178.5f)]
    [InlineData("zephir", "317", null, "2016-12-13T00:00", 159.542f)]
    [InlineData("scada_parquet", "HMR_T01", null, "2023-07-01T04:00", null)]
    [InlineData("reanalysis_parquet/ERA5T", "ERA5T", 10.0, "2023-06-01T00:00", null)]
    [InlineData("reanalysis_parquet/MERRA", "MERRA", 50.0, "2023-06-01T00:00", null)]
    [InlineData("windpowerlib_weather", "weather", 10.0, "2009-12-31T23:00", null)]
    [InlineData("hydesign", "input_ts", 1.0, "2012-01-01T00:00", 164.6469f)]
    public void A_download_gives_the_expected_series(string file, string name, double? height, string start, float? direction)
    {
        List<Row> rows = [.. Expected().Where(row => row.File.StartsWith(file, StringComparison.Ordinal))];
        var options = new ReadOptions { UnitName = rows[0].Options is "" ? null : rows[0].Options["--unit ".Length..] };
        var read = ReadBack.Of(Repository.Shared("wild/" + rows[0].File), options, ReadNeeds.Times | ReadNeeds.Directions);

        Assert.Empty(read.Errors);
        Assert.Equal(rows.Count, read.Stations.Count);
        foreach (var (row, station) in rows.Zip(read.Stations))
        {
            double[] winds = [.. station.Speeds.ToArray().Where(speed => speed > 0)];
            // The reference takes the 77 records of type C with speed 9999 for missing. By NOAA's manual they are calms.
            Assert.Equal((row.N, file is "noaa_isd_raw" ? 77 : row.Calms), (winds.Length, station.Speeds.Length - winds.Length));
            Assert.Equal(row.Mean, winds.Average(), tolerance: 1e-7);
            Assert.Equal(row.Max, winds.Max(), tolerance: 2e-6);
            Assert.Equal(0, station.Rejected);
        }
        var first = read.Stations[0];
        Assert.StartsWith(name, first.Name);
        Assert.Equal((height, ReadBack.Seconds(start)), (first.Origin.Height, first.Times.Span[0]));
        if (!file.StartsWith("reanalysis", StringComparison.Ordinal))
            Assert.Equal(direction, first.Directions.ToArray().Where(float.IsFinite).Cast<float?>().FirstOrDefault());
        else
            Assert.Equal(first.Origin.Column.Replace("hws_mean_mps", "hwd_mean_deg-n_true"), first.Origin.DirectionColumn);
    }

    [Theory]
    [InlineData("wild/smhi_gust/Vindhastighet.csv", "no wind speed")]
    [InlineData("wild/bom_dwo/23000_2021-12.csv", "'9am wind speed (km/h)', '3pm wind speed (km/h)'. Choose with --column")]
    [InlineData("wild/nasa_power_monthly/POWER_Regional_Monthly_2020_2025-15.csv", "a column for each month")]
    [InlineData("cases/tables/inmet-no-rows.csv", "no rows")]
    [InlineData("cases/tables/two-units.parquet", "--where")]
    public void A_download_is_refused_with_its_cause(string file, string cause) =>
        Assert.Contains(cause, ReadBack.Of(Repository.Shared(file)).Refusal);

    [Theory]
    [InlineData("two-variables.parquet", "wind_speed", 5.30)]
    [InlineData("vortex.txt", "M(m/s)", 7.10)]
    [InlineData("greenbyte.csv", "Wind speed (m/s)", 7.10)]
    public void A_case_gives_its_wind(string file, string column, double mean)
    {
        var station = ReadBack.Of(Repository.Shared("cases/tables/" + file)).Only;
        Assert.Equal((column, mean), (station.Origin.Column, Math.Round(station.Speeds.ToArray().Average(), 2)));
    }

    [Fact]
    public void Calms_of_type_C_are_not_missing()
    {
        var station = ReadBack.Of(Repository.Shared("cases/tables/isd-type-c.csv")).Only;
        Assert.Equal((96, 0), (station.Speeds.Span.Count(0), station.Missing));
    }

    [Fact]
    public void Each_of_two_named_speeds_has_the_direction_of_its_hour()
    {
        var options = new ReadOptions { Columns = ["9am wind speed", "3pm wind speed"] };
        var read = ReadBack.Of(Repository.Shared("wild/bom_dwo/23000_2021-12.csv"), options, ReadNeeds.Directions);
        Assert.Equal([(2.5, 247.5f), (13 / 3.6, 292.5f)],
            read.Stations.Select(station => (station.Speeds.Span[0], station.Directions.Span[0])));
    }

    private static IEnumerable<Row> Expected()
    {
        using var csv = CsvReader.Create(File.ReadAllBytes(Repository.Shared("wild/expected.csv")));
        while (csv.Read())
            yield return new(csv.GetString(0), csv.GetString(1), (int)Number(3), (int)Number(4), Number(5), Number(6));

        double Number(int column) => double.TryParse(csv.GetString(column), CultureInfo.InvariantCulture, out double number) ? number : 0;
    }

    private sealed record Row(string File, string Options, int N, int Calms, double Mean, double Max);
}
