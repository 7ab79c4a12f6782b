namespace GpuFit.Readers;

/// <summary>What a job cannot do without.</summary>
[Flags]
internal enum ReadNeeds
{
    None = 0,

    /// <summary>Absent or ambiguous dates are an error. Without this, times are still read wherever they are clear.</summary>
    Times = 1,

    /// <summary>Directions are read wherever a file has them.</summary>
    Directions = 2,
}
