using GpuFit.Writers.Atlas;
using static GpuFit.Writers.Atlas.NetCdfWriter;

namespace GpuFit.Tests.Writers.Atlas;

/// <summary>A NetCDF file of wind in which every series has a mean of its own, which rises cell after cell and layer after layer.</summary>
internal sealed record SyntheticGrid(int Rows, int Columns)
{
    private const int Steps = 48;
    private const double Spacing = 0.25;

    private static readonly double[] Wind = [.. SyntheticWind.Hours(Steps, correlation: 0, seed: 1)];

    public double North { get; init; } = 56;

    public double West { get; init; } = 7;

    public double[] Heights { get; init; } = [100];

    /// <summary>The heights are pressure levels.</summary>
    public bool HasLevels { get; init; }

    /// <summary>Rows and columns are tilted, so that the coordinates have two dimensions.</summary>
    public bool IsTilted { get; init; }

    /// <summary>The longitude at which the file's longitudes start again, 360 degrees lower.</summary>
    public double Seam { get; init; } = 360;

    /// <summary>A cell with no readings.</summary>
    public int EmptyCell { get; init; } = -1;

    public int Cells => Rows * Columns;

    public double Latitude(int cell) => North - Spacing * (cell / Columns) + (IsTilted ? 0.05 * (cell % Columns) : 0);

    public double Longitude(int cell) => West + Spacing * (cell % Columns) + (IsTilted ? 0.05 * (cell / Columns) : 0);

    /// <summary>The readings are a week apart, from 1 January.</summary>
    public double Mean(int layer, int cell, Func<DateTime, bool>? when = null) =>
        Factor(layer, cell) * Wind.Where((_, step) => when?.Invoke(new DateTime(2021, 1, 1).AddDays(7 * step)) ?? true).Average();

    public string Write(string path)
    {
        var file = new NetCdfWriter();
        Dimension time = file.AddDimension("time", Steps), level = file.AddDimension(HasLevels ? "plev" : "height", Heights.Length);
        Dimension rows = file.AddDimension(IsTilted ? "row" : "lat", Rows);
        Dimension columns = file.AddDimension(IsTilted ? "column" : "lon", Columns);
        void Add(string name, string unit, Dimension[] shape, Func<int, double> value)
        {
            double[] values = [.. Enumerable.Range(0, shape.Aggregate(1, (count, next) => count * next.Length)).Select(value)];
            file.AddVariable(name, Kind.Double, shape, new() { ["units"] = unit }, _ => values);
        }
        Add("time", "days since 2021-01-01", [time], step => 7 * step);
        Add(level.Name, HasLevels ? "hPa" : "m", [level], layer => Heights[layer]);
        Add("lat", "degrees_north", IsTilted ? [rows, columns] : [rows], i => Latitude(IsTilted ? i : i * Columns));
        Add("lon", "degrees_east", IsTilted ? [rows, columns] : [columns], i => Longitude(i) - (Longitude(i) < Seam ? 0 : 360));
        Add("wind_speed", "m s-1", [time, level, rows, columns], i =>
            i % Cells == EmptyCell ? double.NaN : Factor(i / Cells % Heights.Length, i % Cells) * Wind[i / Cells / Heights.Length]);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using FileStream stream = File.Create(path);
        file.Write(stream);
        return path;
    }

    private double Factor(int layer, int cell) => 0.5 + 0.5 * (layer + (double)cell / Cells);
}
