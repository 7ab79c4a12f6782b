using System.Diagnostics;
using System.Globalization;
using static GpuFit.Writers.Atlas.NetCdfWriter;

namespace GpuFit.Tests.Jobs.Batches;

/// <summary>--write, and results that hold only what it shows.</summary>
public sealed class WriteTests : IDisposable
{
    private const int Side = 8, Hours = 240;

    private static readonly FitOptions BySector = Stations.Quick with { By = Grouping.Sector, Sectors = 4 };

    private readonly ScratchFolder scratch = new();

    public WriteTests() => WriteGrid(scratch["grid.nc"]);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Outputs.Nc, ".nc")]
    [InlineData(Outputs.Tab, ".tab")]
    [InlineData(Outputs.Nc | Outputs.Tab, ".nc .tab")]
    [InlineData(Outputs.Csv | Outputs.Report, ".csv .html")]
    public void Each_file_is_the_same_whichever_others_are_written_and_none_is_left_from_before(Outputs outputs, string extensions)
    {
        Run("out", Outputs.All);
        var expected = Stations.Visible(scratch["out"]).Where(file => extensions.Contains(Path.GetExtension(file.Key))).ToDictionary();

        Run("out", outputs);
        Run("0", outputs, new() { Shard = new(0, 2) });
        Run("1", outputs, new() { Shard = new(1, 2) });
        WindFit.Merge([scratch["1"], scratch["0"]]).Save(scratch["merged"], outputs);

        Assert.NotEmpty(expected);
        Assert.Equal(expected, Stations.Visible(scratch["out"]));
        Assert.Equal(expected, Stations.Visible(scratch["merged"]));
    }

    [Fact]
    public void A_resumed_run_keeps_what_can_give_its_files_and_fits_the_rest_again()
    {
        Run("plain", Outputs.All);
        var plain = Stations.Visible(scratch["plain"]);
        Run("out", Outputs.Nc);
        string journal = scratch["out/.gpufit/journal"];
        Assert.DoesNotContain("\"fits\"", File.ReadAllText(journal));
        File.WriteAllBytes(journal, File.ReadAllBytes(journal)[..^10]);

        Assert.Equal(Side * Side - 1, Run("out", Outputs.Nc, new() { Resume = true }).Resumed);
        Assert.Equal(plain["fits.nc"], Stations.Visible(scratch["out"])["fits.nc"]);
        Assert.Equal(0, Run("out", Outputs.All, new() { Resume = true }).Resumed);
        Assert.Equal(plain, Stations.Visible(scratch["out"]));
        Assert.Equal(Side * Side, Run("out", Outputs.Tab, new() { Resume = true }).Resumed);
        Assert.Equal(plain["100m_50_0.tab"], Stations.Visible(scratch["out"])["100m_50_0.tab"]);
    }

    [Fact]
    public void What_was_left_out_is_refused_by_name()
    {
        FitResults results = Run("0", Outputs.Nc, new() { Shard = new(0, 2) });
        Run("1", Outputs.All, new() { Shard = new(1, 2) });
        string[] merge = ["merge", scratch["0"], scratch["1"], "--out", scratch["merged"]];

        Assert.Contains("only what --write nc needs", Assert.Throws<InvalidOperationException>(() => results.Series[0]).Message);
        Assert.Throws<InvalidOperationException>(() => results.WriteCsv(Stream.Null));
        Assert.Contains("cannot give csv", Tool.Run([.. merge, "--write", "nc,csv"]).Errors);
        Assert.Contains("cannot give json", Tool.Run([.. merge, "--format", "csv"]).Errors);
        Assert.Contains("json or report in --write", Tool.Run("report", scratch["0"]).Errors);
        Assert.False(Directory.Exists(scratch["merged"]));
        Assert.Contains("Wrote fits.nc to", Tool.Run(merge).Output);

        string packed = scratch["0/.gpufit/packed"];
        File.WriteAllBytes(packed, File.ReadAllBytes(packed)[..^100]);
        Assert.Contains("is damaged", Assert.Throws<InvalidDataException>(() => WindFit.Merge([scratch["0"], scratch["1"]])).Message);
    }

    [Fact]
    public void Standard_output_is_whole_whatever_is_written()
    {
        string[] call = ["fit", scratch["grid.nc"], .. Stations.QuickArguments, "--by", "sector"];
        string[] atlasAlone = ["--write", "nc", "--out", scratch["out"]];
        Tool.Outcome full = Tool.Run([.. call, "--out", scratch["all"]]), lean = Tool.Run([.. call, .. atlasAlone]);

        Assert.Equal(full.Output.Split("Open ")[0], lean.Output.Split("Wrote ")[0]);
        Assert.Equal(full.Errors, lean.Errors);
        Assert.Equal(File.ReadAllText(scratch["all/results.json"]), Tool.Run([.. call, .. atlasAlone, "--format", "json"]).Output);
    }

    [Fact]
    public void A_choice_that_would_write_nothing_is_refused_before_the_fitting()
    {
        string data = Stations.Write(scratch, 1);
        string Refusal(BatchOptions batch) => Assert.Throws<ArgumentException>(() => WindFit.RunBatch([data], batch)).Message;

        Assert.Contains("would write nothing", Refusal(new() { Folder = scratch["out"], Write = Outputs.Nc | Outputs.Tab }));
        Assert.Contains("--write needs --out", Refusal(new() { Write = Outputs.Csv }));
    }

    [Fact]
    public void Frequency_is_each_sectors_share_in_every_file()
    {
        FitResults results = Run("out", Outputs.All);
        double[] shares = [0.5, 1 / 3.0, 1 / 6.0];
        string[][] csv = [.. File.ReadLines(scratch["out/fits.csv"]).Select(line => line.Replace("\"100m@50,0\"", "x").Split(','))];
        string[] InCsv(string group) => csv.First(row => row[0] == "x" && row[1] == group);
        int column = Array.IndexOf(csv[0], "frequency");

        Assert.Equal([null, .. shares], results.Series.Take(4).Select(series => series.Frequency));
        Assert.Equal("", InCsv("all")[column]);
        Assert.Equal(shares[1], double.Parse(InCsv("090")[column], CultureInfo.InvariantCulture));
        Assert.Equal("        50.000   33.333   16.667    0.000", File.ReadAllLines(scratch["out/100m_50_0.tab"])[3]);

        // In fits.nc, each sector has its share at every point, and the one without wind is not among the groups.
        byte[] atlas = File.ReadAllBytes(scratch["out/fits.nc"]);
        foreach (double share in shares)
        {
            byte[] map = [.. Enumerable.Repeat(share, Side * Side).SelectMany(value => Enumerable.Reverse(BitConverter.GetBytes(value)))];
            Assert.Equal(1, atlas.AsSpan().Count(map));
        }
    }

    [Fact]
    public void Frequency_follows_the_weights()
    {
        // January has a reading each hour, from the south. The other months have one every second hour, from the north.
        var text = new System.Text.StringBuilder("time,speed,direction\n");
        double[] speeds = Stations.Speeds(1, 366 * 24);
        for (int hour = 0; hour < speeds.Length; hour++)
        {
            int direction = (hour < 31 * 24 ? 170 : 0) + hour % 21;
            if (hour < 31 * 24 || hour % 2 == 0)
                text.Append(CultureInfo.InvariantCulture, $"{Stations.Time(hour)},{1 + speeds[hour]:F1},{direction}\n");
        }
        scratch.Write("site.csv", text.ToString());
        double South(Weighting weight) =>
            WindFit.Run([scratch["site.csv"]], BySector with { Weight = weight }).Series.Single(one => one.Group == "180").Frequency!.Value;

        Assert.Equal(31.0 / (31 + 335 / 2.0), South(Weighting.None), 1e-12);
        Assert.Equal(31 / 365.25, South(Weighting.YearRound), 1e-3);
    }

    [Fact]
    public void Series_whose_names_spell_one_file_name_get_pages_of_their_own()
    {
        string rows = string.Concat(Stations.Speeds(1).Select(speed => FormattableString.Invariant($"a/b,{speed}\na_b,{2 * speed}\n")));
        scratch.Write("long.csv", "station,speed\n" + rows);
        WindFit.RunBatch([scratch["long.csv"]], new() { Folder = scratch["out"] }, Stations.Quick);

        Tool.Run("report", scratch["out"], "--series", "a_b");
        Tool.Run("report", scratch["out"], "--series", "a/b");

        Assert.Contains("<h2>a/b</h2>", File.ReadAllText(scratch["out/series/a_b.html"]));
        Assert.Contains("<h2>a_b</h2>", File.ReadAllText(scratch["out/series/a_b-2.html"]));
    }

    [Fact]
    public void A_report_keeps_the_pages_of_its_own_results_and_tells_of_deleting_others()
    {
        Run("out", Outputs.Json);
        Run("other", Outputs.Json);
        scratch.Write("out/stations/100m_50_0.html", "A page such as release 0.1.0 wrote for each point.");
        File.AppendAllText(scratch["out/.gpufit/files"], "stations/100m_50_0.html\n");

        Assert.Equal(0, Tool.Run("report", scratch["out"]).Status);
        Assert.True(File.Exists(scratch["out/stations/100m_50_0.html"]));
        Assert.Contains("Deleted 1 page of the earlier report", Tool.Run("report", scratch["other"], "--out", scratch["out"]).Errors);
        Assert.False(Directory.Exists(scratch["out/stations"]));
    }

    [Theory]
    [InlineData("--out out")]
    [InlineData("--format json > printed")]
    public void A_limit_on_file_sizes_is_told_in_plain_words(string output)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs ulimit.");
        ProcessStartInfo start = Tool.StartInfo();
        start.FileName = "bash";
        start.WorkingDirectory = scratch["."];
        start.ArgumentList.Insert(0, "-c");
        start.ArgumentList.Insert(1, $"ulimit -f 20; exec dotnet \"$0\" fit grid.nc --models normal {output}");

        // Otherwise the runtime maps its code through a file, which the limit would forbid.
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        Tool.Outcome outcome = Tool.Run(start);

        Assert.Equal(2, outcome.Status);
        Assert.Contains("larger than the limit on file sizes", outcome.Errors);
        Assert.DoesNotContain("Parameter", outcome.Errors);
    }

    // Of every six hours, the wind is from the north in three, the east in two and the south in one.
    private static void WriteGrid(string path)
    {
        var file = new GpuFit.Writers.Atlas.NetCdfWriter();
        Dimension time = file.AddDimension("time", Hours), rows = file.AddDimension("lat", Side), columns = file.AddDimension("lon", Side);
        void Add(string name, string unit, Dimension[] shape, Func<int, double> value)
        {
            double[] values = [.. Enumerable.Range(0, shape.Aggregate(1, (count, next) => count * next.Length)).Select(value)];
            file.AddVariable(name, Kind.Double, shape, new() { ["units"] = unit }, _ => values);
        }
        var random = new Random(1);
        double Part(int i, int[] signs) => signs[i / (Side * Side) % 6] * (0.1 + 7 * Math.Sqrt(-Math.Log(1 - random.NextDouble())));
        Add("time", "hours since 2021-01-01", [time], hour => hour);
        Add("lat", "degrees_north", [rows], row => 50 + row);
        Add("lon", "degrees_east", [columns], column => column);
        Add("u100", "m s-1", [time, rows, columns], i => Part(i, [0, 0, 0, -1, -1, 0]));
        Add("v100", "m s-1", [time, rows, columns], i => Part(i, [-1, -1, -1, 0, 0, 1]));
        using FileStream stream = File.Create(path);
        file.Write(stream);
    }

    private FitResults Run(string folder, Outputs outputs, BatchOptions? batch = null) =>
        WindFit.RunBatch([scratch["grid.nc"]], (batch ?? new()) with { Folder = scratch[folder], Write = outputs }, BySector);
}
