namespace GpuFit.Kernels;

/// <summary>A sum over the rows of a table, with its gradient. Its tape is both the SIMD loop and the ILGPU kernel.</summary>
internal interface IObjective<T>
    where T : struct, IReal<T>
{
    void Load<TSource>(TSource parameters)
        where TSource : struct, IParameterSource<T>;

    void Add<TRow>(TRow row)
        where TRow : struct, IRow<T>;

    /// <summary>Adds the sum, and then each partial derivative, to what the sink holds.</summary>
    void Store<TSink>(TSink sums)
        where TSink : struct, IGradientSink<T>;
}

/// <summary>One row of a table in each lane.</summary>
internal interface IRow<T>
{
    T this[int column] { get; }
}

internal enum ObjectiveKind
{
    /// <summary>Rows are (count, x, log x).</summary>
    Density,

    /// <summary>Rows are (count, lower edge, its log, upper edge, its log). An open end is infinite.</summary>
    Cells,

    /// <summary>The rows of <see cref="Density"/>, as a <see cref="TruncatedSum{T, TFamily, TSum}"/>.</summary>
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
