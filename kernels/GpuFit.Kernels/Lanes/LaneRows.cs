namespace GpuFit.Kernels;

/// <summary>Where each lane finds the rows of its table. A table lies row by row, and its first column is the row's weight.</summary>
/// <param name="Header">
/// The slot that holds the number of rows. The next holds the place of the first, and the third the number of strands, if there are any.
/// </param>
/// <param name="Columns">Numbers to a row.</param>
/// <param name="IsShared">Whether that place is in the memory that all lanes share, or among the lane's own slots.</param>
internal readonly record struct LaneRows(int Header, int Columns, bool IsShared);
