namespace GpuFit.Core.Models;

/// <summary>What a model's likelihood is like, which decides the precision and the steps of its scouts.</summary>
internal enum Terrain
{
    /// <summary>Nothing is known of it, so scouts keep to double precision.</summary>
    Unknown,

    /// <summary>One peak or several, each of which single precision can climb.</summary>
    Peaks,

    /// <summary>Long and nearly level ridges. Single precision finds them, and it takes double to follow one.</summary>
    Ridges,
}
