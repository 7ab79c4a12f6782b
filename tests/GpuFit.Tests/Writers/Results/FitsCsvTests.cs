using System.Text;
using System.Text.Json.Nodes;
using GpuFit.Common;
using GpuFit.Tests.Jobs.Batches;
using Microsoft.VisualBasic.FileIO;

namespace GpuFit.Tests.Writers.Results;

public sealed class FitsCsvTests
{
    [Fact]
    public void Every_row_joins_to_the_JSON_and_says_where_its_station_is()
    {
        using var scratch = new ScratchFolder();
        string path = scratch.Write("points.csv", "time,latitude,longitude,wind speed (knots)\n" + string.Concat(
            from hour in Enumerable.Range(0, 120)
            from point in (string[])["-33.25,-70.5", "12.5,151"]
            let knots = hour == 7 ? 500 : 1 + hour * 37 % 101 / 7.0
            select FormattableString.Invariant($"{new DateTime(2020, 1, 30).AddHours(hour):s},{point},{knots:F2}\n")));

        Tool.Run("fit", path, "--models", "weibull", "--by", "month", "--height", "40", "--out", scratch["out"]);

        JsonArray series = JsonNode.Parse(File.ReadAllText(scratch["out/results.json"]))!["series"]!.AsArray();
        List<Dictionary<string, string>> rows = Read(scratch["out/fits.csv"]);
        Assert.Equal(6, rows.Count);
        Assert.Equal(["-33.25,-70.5", "12.5,151"], rows.Select(row => row["series"]).Distinct());
        foreach (Dictionary<string, string> row in rows)
        {
            JsonNode own = series[int.Parse(row["series_index"], System.Globalization.CultureInfo.InvariantCulture)]!;
            Assert.Equal(((string?)own["name"], (string?)own["group"]), (row["series"], row["group"]));
            Assert.Equal(string.Join(' ', own["warning_codes"]!.AsArray()), row["warning_codes"]);
            Assert.Equal((row["series"], "40", "kt"), ($"{row["latitude"]},{row["longitude"]}", row["height"], row["unit"]));
        }
        Assert.Contains("rejected-rows", rows[0]["warning_codes"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("-33.25,-70.5", false)]
    [InlineData("-33,151 level=850", false)]
    [InlineData("north", false)]
    [InlineData("-1", true)]
    [InlineData("-1+2,3", true)]
    [InlineData("-1,2+SUM(A1)", true)]
    [InlineData("-1,2 cmd|' /C calc'!A0", true)]
    [InlineData("=1,2", true)]
    [InlineData("+1", true)]
    [InlineData("@a", true)]
    [InlineData("\t=1", true)]
    public void Only_what_could_be_a_formula_gets_an_apostrophe(string text, bool getsOne)
    {
        using var stream = new MemoryStream();
        CsvTable.Write<string>(stream, [("text", cell => cell), ("number", _ => -1.5)], [text], hasHeader: false);

        Assert.Equal($"{(getsOne ? "'" : "")}{text},-1.5\n", Encoding.UTF8.GetString(stream.ToArray()).Replace("\"", ""));
    }

    private static List<Dictionary<string, string>> Read(string path)
    {
        using var parser = new TextFieldParser(path) { Delimiters = [","] };
        string[] names = parser.ReadFields()!;
        List<Dictionary<string, string>> rows = [];
        while (parser.ReadFields() is { } cells)
            rows.Add(names.Zip(cells).ToDictionary());
        return rows;
    }
}
