namespace GpuFit;

/// <summary>A box of longitude and latitude, edges included. It runs eastward from its west edge, across 0° or 180° if need be.</summary>
/// <param name="West">Degrees east of its west edge.</param>
/// <param name="South">Degrees north of its south edge.</param>
/// <param name="East">Degrees east of its east edge.</param>
/// <param name="North">Degrees north of its north edge.</param>
public sealed record Region(double West, double South, double East, double North)
{
    // Five metres: a point on an edge stays there when it is stored in single precision.
    private const double Slack = 5e-5;

    internal bool IsOnEarth => South >= -90 && South <= North && North <= 90 && Math.Abs(West) <= 360 && Math.Abs(East) <= 360;

    /// <summary>Longitudes from -180 and from 0 are the same to it.</summary>
    internal bool Spans(double latitude, double longitude) =>
        latitude >= South - Slack && latitude <= North + Slack && (East - West >= 360 || FromWest(longitude) <= FromWest(East) + Slack);

    private double FromWest(double longitude) => ((longitude - West + Slack) % 360 + 360) % 360;
}
