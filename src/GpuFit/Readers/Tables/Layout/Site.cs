namespace GpuFit.Readers;

/// <summary>Where a station of a table stands, how high its sensor is, and what the place is called.</summary>
internal sealed record Site(double? Latitude, double? Longitude, double? Height, string? Name = null);

/// <summary>The columns that give each row its <see cref="Site"/>. One that the table lacks is -1.</summary>
internal sealed record SiteColumns(int Latitude, int Longitude, int Height, int Name)
{
    public static SiteColumns Of(TableHead head, TableFormat format, int[] stationColumns) => new(
        head.Find("latitude", "lat"),
        head.Find("longitude", "lon"),
        // Any other column of heights may be of the ground, or of waves.
        format.HeightColumn is { } key ? head.Find(key)
            : stationColumns is [int only] && head.Labels[only].Key is "height" or "heightm" ? only : -1,
        // Beside no station, a column called "name" may name anything.
        head.Has("station", "name") ? head.Find("name") : head.Find("stationname", "nomusuel"));

    public bool Uses(int column) => column == Latitude || column == Longitude || column == Height || column == Name;

    public Site In(Func<int, Cell> row) => new(
        Latitude < 0 ? null : row(Latitude).Number,
        Longitude < 0 ? null : row(Longitude).Number,
        Height < 0 ? null : Clues.NumberAfter("value", row(Height).Text) ?? row(Height).Number,
        Name >= 0 && row(Name) is { Kind: CellKind.Text } name ? name.Text : null);
}
