using MathNet.Numerics.Integration;

namespace GpuFit.Readers;

/// <summary>A regular grid, with its rows from north to south and its columns from west to east, however it is stored.</summary>
internal readonly record struct GribGrid(int Rows, int Columns, double North, double South, double West, double East)
{
    private const int MostLines = 100_000, MostGaussianRows = 4000;

    /// <summary>The rows between a pole and the equator, if its latitudes are Gaussian. Else 0.</summary>
    public int GaussianRows { get; private init; }

    public int Points => Rows * Columns;

    /// <summary>From a message's own description, whose first and last corners follow its order of scanning.</summary>
    public static GribGrid Of(long rows, long columns, Corner first, Corner last, GribScanning scanning, long? gaussianRows)
    {
        if (rows is < 1 or > MostLines || columns is < 1 or > MostLines || rows * columns > Array.MaxLength / 8
            || gaussianRows is < 1 or > MostGaussianRows)
        {
            throw new InvalidDataException("its grid has an impossible size");
        }
        (Corner north, Corner south) = scanning.HasFlag(GribScanning.Northward) ? (last, first) : (first, last);
        (double west, double east) = scanning.HasFlag(GribScanning.Westward)
            ? (last.Longitude, first.Longitude)
            : (first.Longitude, last.Longitude);

        // Edition 2 writes 10°W as 350, where edition 1 and a NetCDF file of the same region write -10.
        if (columns > 1 && east <= west)
            east += 360;
        if (west >= 180)
            (west, east) = (west - 360, east - 360);
        bool isOnEarth = north.Latitude <= 90 && south.Latitude >= -90 && west is >= -360 and <= 180 && east - west is >= 0 and <= 361;
        if (!isOnEarth || (rows > 1 && north.Latitude <= south.Latitude))
            throw new InvalidDataException("its corners do not agree with its order of scanning");
        return new((int)rows, (int)columns, north.Latitude, south.Latitude, Math.Round(west, 6), Math.Round(east, 6))
        {
            GaussianRows = (int)(gaussianRows ?? 0),
        };
    }

    public double[] Latitudes() => GaussianRows == 0 ? Spaced(North, South, Rows) : GaussianLatitudes();

    public double[] Longitudes() => Spaced(West, East, Columns);

    /// <summary>How many values are stored before a point's.</summary>
    public int PlaceOf(int row, int column, GribScanning scanning)
    {
        int j = scanning.HasFlag(GribScanning.Northward) ? Rows - 1 - row : row;
        int i = scanning.HasFlag(GribScanning.Westward) ? Columns - 1 - column : column;
        (int line, int along, int length) = scanning.HasFlag(GribScanning.ByColumn) ? (i, j, Rows) : (j, i, Columns);
        bool runsBack = scanning.HasFlag(GribScanning.Alternating) && line % 2 == 1;
        return line * length + (runsBack ? length - 1 - along : along);
    }

    // The corners are used and not the increment, whose rounding would add up.
    private static double[] Spaced(double first, double last, int count) =>
        [.. Enumerable.Range(0, count).Select(i => Math.Round(first + (last - first) * i / Math.Max(1, count - 1), 6))];

    // Their sines are the roots of a Legendre polynomial.
    private double[] GaussianLatitudes()
    {
        const double Rounding = 0.002;
        double[] sines = new GaussLegendreRule(-1, 1, 2 * GaussianRows).Abscissas;
        (double north, double south) = (North + Rounding, South - Rounding);
        double[] latitudes =
            [.. sines.Select(sine => double.RadiansToDegrees(Math.Asin(sine))).Where(at => at <= north && at >= south).OrderDescending()];
        return latitudes.Length == Rows ? latitudes : throw new InputException(
            "The corners of its Gaussian grid do not agree with its number of rows. Download it again.");
    }

    /// <summary>In degrees.</summary>
    internal readonly record struct Corner(double Latitude, double Longitude);
}

/// <summary>The order of a field's values (code tables 8 and 3.4). Without a flag they run eastward, row by row from the north.</summary>
[Flags]
internal enum GribScanning : byte
{
    Alternating = 0x10,
    ByColumn = 0x20,
    Northward = 0x40,
    Westward = 0x80,
}
