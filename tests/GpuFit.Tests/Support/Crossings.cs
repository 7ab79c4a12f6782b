namespace GpuFit.Tests.Support;

/// <summary>Some tests cross models with devices, methods or series. All the cases take many minutes, so they take turns.</summary>
internal static class Crossings
{
    public static bool TakesAll { get; } = Environment.GetEnvironmentVariable("GPUFIT_ALL_CASES") == "1";

    /// <summary>Takes every third case of a table, along its diagonals, so that each row and each column has its share.</summary>
    public static bool Takes(int row, int column) => TakesAll || (row + column) % 3 == 0;
}
