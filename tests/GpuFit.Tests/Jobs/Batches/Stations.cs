using System.Globalization;
using System.Text;

namespace GpuFit.Tests.Jobs.Batches;

/// <summary>Small synthetic archives, and what is needed to compare runs on them.</summary>
internal static class Stations
{
    /// <summary>Two models with one start each, so that a run takes no time.</summary>
    public static FitOptions Quick => new() { Models = [Model.Get("weibull"), Model.Get("normal")] };

    public static string[] QuickArguments => ["--models", "weibull,normal"];

    /// <summary>Hourly Weibull speeds, rounded to 0.1 m/s.</summary>
    public static double[] Speeds(int seed, int hours = 300)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, hours).Select(_ => Math.Round((4 + seed % 5) * Math.Sqrt(-Math.Log(1 - random.NextDouble())), 1))];
    }

    public static string Time(int hour) => new DateTime(2020, 1, 1).AddHours(hour).ToString("s", CultureInfo.InvariantCulture);

    public static string Csv(int seed, int hours = 300, int firstHour = 0) => "time,speed,direction\n" + string.Concat(
        Speeds(seed, hours).Select((speed, hour) => FormattableString.Invariant($"{Time(firstHour + hour)},{speed},{hour * 37 % 360}\n")));

    /// <summary>Writes s000.csv and so on, and returns their folder.</summary>
    public static string Write(ScratchFolder scratch, int count, string folder = "data", int hours = 300)
    {
        for (int i = 0; i < count; i++)
            scratch.Write($"{folder}/s{i:000}.csv", Csv(i, hours));
        return scratch[folder];
    }

    /// <summary>Adds a file that is no data, and three that fail: when surveyed, when read and when fitted.</summary>
    public static void AddTrouble(ScratchFolder scratch, string folder = "data")
    {
        scratch.Write($"{folder}/README.md", "Synthetic stations.");
        scratch.Write($"{folder}/garbage.csv", [.. Enumerable.Range(0, 4000).Select(i => (byte)(i * i))]);
        scratch.Write($"{folder}/cut.csv.gz", CutGzip(Csv(1, 20_000)));
        scratch.Write($"{folder}/stuck.csv", "speed\n" + string.Concat(Enumerable.Repeat("3.5\n", 100)));
    }

    public static byte[] CutGzip(string text)
    {
        using var packed = new MemoryStream();
        using (var gzip = new System.IO.Compression.GZipStream(packed, System.IO.Compression.CompressionLevel.Fastest))
            gzip.Write(Encoding.UTF8.GetBytes(text));
        return packed.ToArray()[..^2000];
    }

    public static string Json(this FitResults results)
    {
        using var stream = new MemoryStream();
        results.WriteJson(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    /// <summary>Every file that a user sees in a folder, with its bytes as text.</summary>
    public static Dictionary<string, string> Visible(string folder) => Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(folder, path))
        .Where(name => !name.StartsWith(".gpufit", StringComparison.Ordinal))
        .ToDictionary(name => name, name => File.ReadAllText(Path.Join(folder, name), Encoding.Latin1));
}

/// <summary>Progress that is handled on the thread that reports it.</summary>
internal sealed class OnProgress(Action<FitProgress> action) : IProgress<FitProgress>
{
    public void Report(FitProgress value) => action(value);
}
