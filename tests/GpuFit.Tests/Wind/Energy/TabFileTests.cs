using System.Globalization;

namespace GpuFit.Tests.Wind.Energy;

public sealed class TabFileTests : IDisposable
{
    private static readonly FitOptions Sectors = new() { Models = [Model.Get("weibull")], By = Grouping.Sector, Height = 40 };

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_small_case_is_written_as_worked_by_hand()
    {
        // One calm in five. North has 1, 2 and 2 m/s, and east has 3. Of c readings, c/2 - (next count - last count)/16 go below.
        double[] directions = [0, 350, 10, 0, 90];
        WindFit.Run([folder.Write("mast.csv", SyntheticWind.Csv([0, 1, 2, 2, 3], hour => directions[hour]))],
            Sectors with { Sectors = 4 }).Save(folder["out"]);

        double[][] expected =
        [
            [0, 0, 40], [4, 1, 0], [75, 25, 0, 0],
            [1, 300, 200, 0, 0], [2, 450, 0, 0, 0], [3, 250, 400, 0, 0], [4, 0, 400, 0, 0],
        ];
        Assert.Equal(expected, Numbers(folder["out/mast.tab"]),
            (a, b) => a.Length == b.Length && a.Zip(b).All(pair => Math.Abs(pair.First - pair.Second) < 0.01));
    }

    [Theory]
    [InlineData(0.1, 1.0 / 12)]
    [InlineData(1, 0)]
    public void A_tab_file_survives_a_round_trip(double step, double addedVariance)
    {
        double[] speeds = SyntheticWind.Hours(20_000, 0, seed: 6, step);
        string table = SyntheticWind.Csv(speeds, hour => (hour % 11 * hour % 7 * 29 + 10 * Math.Round(speeds[hour])) % 360);
        FitResults first = WindFit.Run([folder.Write("mast.csv", table)], Sectors);
        first.Save(folder["first"]);
        FitResults second = WindFit.Run([folder["first/mast.tab"]], Sectors with { Height = null });
        second.Save(folder["second"]);

        Assert.Equal(first.Series.Select(series => series.Group), second.Series.Select(series => series.Group));
        Assert.Equal(speeds.Average(), second.Series[0].Energy!.MeanSpeed!.Value, 0.01);
        Assert.Equal(SyntheticWind.Shape, second.Series[0].BestFit!.Parameters["shape"]!.Value, 0.04);

        // Bins add a variance of 1/12, which whole m/s have already, and so three times the mean times that to the mean cube.
        double meanCube = speeds.Average(speed => speed * speed * speed) + 3 * speeds.Average() * addedVariance;
        Assert.Equal(1, second.Series[0].Data.PowerDensity!.Value / (0.6125 * meanCube), 0.003);

        // A bin comes back to within a reading or two of the nominal 100,000, which is per cent times per mille.
        (double[][] written, double[][] again) = (Numbers(folder["first/mast.tab"]), Numbers(folder["second/mast.tab"]));
        IEnumerable<double> Readings(double[][] tab) =>
            tab[3..].SelectMany(bin => bin[1..].Zip(tab[2], (share, frequency) => share * frequency));
        Assert.Equal(written[..2], again[..2]);
        Assert.Equal(Readings(written), Readings(again), (a, b) => Math.Abs(a - b) < 2);
    }

    private static double[][] Numbers(string path) =>
    [
        .. File.ReadLines(path).Skip(1).Select(line =>
            Array.ConvertAll(line.Split(' ', StringSplitOptions.RemoveEmptyEntries),
                word => double.Parse(word, CultureInfo.InvariantCulture))),
    ];
}
