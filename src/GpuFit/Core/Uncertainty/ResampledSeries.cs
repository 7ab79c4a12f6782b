using GpuFit.Core.Samples;

namespace GpuFit.Core.Uncertainty;

/// <summary>What the bootstrap needs of a series. Its name and group seed its replicates.</summary>
internal sealed record ResampledSeries(string Name, string Group, Sample Sample, Method Method, Blocks? Blocks);
