namespace GpuFit.Readers;

/// <summary>
/// The points of a grid, or the stations of a file, at each level: everything that a wind varies along but time. They are numbered
/// with the last axis varying fastest. Files whose points are equal share one instance.
/// </summary>
internal sealed record GridPoints(int[] Shape)
{
    public Coordinate? Latitude { get; init; }

    public Coordinate? Longitude { get; init; }

    public Coordinate? Height { get; init; }

    public Coordinate? Station { get; init; }

    /// <summary>Such as a pressure level or an ensemble member, which a point's place and height leave open.</summary>
    public Coordinate[] Others { get; init; } = [];

    /// <summary>The axis that the model's own x runs along, if latitude and longitude have two.</summary>
    public int XAxis { get; init; } = -1;

    public int Count => Shape.Aggregate(1, (product, length) => product * length);

    public bool IsLocated => Latitude is not null && Longitude is not null;

    /// <summary>Whether x and y can be turned to east and north: they are those already, or neighbours show where x points.</summary>
    public bool HasBearings =>
        (XAxis >= 0 && Shape[XAxis] > 1) || (Latitude?.Axes, Longitude?.Axes) is ([int row], [int column]) && row != column;

    public int[] IndexOf(int point)
    {
        int[] index = new int[Shape.Length];
        for (int axis = index.Length - 1; axis >= 0; axis--)
            (point, index[axis]) = Math.DivRem(point, Shape[axis]);
        return index;
    }

    /// <summary>Four decimals are ten metres, and hide the error of single precision.</summary>
    public double? At(Coordinate? coordinate, int[] index) =>
        coordinate?.Number(Shape, index) is { } value && double.IsFinite(value) ? Math.Round(value, 4) : null;

    /// <summary>In hectopascals.</summary>
    public double? Pressure(int[] index) =>
        Array.Find(Others, other => other.Hectopascals is not null) is { } level ? At(level, index) * level.Hectopascals : null;

    /// <summary>Such as " level=850", or nothing.</summary>
    public string OthersAt(int[] index) =>
        Others.Length == 0 ? "" : string.Concat(Others.Select(other => $" {other.Name}={other.Text(Shape, index)}"));

    /// <summary>The degrees by which the model's x lies anticlockwise of east at a point, from the places of its neighbours.</summary>
    public double Rotation(int point)
    {
        if (XAxis < 0 || Shape[XAxis] < 2)
            return 0;
        int[] here = IndexOf(point), before = IndexOf(point), after = IndexOf(point);
        before[XAxis] = Math.Max(0, here[XAxis] - 1);
        after[XAxis] = Math.Min(Shape[XAxis] - 1, here[XAxis] + 1);
        (double eastAfter, double northAfter) = SeenFrom(here, after);
        (double eastBefore, double northBefore) = SeenFrom(here, before);
        return double.RadiansToDegrees(Math.Atan2(northAfter - northBefore, eastAfter - eastBefore));
    }

    /// <summary>The rows and columns that reach into a region. Null where the points do not lie in rows and columns.</summary>
    public GridCoordinates? Coordinates(Region? region)
    {
        (double[]? north, double[]? east) = (Latitude?.Values, Longitude?.Values);
        if ((Latitude?.Axes, Longitude?.Axes) is ([int row], [int column]) && row != column)
        {
            north = Array.FindAll(north!, latitude => IsInside(latitude, region?.West ?? 0));
            east = Array.FindAll(east!, longitude => IsInside(region?.South ?? 0, longitude));
            return north.Length * east.Length == 0 ? null : GridCoordinates.Of(north.Length, east.Length, north, east);
        }
        if (Latitude?.Axes is not [_, int inner] || !Latitude.Axes.AsSpan().SequenceEqual(Longitude?.Axes))
            return null;
        int width = Shape[inner];
        int[] inside = [.. Enumerable.Range(0, north!.Length).Where(at => IsInside(north[at], east![at]))];
        if (inside.Length == 0)
            return null;
        int top = inside[0] / width, rows = inside[^1] / width - top + 1;
        int left = inside.Min(at => at % width), columns = inside.Max(at => at % width) - left + 1;
        return GridCoordinates.Of(rows, columns, Cut(north), Cut(east!));

        bool IsInside(double latitude, double longitude) => region?.Spans(latitude, longitude) ?? true;

        double[] Cut(double[] all) => [.. Enumerable.Range(top, rows).SelectMany(line => all.Skip(line * width + left).Take(columns))];
    }

    public bool Equals(GridPoints? other) => ReferenceEquals(this, other)
        || (other is not null && Shape.AsSpan().SequenceEqual(other.Shape) && XAxis == other.XAxis && Latitude == other.Latitude
            && Longitude == other.Longitude && Height == other.Height && Station == other.Station && Others.SequenceEqual(other.Others));

    public override int GetHashCode() => HashCode.Combine(Count, Latitude, Longitude, Station);

    /// <summary>A place on the plane that touches the unit sphere at another.</summary>
    private (double East, double North) SeenFrom(int[] origin, int[] place)
    {
        double from = double.DegreesToRadians(Latitude!.Number(Shape, origin)), to = double.DegreesToRadians(Latitude.Number(Shape, place));
        double across = double.DegreesToRadians(Longitude!.Number(Shape, place) - Longitude.Number(Shape, origin));
        return (Math.Cos(to) * Math.Sin(across), Math.Cos(from) * Math.Sin(to) - Math.Sin(from) * Math.Cos(to) * Math.Cos(across));
    }
}
