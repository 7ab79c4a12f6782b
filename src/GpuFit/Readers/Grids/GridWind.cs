namespace GpuFit.Readers;

/// <summary>A field from one of its steps on.</summary>
internal sealed record GridSlice(GridField Field, int First);

/// <summary>
/// A wind over some steps: a speed or a pair of components, each of which may lie in a file of its own. Beside a speed,
/// components give only the direction.
/// </summary>
internal sealed record GridWind(int Steps)
{
    public GridSlice? Speed { get; init; }

    public GridSlice? Eastward { get; init; }

    public GridSlice? Northward { get; init; }

    public GridSlice? Direction { get; init; }

    public GridSlice? Temperature { get; init; }

    public GridSlice? Pressure { get; init; }

    public List<Warning> Warnings { get; init; } = [];

    /// <summary>The speed or the eastward component, which the wind takes its name, points and times from.</summary>
    public GridField Main => (Speed ?? Eastward)!.Field;

    public string Name => Speed is null ? $"{Main.Variable.Name}, {Northward!.Field.Variable.Name}" : Main.Variable.Name;

    /// <summary>Empty if they are not known.</summary>
    public ReadOnlySpan<long> Stamps => Main.Axes.Times.Stamps is { } all ? all.AsSpan((Speed ?? Eastward)!.First, Steps) : [];

    public bool HasDates => Main.Axes.Times.Dates is not null;

    public List<GridSlice> Slices() =>
        [.. ((GridSlice?[])[Speed, Eastward, Northward, Direction, Temperature, Pressure]).OfType<GridSlice>()];
}
