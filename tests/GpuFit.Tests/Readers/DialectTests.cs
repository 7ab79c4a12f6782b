using System.Globalization;
using System.Text;
using GpuFit.Readers;

namespace GpuFit.Tests.Readers;

/// <summary>Random tables, written in random combinations of the ways that people save them.</summary>
public class DialectTests
{
    private static readonly Encoding[] Encodings =
    [
        new UTF8Encoding(false), new UTF8Encoding(true), new UnicodeEncoding(false, true), new UnicodeEncoding(true, true),
        new UnicodeEncoding(false, false), CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
    ];

    /// <summary>A bar stands between a date and an hour that have a column each.</summary>
    private static readonly string[] TimeFormats =
    [
        "yyyy-MM-dd'T'HH:mm", "yyyy-MM-dd HH:mm:ss", "yyyy-MM-dd'T'HH:mm:ss'Z'", "yyyy/MM/dd HH:mm", "dd/MM/yyyy HH:mm", "M/d/yyyy h:mm tt",
        "MM/dd/yyyy HH:mm", "dd.MM.yyyy H:mm", "dd-MMM-yyyy HH:mm", "yyyyMMddHHmm", "yyyy-MM-dd|HH:mm", "dd/MM/yyyy|HHmm",
        "yyyyMMdd|H:mm:ss",
    ];

    [Fact]
    public void Every_dialect_gives_back_what_was_written()
    {
        for (int seed = 0; seed < 600; seed++)
            RoundTrip(seed);
    }

    [Fact]
    public void Numbers_are_rounded_as_the_runtime_rounds_them()
    {
        var random = new Random(1);
        string[] numbers =
            [.. Enumerable.Range(0, 20_000).Select(i => (random.NextDouble() * 100).ToString($"F{i % 19}", CultureInfo.InvariantCulture))];
        var station = ReadBack.OfText("speed\n" + string.Join('\n', numbers)).Only;
        Assert.Equal(numbers.Select(number => double.Parse(number, CultureInfo.InvariantCulture)), station.Speeds.ToArray());
    }

    [Fact]
    public void A_damaged_row_fares_the_same_in_the_fast_lane_as_in_the_general_reader()
    {
        var random = new Random(2);
        byte[] clean = Encoding.UTF8.GetBytes(
            "time,speed,direction\n" + ReadBack.Rows("2020-02-27T00:00", ReadBack.Breeze(90), suffix: ",90"));
        for (int trial = 0; trial < 500; trial++)
        {
            byte[] text = [.. clean];
            text[random.Next(text.Length / 2, text.Length)] = "0123456789 ,.:-T\r\n/e"u8[random.Next(20)];
            // A quote in the first row keeps the whole table out of the fast lane.
            int first = text.AsSpan().IndexOf(",90"u8);
            var fast = ReadBack.OfBytes(text, needs: ReadNeeds.Directions).Only;
            var general = ReadBack.OfBytes([.. text[..first], .. ",\"90\""u8, .. text[(first + 3)..]], needs: ReadNeeds.Directions).Only;
            Assert.Equal(general.Directions.ToArray(), fast.Directions.ToArray());
            Assert.Equal(general.Speeds.ToArray(), fast.Speeds.ToArray());
            Assert.Equal(general.Times.ToArray(), fast.Times.ToArray());
            Assert.Equal(general.Warnings, fast.Warnings);
            Assert.Equal((general.Missing, general.Rejected), (fast.Missing, fast.Rejected));
        }
    }

    [Fact]
    public void The_machines_locale_changes_nothing()
    {
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NumberGroupSeparator, odd.DateTimeFormat.TimeSeparator) =
            (",", ".", ".");
        string text = ReadBack.Table("2020-01-01T00:00", [.. Enumerable.Repeat(1.25, 1100), 130.5]);
        var usual = ReadBack.OfText(text).Only;
        CultureInfo.CurrentCulture = odd;
        var local = ReadBack.OfText(text).Only;

