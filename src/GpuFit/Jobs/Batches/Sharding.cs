using GpuFit.Readers;

namespace GpuFit.Jobs.Batches;

/// <summary>
/// Deals stations to shards. A station goes by a hash of its name, so it stays where it is when others come and go. A grid is cut
/// into runs of neighbouring points instead, so that each shard reads one slab of it. The heights of a point stay together.
/// </summary>
internal static class Sharding
{
    public static Archive Share(Archive archive, Shard shard, ReadOptions options)
    {
        HashSet<string> mine = [];
        foreach (List<string> run in Runs(archive))
        {
            // Runs start at different shards, or many small grids would all fill the first.
            long first = (long)(Digest.Number(run[0]) % (ulong)shard.Count);
            for (int i = 0; i < run.Count; i++)
            {
                if ((first + (long)i * shard.Count / run.Count) % shard.Count == shard.Index)
                    mine.Add(run[i]);
            }
        }
        return archive.Only(plan => mine.Contains(plan.Leader.Station), options);
    }

    /// <summary>Stands for all the series of a job. Shards that agree in it have every series once between them.</summary>
    public static string DigestOf(Archive archive) =>
        Digest.Of(string.Join('\n', archive.Series.Select(plan => plan.Name).Order(StringComparer.Ordinal)));

    // The points of each grid in their stored order, and every other station by itself.
    private static IEnumerable<List<string>> Runs(Archive archive) => archive.Series
        .Select(plan => plan.Leader)
        .DistinctBy(plan => plan.Station)
        .GroupBy(object (plan) => plan.Files[0].IsGrid ? plan.Files[0] : plan, plan => plan.Station)
        .Select(run => run.ToList());
}
