using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using GpuFit.Readers;

namespace GpuFit.Tests.Readers;

/// <summary>Files that ecCodes wrote. Fixtures/Grib/make.py says what each holds.</summary>
public class GribTests
{
    private const int Columns = 11, Points = 77;
    private const double Direction = 323.130102;

    private static readonly long Midnight = ReadBack.Seconds("2020-02-29T00:00");

    [Fact]
    public void An_ERA5_download_gives_its_two_heights_and_nothing_else()
    {
        ReadBack read = Read("era5.grib");

        Assert.Equal(2 * Points, read.Stations.Count);
        AssertWind(read, point => $"10m@{Place(point)}", [0, 1, 2]);
        AssertWind(read, point => $"100m@{Place(point)}", [0, 1, 2], lift: 20);
        Assert.Equal(new("GRIB", "u100, v100", "m/s", 100, 56.25, -1), read["100m@56.25,-1"].Origin);
    }

    [Theory]
    [InlineData("scannings.grib", 8)]
    [InlineData("scannings.grib2", 16)]
    public void Every_order_of_scanning_width_and_bitmap_gives_the_same_grid(string file, int steps)
    {
        int[] Hours(int point) => [.. Enumerable.Range(0, steps).Where(hour => hour % 3 != 1 || point % 5 != 1)];

        ReadBack read = Read(file);

        Assert.Equal(Points, read.Stations.Count);
        for (int point = 0; point < Points; point++)
        {
            string name = $"10m@{Place(point)}";
            AssertSeries(read[name], point, Hours(point));
            Assert.Equal(steps - Hours(point).Length, read[name].Missing);

            // Alone, a point is a box inside the grid.
            if (point % 15 == 6)
                AssertSeries(ReadBack.Of([Fixture(file)], null, ReadNeeds.Directions, other => other == name).Only, point, Hours(point));
        }
    }

    [Fact]
    public void Members_stay_apart_and_the_latest_forecast_of_a_time_is_kept()
    {
        ReadBack read = Read("forecasts.grib2");

        Assert.Equal(2 * Points, read.Stations.Count);
        AssertWind(read, point => $"80m@{Place(point)} number=0", [0, 1, 2, 5], direction: hour => 270 + hour);
        AssertWind(read, point => $"80m@{Place(point)} number=1", [0, 1, 2, 5], lift: 10, direction: hour => 270 + hour);
        Assert.Contains(read.Stations[0].Warnings, warning => warning.Code == WarningCode.RepeatedFields
            && warning.Text.Contains("Left out 4 fields of si80 whose time another has too, first at 2020-02-29 02:00"));
    }

    [Fact]
    public void Levels_and_grids_stay_apart_and_a_component_without_its_partner_is_left_out()
    {
        ReadBack read = Read("levels.grib");

        Assert.Equal(3 * Points, read.Stations.Count);
        AssertWind(read, point => $"u@{Place(point)} pressure_level=1000", [0, 1], firstHour: 300);
        AssertWind(read, point => $"u@{Place(point)} pressure_level=850", [0, 1], lift: 10, firstHour: 300);
        AssertWind(read, point => $"2m@{Place(point, north: -10)}", [0, 1], lift: 30, firstHour: 300);
    }

    [Fact]
    public void One_message_may_hold_both_components_and_one_bitmap()
    {
        // The second field's bitmap becomes a reference to the first's, which ecCodes does not write.
        byte[] whole = Bytes("one-message.grib2");
        int bitmap = whole.AsSpan().LastIndexOf<byte>([0, 0, 0, 16, 6, 0]);
        byte[] shared = [.. whole[..bitmap], 0, 0, 0, 6, 6, 254, .. whole[(bitmap + 16)..]];
        System.Buffers.Binary.BinaryPrimitives.WriteInt64BigEndian(shared.AsSpan(8), shared.Length);

        foreach (byte[] bytes in (byte[][])[whole, shared])
        {
            ReadBack read = ReadBack.OfBytes(bytes, needs: ReadNeeds.Directions);
            int[] present = [.. Enumerable.Range(0, Points).Where(point => point % 5 != 1)];
            Assert.Equal(present.Length, read.Stations.Count);
            Assert.All(present, point => AssertSeries(read[$"10m@{Place(point)}"], point, [0]));
        }
    }

