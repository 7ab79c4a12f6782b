namespace GpuFit.Readers;

/// <summary>The tracks that belong to one station, which give one series or a series for each height.</summary>
internal sealed class StationPlan
{
    public const int LongestName = 200;

    private readonly List<(WindFile File, Track Track)> members = new(1);
    private readonly StationBy namedBy;
    private string name;

    private StationPlan(string name, StationBy namedBy) => (this.name, this.namedBy) = (name, namedBy);

    private WindFile First => members[0].File;

    /// <summary>In the order in which the files first name them, and with distinct names.</summary>
    public static Queue<StationPlan> Of(List<WindFile> files, ReadOptions options)
    {
        var byNetwork = new Dictionary<string, Dictionary<string, StationPlan>>();
        var inOrder = new Queue<StationPlan>();
        foreach (var file in files)
        {
            foreach (var track in file.TracksFor(options))
            {
                var by = options.StationBy == StationBy.Auto && track.Station is null ? StationBy.File : options.StationBy;
                (string network, string identity) = by switch
                {
                    StationBy.Folder => ("", FolderOf(file.Source)),
                    StationBy.File => ("", file.Source.FullName),
                    _ => ("\n" + file.Network, Label.Fold(track.Station!)),
                };
                if (!byNetwork.TryGetValue(network, out var stations))
                    byNetwork[network] = stations = [];
                if (!stations.TryGetValue(identity, out var station))
                {
                    string name = by == StationBy.Folder ? Path.GetFileName(identity)
                        : by == StationBy.File ? file.Source.Stem : track.Station!;
                    stations[identity] = station = new(name, by);
                    inOrder.Enqueue(station);
                }
                station.members.Add((file, track));
            }
        }
        MakeNamesDistinct(inOrder);
        return inOrder;
    }

    public List<SeriesPlan> Series()
    {
        bool byColumn = members.Exists(member => member.Track.OneOfSeveral);
        bool byKind = members.Exists(member => member.Track.Kind != members[0].Track.Kind);
        var byKey = new Dictionary<string, Joined>(StringComparer.OrdinalIgnoreCase);
        foreach (var (file, track) in members)
        {
            bool isPoint = file.HasPoints && First.HasPoints && namedBy != StationBy.Auto;
            string? label = isPoint ? track.Station : byColumn ? track.Column : byKind ? track.Kind : null;
            string full = Words.Printable(label is null ? name : $"{name}:{label}", LongestName);
            string key = full;
            // Two columns of one file are two series, even under one name.
            while (byKey.TryGetValue(key, out var other) && other.Members[^1].File == file)
                key += "\n";
            byKey.TryAdd(key, new(full == name ? name : full, isPoint ? full : name, []));
            byKey[key].Members.Add((file, track));
        }
        return [.. byKey.Values.Select(joined => new SeriesPlan(joined.Name, joined.Station, joined.Members))];
    }

    /// <summary>Gives the stations that share a name the shortest longer names that tell them all apart.</summary>
    private static void MakeNamesDistinct(Queue<StationPlan> stations)
    {
        HashSet<string> seen = new(stations.Count, StringComparer.OrdinalIgnoreCase), repeated = new(StringComparer.OrdinalIgnoreCase);
        repeated.UnionWith(stations.Select(station => station.name).Where(name => !seen.Add(name)));
        if (repeated.Count == 0)
            return;
        var groups = stations.Where(station => repeated.Contains(station.name)).GroupBy(station => station.name, seen.Comparer);
        foreach (var namesakes in groups)
        {
            var choices = namesakes.Select(station => station.LongerNames().ToList()).ToList();
            for (int level = 0; level < choices.Max(names => names.Count); level++)
            {
                var names = choices.ConvertAll(names => names[Math.Min(level, names.Count - 1)]);
                if (names.Distinct(StringComparer.OrdinalIgnoreCase).Count() < names.Count)
                    continue;
                foreach (var (station, name) in namesakes.Zip(names))
                    station.name = name;
                break;
            }
        }
    }

    private static string FolderOf(Source source) =>
        Path.GetDirectoryName(source.FullName) is { Length: > 1 } parent ? parent : source.FullName;

    private static IEnumerable<string> FileNames(Source source) =>
        PathEndings(source.FullName).SelectMany(ending => new[] { ending[..^source.FileName.Length] + source.Stem, ending });

    /// <summary>"c", "b/c" and "a/b/c" for /a/b/c.</summary>
    private static IEnumerable<string> PathEndings(string path)
    {
        string[] steps = path.Split(['/', Path.DirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries);
        return Enumerable.Range(1, steps.Length).Select(count => string.Join('/', steps[^count..]));
    }

    /// <summary>Ever longer names, to tell it from stations of the same name.</summary>
    private IEnumerable<string> LongerNames() => namedBy switch
    {
        StationBy.Folder => PathEndings(FolderOf(First.Source)),
        StationBy.File => FileNames(First.Source),
        _ => FileNames(First.Source).Prepend(First.Source.Stem).Prepend(First.HasPoints ? First.Source.Stem : First.Network)
            .Select(place => $"{place}/{name}"),
    };

    private sealed record Joined(string Name, string Station, List<(WindFile File, Track Track)> Members);
}
