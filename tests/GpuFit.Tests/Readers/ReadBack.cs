using System.IO.Compression;
using GpuFit.Readers;

namespace GpuFit.Tests.Readers;

/// <summary>All that an archive gave, copied out of the reader's memory.</summary>
internal sealed record ReadBack(List<Station> Stations, List<SourceError> Errors, Archive Archive)
{
    public IEnumerable<string> Names => Stations.Select(station => station.Name).Order(StringComparer.Ordinal);

    /// <summary>The one series of input that has no errors.</summary>
    public Station Only
    {
        get
        {
            Assert.Empty(Errors);
            return Assert.Single(Stations);
        }
    }

    /// <summary>The one error of input that gave no series.</summary>
    public string Refusal
    {
        get
        {
            Assert.Empty(Stations);
            return Assert.Single(Errors).Message;
        }
    }

    public Station this[string name] => Assert.Single(Stations, station => station.Name == name);

    public static ReadBack Of(string path, ReadOptions? options = null, ReadNeeds needs = ReadNeeds.None) => Of([path], options, needs);

    public static ReadBack Of(
        string[] paths, ReadOptions? options = null, ReadNeeds needs = ReadNeeds.None, Func<string, bool>? wanted = null)
    {
        using var whole = Archive.Open(paths, options ?? new(), needs, CancellationToken.None);
        var archive = wanted is null ? whole : whole.Only(plan => wanted(plan.Name), options ?? new());
        List<SourceError> errors = [.. archive.Errors];
        var stations = archive.Parts.SelectMany(part => part.Read(errors.Add, CancellationToken.None)).Select(Copy);
        var read = new ReadBack([.. stations], errors, archive);
        // No input, however bad, may be met by an exception that no reader meant to throw.
        Assert.Null(errors.Find(error => error.Message.Contains("a fault of its own")));
        return read;
    }

    public static ReadBack OfText(string text, ReadOptions? options = null, ReadNeeds needs = ReadNeeds.None, string name = "wind.csv")
    {
        using var folder = new ScratchFolder();
        return Of(folder.Write(name, text), options, needs);
    }

    public static ReadBack OfBytes(byte[] bytes, string name = "wind.csv", ReadNeeds needs = ReadNeeds.None)
    {
        using var folder = new ScratchFolder();
        return Of(folder.Write(name, bytes), null, needs);
    }

    public static string Fixture(string name) => Repository.Path("tests/GpuFit.Tests/Fixtures/Archives/" + name);

    public static long Seconds(string time) =>
        DateTimeOffset.Parse(time + "Z", System.Globalization.CultureInfo.InvariantCulture).ToUnixTimeSeconds();

    /// <summary>A time,speed table at regular steps.</summary>
    public static string Table(string start, IEnumerable<double> speeds, int minutes = 60) => "time,speed\n" + Rows(start, speeds, minutes);

    public static string Rows(string start, IEnumerable<double> speeds, int minutes = 60, string suffix = "") =>
        string.Concat(speeds.Select(
        (speed, i) => FormattableString.Invariant(
            $"{DateTime.UnixEpoch.AddSeconds(Seconds(start) + 60L * minutes * i):s},{speed}{suffix}\n")));

    /// <summary>Speeds from 1 to 8.5 of which no two in a row are equal.</summary>
    public static double[] Breeze(int count) => [.. Enumerable.Range(0, count).Select(i => 1 + i * 7 % 16 / 2.0)];

    public static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    public static byte[] Zip(CompressionLevel level, params (string Name, byte[] Bytes)[] members)
    {
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in members)
            {
                using var entry = zip.CreateEntry(name, level).Open();
                entry.Write(bytes);
            }
        }
        return packed.ToArray();
    }

    private static Station Copy(Station station) => station with
    {
        Speeds = station.Speeds.ToArray(),
        Times = station.Times.ToArray(),
        Directions = station.Directions.ToArray(),
        Counts = station.Counts.ToArray(),
    };
}