    [Theory]
    [InlineData("gaussian.grib")]
    [InlineData("gaussian.grib2")]
    public void A_Gaussian_grid_has_its_own_latitudes(string file)
    {
        ReadBack read = Read(file);

        Assert.Equal(32, read.Stations.Count);
        Assert.All(read.Stations, station => Assert.Equal(10 + station.Origin.Latitude!.Value / 10, station.Speeds.Span[0], 1e-5));
        Assert.Equal([0, 45, 90, 135, 180, 225, 270, 315], read.Stations.Select(station => station.Origin.Longitude).Distinct().Order());
    }

    [Fact]
    public void A_message_of_edition_1_may_be_longer_than_its_length_can_say()
    {
        var bytes = new MemoryStream();
        using (var gzip = new GZipStream(File.OpenRead(Fixture("large.grib.gz")), CompressionMode.Decompress))
            gzip.CopyTo(bytes);
        var source = new Source("large", () => new MemoryStream(bytes.GetBuffer(), 0, (int)bytes.Length)) { FullName = "large", Root = "" };
        using INetCdf file = GribFile.Opener(source, default)(source.Open());
        double[] corner = new double[4];

        NetCdfVariable speed = file.Variables.Single(variable => variable.Name == "si10");
        file.Read(speed, [0, 998, 2998], [1, 2, 2], MemoryMarshal.AsBytes(corner.AsSpan()));

        Assert.Equal([1, 1, 1, 7.5], corner);
        Assert.Contains(file.Variables, variable => variable.Name == "u10_gridb");
    }

    [Fact]
    public void Means_are_warned_of_and_never_joined_with_instants()
    {
        ReadBack read = ReadBack.OfBytes([.. Bytes("means.grib2"), .. Bytes("scannings.grib2")]);

        Assert.Equal(2 * Points, read.Stations.Count);
        Assert.All(read.Stations, station => Assert.Equal(
            station.Speeds.Length == 1, station.Warnings.Any(warning => warning.Code == WarningCode.MeanFields)));
    }

    [Fact]
    public void Gusts_maxima_and_spreads_are_no_wind()
    {
        string refusal = Read("no-winds.grib").Refusal;

        Assert.StartsWith("It has no wind speed", refusal);
        Assert.All(["gusts", "spread", "levels of type 6", "parameter 167 of table 128"], kind => Assert.Contains(kind, refusal));
    }

    [Theory]
    [InlineData("second-order.grib", "second-order packing", "grib_set -r -s packingType=grid_simple")]
    [InlineData("complex.grib2", "complex packing", "grib_set")]
    [InlineData("jpeg.grib2", "JPEG 2000 packing", "grib_set")]
    [InlineData("ccsds.grib2", "CCSDS packing", "grib_set")]
    [InlineData("ieee.grib2", "IEEE packing", "grib_set")]
    [InlineData("reduced.grib", "a reduced grid", "setgridtype,regular")]
    [InlineData("reduced.grib2", "a reduced grid", "setgridtype,regular")]
    [InlineData("rotated.grib", "a rotated grid", "setgridtype,curvilinear")]
    [InlineData("rotated.grib2", "a rotated grid", "setgridtype,curvilinear")]
    [InlineData("polar.grib", "a polar stereographic grid", "setgridtype,curvilinear")]
    [InlineData("polar.grib2", "a polar stereographic grid", "setgridtype,curvilinear")]
    [InlineData("harmonics.grib", "spherical harmonics", "sp2gp")]
    public void Other_packings_and_grids_are_refused_by_name_with_a_command(string file, string name, string command)
    {
        string refusal = Read(file).Refusal;

        Assert.Contains(name, refusal);
        Assert.Contains(command, refusal);
    }

    [Fact]
    public void Editions_may_be_mixed_behind_a_heading_with_padding_and_in_a_gzip()
    {
        byte[] heading = Encoding.ASCII.GetBytes("\u0001\r\r\n123\r\r\nHUXA10 ECMF 290000\r\r\n");
        byte[] bytes = [.. heading, .. Bytes("forecasts.grib2"), .. new byte[100], .. Bytes("era5.grib"), .. new byte[7]];

        ReadBack read = ReadBack.OfBytes(ReadBack.Gzip(bytes), "download", ReadNeeds.Directions);

        Assert.Equal(4 * Points, read.Stations.Count);
        AssertWind(read, point => $"10m@{Place(point)}", [0, 1, 2]);
    }

    [Fact]
    public void A_table_that_starts_with_the_word_is_still_a_table() =>
        Assert.Equal([3, 4], ReadBack.OfText("GRIB,speed\n1,3\n2,4\n").Only.Speeds.ToArray());

