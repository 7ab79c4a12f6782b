using GpuFit.Tests.Readers;

namespace GpuFit.Tests.Writers.Report;

/// <summary>What results.json keeps of a record so that the report can show it.</summary>
public sealed class RecordTests
{
    [Fact]
    public void Each_month_has_the_mean_of_its_readings_with_calms_and_stuck_ones()
    {
        // January alternates 0 and 5, February is absent, and in March the sensor reads 4 and 6 for 21 days and is then dead for 10.
        using var folder = new ScratchFolder();
        string table = ReadBack.Table("2021-01-01T00:00", Enumerable.Range(0, 744).Select(i => 5.0 * (i % 2)))
            + ReadBack.Rows("2021-03-01T00:00", Enumerable.Range(0, 744).Select(i => i < 21 * 24 ? 4.0 + 2 * (i % 2) : 0));

        SeriesResult series = WindFit.Run([folder.Write("mast.csv", table)], new() { Models = [Model.Get("weibull")] }).Series[0];

        Assert.Contains("stuck-sensor", series.WarningCodes);
        Assert.Equal([2.5, null, Math.Round(5.0 * 21 / 31, 3)], series.MonthlyMeans);
    }

    [Theory]
    [InlineData("ESTAÇÃO:;SÃO LUÍS\nCODIGO (WMO):;A203\nData;Vento (m/s)\n2020-01-01;1,5\n2020-01-02;2,5\n", "SÃO LUÍS")]
    [InlineData("station,name,date,speed\n7,Ayr,2020-01-01,1\n9,Rhyl,2020-01-01,2\n7,Ayr,2020-01-02,3\n9,Rhyl,2020-01-02,4\n", "Ayr|Rhyl")]
    [InlineData("station,name,date,speed\n7,Ayr,2020-01-01,1\n9,,2020-01-01,2\n7,Ayr,2020-01-02,3\n9,,2020-01-02,4\n", "Ayr|")]
    [InlineData("date,speed\n2020-01-01,1\n2020-01-02,3\n", "")]
    public void A_station_has_the_place_name_that_its_file_gives_it(string table, string names) => Assert.Equal(
        names, string.Join('|', ReadBack.OfText(table).Stations.OrderBy(one => one.Name).Select(one => one.Origin.PlaceName)));
}
