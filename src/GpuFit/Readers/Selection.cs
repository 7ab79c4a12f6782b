namespace GpuFit.Readers;

/// <summary>Takes the series of one region, or of one level.</summary>
internal static class Selection
{
    /// <summary>A level matches as a series' name shows it, to two decimals.</summary>
    public static bool Takes(ReadOptions options, double? latitude, double? longitude, double? level) =>
        (options.Bbox is not { } box || (latitude is { } north && longitude is { } east && box.Spans(north, east)))
        && (options.Level is null || Math.Abs(level - options.Level ?? 1) < 0.006);

    /// <summary>A file that does not say where it is from may well lie in the region, so it is not dropped in silence.</summary>
    public static void RemoveUnplaced(List<WindFile> files, List<SourceError> errors)
    {
        var unplaced = files.Where(file => !IsPlaced(file)).ToHashSet();
        files.RemoveAll(unplaced.Contains);
        errors.AddRange(
            unplaced.Select(file => new SourceError(file.Source.Name, $"It does not say where its series lie, as {Flag.Bbox} needs.")));

        static bool IsPlaced(WindFile file) => file is PointFile { Points: var points } ? points.IsLocated
            : file.Tracks.All(track => file.Origin(track.Index) is { Latitude: not null, Longitude: not null });
    }

    /// <summary>For a job of which nothing is left: what the files do hold.</summary>
    public static SourceError NothingTaken(List<WindFile> files, ReadOptions options)
    {
        var origins = files.SelectMany(file => file.Tracks.Take(Limits.SeriesInFile).Select(track => file.Origin(track.Index))).ToList();
        if (options.Bbox is not null && !files.Exists(file => file.TracksFor(options with { Level = null }).Any()))
        {
            string edges = string.Join(',', ((double?[])
            [
                origins.Min(origin => origin.Longitude), origins.Min(origin => origin.Latitude),
                origins.Max(origin => origin.Longitude), origins.Max(origin => origin.Latitude),
            ]).Select(edge => Words.Measure(edge ?? 0)));
            return new(files[0].Source.Root, $"No point lies within {Flag.Bbox}. From west, south, east and north, they span {edges}.");
        }
        List<string> heights = [.. origins.Select(origin => origin.Height).OfType<double>().Distinct().Order().Select(Words.Measure)];
        return new(
            files[0].Source.Root,
            $"No series is at that {Flag.Level}. " +
            (heights.Count > 0 ? $"The heights are {Words.List(heights)} m." : "None states a height."));
    }
}
