namespace GpuFit;

/// <summary>One of a job's files, as a shard found it.</summary>
/// <param name="Path">As that shard was given it.</param>
/// <param name="Bytes">Its size.</param>
/// <param name="Digest">A hash of its size and of blocks from all along it, which is the same for any copy.</param>
public sealed record InputFile(string Path, long Bytes, string Digest);
