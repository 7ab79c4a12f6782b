namespace GpuFit.Readers;

/// <summary>Where one series lies in a table's rows.</summary>
/// <param name="Name">The column's name, or the two names of a pair of components.</param>
/// <param name="Column">The speed, or the eastward component.</param>
/// <param name="Northward">The northward component, or -1.</param>
internal sealed record SpeedColumn(string Name, int Column, int Northward = -1)
{
    /// <summary>The name without its unit, to call a series by.</summary>
    public string ShortName { get; init; } = Name.IndexOfAny(['(', '[']) is > 0 and int bracket ? Name[..bracket].Trim() : Name;

    public Unit Unit { get; init; } = Unit.Assumed;

    public UnitColumn? UnitColumn { get; init; }

    public double? Height { get; init; }

    /// <summary>The direction column, or -1.</summary>
    public int Direction { get; init; } = -1;

    public double DirectionScale { get; init; } = 1;

    public bool ZeroIsNoDirection { get; init; }

    /// <summary>Null unless the table gives the air's density.</summary>
    public AirColumns? Air { get; init; }

    public Vane Vane { get; init; }

    public Compass Compass { get; init; } = Compass.English;

    /// <summary>The same speed with each other vane of its mast, the nearest first, if the job needs directions.</summary>
    public List<SpeedColumn> Spares { get; init; } = [];
}