    [Fact]
    public void A_message_that_is_lost_or_cut_short_is_an_error_that_names_it()
    {
        byte[] bytes = Bytes("era5.grib");
        int second = 4 + bytes.AsSpan(4).IndexOf("GRIB"u8);

        Assert.Matches("message 18, .* cut short", ReadBack.OfBytes(bytes[..^20]).Refusal);
        bytes[second] = 0;
        Assert.Contains($"message 2, at byte {second}, is damaged", ReadBack.OfBytes(bytes).Refusal);
    }

    // ReadBack fails on any exception that the reader did not mean to throw.
    [Theory]
    [InlineData("era5.grib", 524)]
    [InlineData("scannings.grib", 1200)]
    [InlineData("one-message.grib2", int.MaxValue)]
    [InlineData("means.grib2", int.MaxValue)]
    [InlineData("gaussian.grib2", int.MaxValue)]
    public void Damage_at_random_gives_series_or_a_plain_error(string file, int about)
    {
        byte[] whole = Bytes(file);
        byte[] sound = about > whole.Length ? whole : whole[..(whole.AsSpan(0, about).LastIndexOf("7777"u8) + 4)];
        using var folder = new ScratchFolder();
        var random = new Random(1);
        int trials = int.TryParse(Environment.GetEnvironmentVariable("GPUFIT_FUZZ_TRIALS"), out int asked) ? asked : 300, refused = 0;
        for (int trial = 0; trial < trials; trial++)
        {
            byte[] bytes = [.. sound];
            for (int hits = 1 + trial % 3; hits > 0; hits--)
                bytes[random.Next(8, bytes.Length)] = random.GetItems<byte>([0, 1, 128, 255, (byte)random.Next(256)], 1)[0];

            ReadBack read = ReadBack.Of(folder.Write("damaged.grib", bytes), needs: ReadNeeds.Directions);

            Assert.All(read.Stations, station => Assert.All(station.Speeds.ToArray(), speed => Assert.InRange(speed, 0, Limits.Speed)));
            Assert.DoesNotContain(read.Errors, error => error.Message.Contains("packed data") || error.Message.Contains("became shorter"));
            refused += read.Errors.Count > 0 ? 1 : 0;
        }
        Assert.InRange(refused, trials / 20, trials - trials / 20);
    }

    [Theory]
    [InlineData("era5_grib_area/download.grib", 81, 69984, 1.15297598, 4.989677)]
    [InlineData("grib/uv_on_different_levels.grib", 7992, 15984, 10.6920757, 59.653356)]
    [InlineData("grib/wind_20x20.grib", 162, 162, 6.46166643, 18.077997)]
    public void Published_files_give_the_figures_of_ecCodes(string file, int series, int readings, double mean, double max)
    {
        ReadBack read = ReadBack.Of(Repository.Shared("wild/" + file));

        double[] speeds = [.. read.Stations.SelectMany(station => station.Speeds.ToArray())];
        Assert.Empty(read.Errors);
        Assert.Equal((series, readings), (read.Stations.Count, speeds.Length));
        Assert.Equal(mean, speeds.Average(), 1e-7);
        Assert.Equal(max, speeds.Max(), 2e-6);
    }

    private static string Fixture(string name) => Repository.Path("tests/GpuFit.Tests/Fixtures/Grib/" + name);

    private static byte[] Bytes(string name) => File.ReadAllBytes(Fixture(name));

    private static ReadBack Read(string name) => ReadBack.Of(Fixture(name), needs: ReadNeeds.Directions);

    private static string Place(int point, double north = 56.5) =>
        FormattableString.Invariant($"{north - point / Columns / 4.0},{point % Columns / 4.0 - 1.25}");

    private static void AssertWind(
        ReadBack read, Func<int, string> name, int[] hours, int lift = 0, int firstHour = 0, Func<int, double>? direction = null)
    {
        Assert.Empty(read.Errors);
        for (int point = 0; point < Points; point++)
            AssertSeries(read[name(point)], point + lift, hours, firstHour, direction);
    }

    private static void AssertSeries(Station station, int lift, int[] hours, int firstHour = 0, Func<int, double>? direction = null)
    {
        Assert.Equal(hours.Select(hour => Midnight + 3600 * (firstHour + hour)), station.Times.ToArray());
        Assert.Equal(hours.Select(hour => 5 * (1 + hour + lift) / 8.0), station.Speeds.ToArray(), (a, b) => Math.Abs(a - b) < 1e-5);
        Assert.Equal(hours.Select(direction ?? (_ => Direction)), station.Directions.ToArray().Select(degrees => (double)degrees),
            (a, b) => Math.Abs(a - b) < 1e-3);
    }
}
