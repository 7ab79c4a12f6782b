namespace GpuFit.Readers;

/// <summary>A series before it is read: its name, and the tracks that are joined to make it. A job may hold millions.</summary>
internal sealed class SeriesPlan
{
    public SeriesPlan(string name, string station, List<(WindFile File, Track Track)> members)
    {
        (Name, Station, Files, Tracks) = (name, station, new WindFile[members.Count], new int[members.Count]);
        Height = members[0].Track.Height ?? 0;
        for (int i = 0; i < members.Count; i++)
        {
            (Files[i], Tracks[i]) = (members[i].File, members[i].Track.Index);
            Rows += members[i].Track.Rows;
            Alone &= members[i].Track.Alone;
        }
    }

    // A grid's points share one list of files.
    private SeriesPlan(Track point, WindFile[] grid)
    {
        Name = Words.Printable(point.Station!, StationPlan.LongestName);
        Station = Name == point.Station ? Name : point.Station!;
        Files = grid;
        Tracks = [point.Index];
        Height = point.Height ?? 0;
        Rows = point.Rows;
        Alone = point.Alone;
    }

    public string Name { get; private set; }

    /// <summary>What it has in common with the other heights of its mast. A column or grid point is a station of its own.</summary>
    public string Station { get; }

    /// <summary>In metres above ground, or 0 where the file does not say.</summary>
    public double Height { get; }

    /// <summary>All the heights of its mast or grid point, itself among them. Null where there is only one.</summary>
    public SeriesPlan[]? Mast { get; set; }

    /// <summary>The series that are read with it: its mast, or itself alone.</summary>
    public SeriesPlan[] Company => Mast ?? [this];

    /// <summary>The one that stands for its mast when work is dealt out.</summary>
    public SeriesPlan Leader => Mast?[0] ?? this;

    public WindFile[] Files { get; }

    /// <summary>Its track in each of <see cref="Files"/>.</summary>
    public int[] Tracks { get; }

    /// <summary>How many files it is read from.</summary>
    public int SourceCount => Files is [var only] ? only.Sources.Count
        : Files.SelectMany(file => file.Sources).DistinctBy(source => source.Name).Count();

    public long Rows { get; }

    public bool Alone { get; } = true;

    public static List<SeriesPlan> Of(List<WindFile> files, ReadOptions options)
    {
        List<SeriesPlan> all = PlanLonePoints(files, options) ?? PlanStations(files, options);
        var taken = new HashSet<string>(all.Count, StringComparer.OrdinalIgnoreCase);
        foreach (var plan in all)
        {
            string wanted = plan.Name;
            for (int copy = 2; !taken.Add(plan.Name); copy++)
                plan.Name = $"{wanted}#{Words.Number(copy)}";
            foreach (var file in plan.Files)
                file.LearnFrom(plan.Files);
        }
        if (all.Count > 1)
            Masts.Join(all);
        return all;
    }

    private static List<SeriesPlan> PlanStations(List<WindFile> files, ReadOptions options)
    {
        var stations = StationPlan.Of(files, options);
        var all = new List<SeriesPlan>(stations.Count);
        // Each station is let go as soon as its series are made.
        while (stations.TryDequeue(out var station))
            all.AddRange(station.Series());
        return all;
    }

    // Null unless every track is a grid's point with a name of its own. Nothing is then joined, which spares most of the memory.
    private static List<SeriesPlan>? PlanLonePoints(List<WindFile> files, ReadOptions options)
    {
        if (options.StationBy != StationBy.Auto || !files.TrueForAll(file => file.IsGrid))
            return null;
        List<SeriesPlan> all = [];
        HashSet<string> names = [];
        foreach (WindFile file in files)
        {
            WindFile[] grid = [file];
            foreach (Track track in file.TracksFor(options))
            {
                if (track.Station is null || track.OneOfSeveral)
                    return null;
                var plan = new SeriesPlan(track, grid);
                string folded = Label.Fold(track.Station);
                if (!names.Add(folded == plan.Name ? plan.Name : folded))
                    return null;
                all.Add(plan);
            }
        }
        return all;
    }
}
