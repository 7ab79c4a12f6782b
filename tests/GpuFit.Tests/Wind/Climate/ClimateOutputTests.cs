using GpuFit.Tests.Writers.Atlas;
using GpuFit.Writers.Atlas;
using static GpuFit.Writers.Atlas.NetCdfWriter;

namespace GpuFit.Tests.Wind.Climate;

/// <summary>The long term, the Weibull methods and the stretches reach every output.</summary>
public sealed class ClimateOutputTests : IDisposable
{
    private const int Steps = 4 * 2192;

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_terminal_the_table_and_the_report_have_the_figures_of_the_results()
    {
        (string printed, SeriesResult series) = Fit();
        Dictionary<string, string> row = FirstRow();
        string report = File.ReadAllText(scratch["out/report.html"]);
        LongTerm longTerm = series.LongTerm!;

        Assert.Equal(new("level-step", new(2018, 1, 1), new(2020, 12, 31, 18, 0, 0)), Assert.Single(series.Stretches));
        Assert.Equal("6", row["years"]);
        Assert.Equal(longTerm.Speed50YearHigh, double.Parse(row["speed_50_year_high"], null));
        Assert.Equal(longTerm.EnergyP90Mwh, double.Parse(row["energy_p90_mwh"], null));
        Assert.Equal(series.WeibullMethods![6].K, double.Parse(row["weibull_l_moments_k"], null));
        FormattableString[] shown =
        [
            $"{longTerm.Speed50YearLow:F1} – {longTerm.Speed50YearHigh:F1}",
            $"{longTerm.EnergyP90Mwh:N1}",
            $"{series.WeibullMethods[3].A:F3}",
        ];
        Assert.All(shown.Select(FormattableString.Invariant), text => Assert.True(printed.Contains(text) && report.Contains(text), text));
    }

    [Fact]
    public void The_atlas_has_them_too()
    {
        SeriesResult series = Fit().Series;

        Assert.Equal(series.LongTerm!.Speed50Year!.Value, OtherPrograms.Values(scratch["out/fits.nc"], "speed_50_year")[0]!.Value, 1e-6);
        Assert.Equal(series.WeibullMethods![2].K, OtherPrograms.Values(scratch["out/fits.nc"], "weibull_justus_k")[0]!.Value, 1e-6);
    }

    private (string Printed, SeriesResult Series) Fit()
    {
        string curve = scratch.Write("curve.csv", "speed,power\n3,0\n12,2000\n25,2000\n");
        Tool.Outcome run = Tool.Run(
            "fit", WriteGrid(), "--models", "weibull", "--weibull-methods", "--power-curve", curve, "--out", scratch["out"], "--details");
        Assert.True(run.Status == 0, run.Errors);
        return (run.Output, FitResults.Load(scratch["out/results.json"]).Series[0]);
    }

    private Dictionary<string, string> FirstRow()
    {
        using var csv = new Microsoft.VisualBasic.FileIO.TextFieldParser(scratch["out/fits.csv"]) { Delimiters = [","] };
        string[] names = csv.ReadFields()!;
        return names.Zip(csv.ReadFields()!).ToDictionary();
    }

    // Four points with the same six years of wind, six hours apart, which halves after three.
    private string WriteGrid()
    {
        IEnumerable<double> wind = SyntheticWind.Hours(Steps, 0, seed: 7).Select((speed, step) => step < Steps / 2 ? speed : speed / 2);
        var file = new NetCdfWriter();
        Dimension time = file.AddDimension("time", Steps), rows = file.AddDimension("lat", 2), columns = file.AddDimension("lon", 2);
        void Add(string name, string unit, Dimension[] shape, IEnumerable<double> values) =>
            file.AddVariable(name, Kind.Double, shape, new() { ["units"] = unit }, _ => values.ToArray());
        Add("time", "hours since 2015-01-01", [time], Enumerable.Range(0, Steps).Select(step => 6.0 * step));
        Add("lat", "degrees_north", [rows], [55, 56]);
        Add("lon", "degrees_east", [columns], [7, 8]);
        Add("wind_speed", "m s-1", [time, rows, columns], wind.SelectMany(speed => Enumerable.Repeat(speed, 4)));
        using FileStream stream = File.Create(scratch["grid.nc"]);
        file.Write(stream);
        return scratch["grid.nc"];
    }
}