        Assert.Equal(usual.Speeds.ToArray(), local.Speeds.ToArray());
        Assert.Equal(usual.Warnings.Select(warning => warning.Text), local.Warnings.Select(warning => warning.Text));
        Assert.Equal(2, local.Warnings.Count);
    }

    private static void RoundTrip(int seed)
    {
        var random = new Random(seed);
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        bool Maybe() => random.Next(3) == 0;

        string separator = Any(",", ";", "\t", " ", "   ", ", ", "|"), newline = Any("\n", "\r\n", "\r");
        bool spaced = separator.Trim(' ') is "", decimalComma = Maybe(), quoted = Maybe(), trailing = Maybe(), blanks = Maybe();
        string[] timeFormats = Any(TimeFormats).Split('|');
        string missing = spaced ? Any("NA", "nan", "-") : Any("", "NA", "NULL", "M"), place = Any("São Luís", "A1");
        // The 13th of a month settles the order of day and month.
        var start = new DateTime(random.Next(1960, 2040), random.Next(1, 13), 13).AddHours(random.Next(24));
        var step = TimeSpan.FromMinutes(Any(10, 60, 180));
        int decimals = random.Next(4), rows = Any(4, 40, 40, 400, seed % 20 == 0 ? 4000 : 9);
        double?[] speeds = [.. Enumerable.Range(0, rows)
            .Select(i => i > 1 && random.Next(9) == 0 ? null : (double?)Math.Round(random.NextDouble() * 20, decimals))];
        string Number(double value) => value.ToString($"F{decimals}", CultureInfo.InvariantCulture).Replace('.', decimalComma ? ',' : '.');

        List<(string Name, string Unit, Func<int, string> Cell)> others =
        [
            (Any("speed", "WindSpeed", "ws", "wind_speed"), "m/s", i => speeds[i] is { } speed ? Number(speed) : missing),
            ("direction", "deg", i => $"{i % 360}"),
        ];
        if (Maybe())
            others.Add(("temperature", "°C", i => Number(i % 30 - 5.5)));
        bool named = Maybe();
        if (named)
            others.Add(("station", "-", _ => place));
        List<(string Name, string Unit, Func<int, string> Cell)> columns = [.. others.OrderBy(_ => random.Next())];
        columns.InsertRange(Maybe() ? columns.Count : 0, timeFormats.Select((format, part) =>
            (part == 0
                ? "date"
                : "hour", "UTC", (Func<int, string>)(i => (start + i * step).ToString(format, CultureInfo.InvariantCulture)))));

        string Line(IEnumerable<string> cells) =>
            string.Join(separator, cells.Select(cell => quoted || cell.Contains(separator[0]) ? $"\"{cell}\"" : cell)) +
                (trailing ? separator : "");
        var lines = new List<string>(Maybe() ? [Any("Wind report", "Exported 2021-03-04 by the harbour office", "# Mast 7"), ""] : []);
        bool upper = Maybe();
        lines.Add(Line(columns.Select(column => upper ? column.Name.ToUpperInvariant() : column.Name)));
        if (Maybe())
            lines.Add(Line(columns.Select(column => column.Unit)));
        for (int i = 0; i < rows; i++)
            lines.AddRange([Line(columns.Select(column => column.Cell(i))), .. blanks && random.Next(20) == 0
                ? [Any("", Line(["", ""]))]
                : (string[])[]]);
        var encoding = Any(Encodings);
        string text = string.Join(newline, lines) + Any("", newline, newline + newline);
        byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];

        bool directions = Maybe();
        var read = ReadBack.OfBytes(
            Maybe() ? ReadBack.Gzip(bytes) : bytes, needs: ReadNeeds.Times | (directions ? ReadNeeds.Directions : 0));
        int[] present = [.. Enumerable.Range(0, rows).Where(i => speeds[i] is not null)];
        bool same = read is { Errors: [], Stations: [var station] }
            && station.Name == (named ? place : "wind")
            && (station.Missing, station.Rejected) == (rows - present.Length, 0)
            && station.Speeds.ToArray().SequenceEqual(present.Select(i => speeds[i]!.Value))
            && station.Times.ToArray().SequenceEqual(present.Select(i => (long)(start + i * step - DateTime.UnixEpoch).TotalSeconds))
            && station.Directions.ToArray().SequenceEqual(directions ? present.Select(i => (float)(i % 360)) : []);
        Assert.True(same, string.Join(
            '\n', [.. read.Errors.Select(error => error.Message),
                .. read.Stations.SelectMany(one => one.Warnings).Select(warning => warning.Text), .. lines.Take(8)]));
    }
}
