namespace GpuFit.Writers;

/// <summary>A model's id, and the names of its parameters.</summary>
internal sealed record ModelParameters(string Id, string[] Names);
