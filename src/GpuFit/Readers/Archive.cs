namespace GpuFit.Readers;

/// <summary>Everything that a list of paths holds, divided into parts that can be read independently.</summary>
internal sealed class Archive : IDisposable
{
    private readonly TemporaryStore store;

    private Archive(IReadOnlyList<ArchivePart> parts, IReadOnlyList<SourceError> errors, int skipped, TemporaryStore store) =>
        (Parts, Errors, Skipped, this.store) = (parts, errors, skipped, store);

    /// <summary>In an order that depends on the files alone.</summary>
    public IReadOnlyList<ArchivePart> Parts { get; }

    /// <summary>The paths and files that are in no part.</summary>
    public IReadOnlyList<SourceError> Errors { get; }

    /// <summary>How many files in folders and zips were plainly not data.</summary>
    public int Skipped { get; }

    /// <summary>How many grid points without any reading have been passed over in the parts read so far.</summary>
    public int EmptyPoints => Parts.Sum(part => part.EmptyPoints);

    public IEnumerable<SeriesPlan> Series => Parts.SelectMany(part => part.Series);

    /// <summary>Some of the series, in parts of their own, so that no pass is spent on the others.</summary>
    public Archive Only(Func<SeriesPlan, bool> wanted, ReadOptions options) =>
        new(ArchivePart.Divide([.. Series.Where(wanted)], options), Errors, Skipped, store);

    /// <summary>
    /// Expands files, folders, globs, zips and "-", and looks at the head of each file on up to the given number of threads.
    /// </summary>
    public static Archive Open(
        IReadOnlyList<string> paths, ReadOptions options, ReadNeeds needs, CancellationToken cancellation, int threads = 1)
    {
        if (options.Encoding is { } encoding)
            TextEncoding.Named(encoding);
        Unit.Asked(options);
        if (options.From is not null || options.To is not null || options.DropStuckHours is not null)
            needs |= ReadNeeds.Times;
        var job = new ReadJob(options, needs, new(), cancellation);
        try
        {
            return Open(paths, job, threads);
        }
        catch
        {
            job.Store.Dispose();
            throw;
        }
    }

    /// <summary>Deletes the temporary file, which it shares with the archives that <see cref="Only"/> gave.</summary>
    public void Dispose() => store.Dispose();

    private static Archive Open(IReadOnlyList<string> paths, ReadJob job, int threads)
    {
        var search = PathSearch.Expand(paths, job.Store, job.Cancellation);
        var detectors = search.Sources.ConvertAll(source => new FormatDetector(source, job));
        FormatDetector.RunAll(detectors, threads);
        job.Cancellation.ThrowIfCancellationRequested();

        var files = detectors.SelectMany(detector => detector.Files).ToList();
        List<SourceError> errors = [.. search.Errors, .. detectors.SelectMany(detector => detector.Errors)];
        var fruitful = detectors.Where(detector => detector.Found > 0).Select(detector => detector.Source.Root).ToHashSet();
        // "data/*" takes in a folder of results from the second run on.
        fruitful.UnionWith(paths.Count > 1 ? search.Searched.Where(Manifest.Exists) : []);
        errors.AddRange(
            search.Searched.Where(root => !fruitful.Contains(root)).Select(root => new SourceError(root, "It holds no data files.")));
        if (detectors.Exists(detector => detector.Grids.Count > 0))
            files.AddRange(PointFile.Of([.. detectors.SelectMany(detector => detector.Grids)], job, errors));
        if (job.Options.Bbox is not null)
            Selection.RemoveUnplaced(files, errors);
        var series = SeriesPlan.Of(files, job.Options);
        if (series.Count == 0 && files.Count > 0 && job.Options is not { Bbox: null, Level: null })
            errors.Add(Selection.NothingTaken(files, job.Options));
        return new(ArchivePart.Divide(series, job.Options), errors, detectors.Sum(detector => detector.Skipped), job.Store);
    }
}
