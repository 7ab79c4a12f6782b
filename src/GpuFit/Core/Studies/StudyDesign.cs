namespace GpuFit.Core.Studies;

/// <summary>How a study's replicates are drawn and fitted.</summary>
internal sealed record StudyDesign(Distribution Truth, int Replicates, double? Rounding, bool FullSearch, Method Method);
