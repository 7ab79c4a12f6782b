using GpuFit.Readers;
using static GpuFit.Tests.Readers.ReadBack;

namespace GpuFit.Tests.Readers;

/// <summary>Synthetic files that overlap. The provisional one always comes first, by name and in time.</summary>
public sealed class ProvisionalTests
{
    private const string Dwd = "STATIONS_ID;MESS_DATUM;QN_3;F;D;eor\n";
    private const string Buoy = "#YY MM DD hh mm WDIR WSPD GST";

    [Theory]
    [InlineData("a_provisional.csv", "", "'provisional' in its path")]
    [InlineData("a.csv", "# Preliminary data\n", "'preliminary' on line 1")]
    public void A_word_in_a_name_or_a_preamble_gives_way(string name, string preamble, string why)
    {
        Station station = Join((name, preamble + Table("2021-01-01T00:00", [1, 2, 3])), ("b.csv", Table("2021-01-01T01:00", [5, 6, 7])));

        Assert.Equal([1, 5, 6, 7], station.Speeds.ToArray());
        Warning warning = Assert.Single(station.Warnings);
        Assert.Equal(WarningCode.ProvisionalReplaced, warning.Code);
        Assert.Contains("b.csv was kept over", warning.Text);
        Assert.Contains(why, warning.Text);
    }

    [Fact]
    public void Unmarked_files_still_conflict()
    {
        Station station = Join(("a.csv", Table("2021-01-01T00:00", [1, 2, 3])), ("b.csv", Table("2021-01-01T01:00", [5, 6, 7])));

        Assert.Equal([1, 2, 3, 7], station.Speeds.ToArray());
        Assert.Equal(WarningCode.ConflictingFiles, Assert.Single(station.Warnings).Code);
        Assert.Contains("a.csv was kept over", station.Warnings[0].Text);
    }

    [Theory]
    [InlineData("a_akt.txt", "b_hist.txt")]
    [InlineData("a_now.txt", "b_recent.txt")]
    public void The_newer_part_of_a_record_gives_way(string newer, string older) => Assert.Equal(
        [1, 5, 6],
        Join((newer, Dwd + "44;2021010100;3;1.0;90;eor\n44;2021010101;3;2.0;90;eor\n"),
            (older, Dwd + "44;2021010101;3;5.0;90;eor\n44;2021010102;3;6.0;90;eor\n")).Speeds.ToArray());

    [Fact]
    public void The_higher_level_of_quality_wins_row_by_row()
    {
        Station station = Join(
            ("a.txt", Dwd + "44;2021010100;10;1.0;90;eor\n44;2021010101;1;2.0;90;eor\n"),
            ("b.txt", Dwd + "44;2021010100;3;5.0;90;eor\n44;2021010101;3;6.0;90;eor\n"));

        Assert.Equal([1, 6], station.Speeds.ToArray());
        Assert.Contains("quality level 3 against 10", Assert.Single(station.Warnings).Text);
    }

    [Fact]
    public void A_real_time_buoy_file_gives_way_and_still_fills_gaps() => Assert.Equal(
        [5, 2],
        Join(("a.txt", Buoy + " PTDY\n2021 01 01 01 00 90 2.0 3.0 MM\n2021 01 01 00 00 90 1.0 3.0 MM\n"),
            ("b.txt", Buoy + "\n2021 01 01 00 00 90 5.0 7.0\n2021 01 01 01 00 90 99.0 99.0\n")).Speeds.ToArray());

    [Fact]
    public void Final_ERA5_wins_time_by_time()
    {
        static string Cdl(string versions, string speeds) =>
            "dimensions: time = 3; variables: int time(time); time:units = \"hours since 2021-01-01\"; string expver(time); " +
            $"float si10(time); si10:units = \"m s-1\"; data: time = 0, 1, 2; expver = {versions}; si10 = {speeds};";
        using var folder = new CdlFolder();
        folder.Write("a.nc", Cdl("\"0001\", \"0005\", \"0005\"", "1, 2, 3"));
        folder.Write("b.nc", Cdl("\"0001\", \"0001\", \"0005\"", "1, 6, 3"));

        Station station = folder.Read(new() { StationBy = StationBy.Folder }).Only;

        Assert.Equal([1, 6, 3], station.Speeds.ToArray());
        Assert.Contains("expver of 5", Assert.Single(station.Warnings).Text);
    }

    [Fact]
    public void Final_ERA5_wins_wherever_it_lies_on_the_axis_of_versions()
    {
        using var folder = new CdlFolder();
        folder.Write("a.nc", "dimensions: time = 2; expver = 2; variables: int time(time); time:units = \"hours since 2021-01-01\"; " +
            "int expver(expver); float si10(time, expver); si10:units = \"m s-1\"; data: time = 0, 1; expver = 5, 1; si10 = 1, 5, 2, _;");

        Assert.Equal([5, 2], folder.Read().Only.Speeds.ToArray());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Final_GRIB_fields_win_within_a_file_and_across_files(bool inOneFile)
    {
        string path = Repository.Path("tests/GpuFit.Tests/Fixtures/Grib/era5.grib");
        byte[] final = File.ReadAllBytes(path);
        byte[] provisional = [.. final];
        // Octets 46 to 49 of each message's first section are its version, and a decimal scale in octet 28 divides its values by 10.
        for (int at = 0; provisional.AsSpan(at).IndexOf("0001"u8) is >= 0 and int next; at += next + 4)
        {
            provisional[at + next + 3] = (byte)'5';
            provisional[at + next - 18]++;
        }
        using var folder = new ScratchFolder();
        string[] paths = inOneFile
            ? [folder.Write("a.grib", [.. provisional, .. final])]
            : [folder.Write("a.grib", provisional), folder.Write("b.grib", final)];

        Station point = Of(paths)["100m@56.25,-1"];

        Assert.Equal(Of(path)["100m@56.25,-1"].Speeds.ToArray(), point.Speeds.ToArray());
        Assert.Contains(point.Warnings, warning => warning.Text.Contains("expver"));
    }

    private static Station Join(params (string Name, string Text)[] files)
    {
        using var folder = new ScratchFolder();
        return Of([.. files.Select(file => folder.Write(file.Name, file.Text))], new() { StationBy = StationBy.Folder }).Only;
    }
}
