namespace GpuFit.Kernels;

internal enum ObjectiveKind
{
    /// <summary>Rows are (count, x, log x).</summary>
    Density,

    /// <summary>Rows are (count, lower edge, its log, upper edge, its log). An open end is infinite.</summary>
    Cells,

    /// <summary>The rows of <see cref="Density"/>, for readings that are known to lie above an edge.</summary>
    TruncatedDensity,

    /// <summary>The same of <see cref="Cells"/>.</summary>
    TruncatedCells,
}

internal static class ObjectiveKinds
{
    public static readonly ObjectiveKind[] All =
        [ObjectiveKind.Density, ObjectiveKind.Cells, ObjectiveKind.TruncatedDensity, ObjectiveKind.TruncatedCells];

    public static bool HasCells(this ObjectiveKind kind) => kind is ObjectiveKind.Cells or ObjectiveKind.TruncatedCells;

    public static bool IsTruncated(this ObjectiveKind kind) => kind is ObjectiveKind.TruncatedDensity or ObjectiveKind.TruncatedCells;

    public static ObjectiveKind Of(bool hasCells, bool isTruncated) => All[(hasCells ? 1 : 0) + (isTruncated ? 2 : 0)];
}
