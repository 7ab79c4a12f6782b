using GpuFit.Core.Fitting;
using GpuFit.Core.Samples;
using GpuFit.Readers;
using GpuFit.Wind.Energy;
using GpuFit.Wind.Groups;

namespace GpuFit.Jobs.Pipeline;

/// <summary>Counts a station's readings, whole and by group. The whole decides how they were recorded, for its groups too.</summary>
internal sealed class PortionCounter
{
    private readonly Station station;
    private readonly FitOptions options;
    private readonly Sample sample;

    public PortionCounter(Station station, FitOptions options)
    {
        this.station = station;
        this.options = options;
        sample = Count(station, options.Method);
        Recording = new(sample, station.IsBinned, options);
        if (Recording.Method != Method.Mle)
            sample = sample.InFull();
    }

    public Recording Recording { get; }

    /// <param name="obstacleOfSite">Why the station can have no energy figures, if it cannot.</param>
    public Portion CountWhole(string? obstacleOfSite)
    {
        var asRead = new CountedReadings(station, sample);
        CountedReadings tidied = Tidy(asRead);
        string? obstacle = Obstacles.OfWhole(tidied.Sample, options) ?? obstacleOfSite;
        TimeWeights? times = obstacleOfSite is null ? WeighByTime(station) : null;
        ReadOnlyMemory<double> weights = obstacle is null ? ChooseWeights(times) : default;
        return new()
        {
            Group = SeriesResult.Whole,
            Kind = null,
            AsRead = asRead,
            Tidied = tidied,
            Obstacle = obstacle,
            Times = times,
            Weights = weights,
            Weighted = CountByWeight(tidied, weights),
        };
    }

    /// <summary>The groups of one kind, in their natural order. Their memory lasts until the last has been taken.</summary>
    public IEnumerable<Portion> CountGroups(Portion whole, Grouping kind, List<Warning> warnings)
    {
        var sectors = Sectors.Of(station.Origin, options.Sectors);
        if (kind == Grouping.Sector && sectors != new Sectors(options.Sectors))
        {
            warnings.Add(WarningCode.OwnSectors,
                $"It keeps its own {Words.Count(sectors.Count, "sector")}, whatever {Flag.Sectors} says.");
        }

        Station divided = station;
        if (kind == Grouping.Sector && station.Origin.Sectors is null)
            divided = DirectionSteps.Spread(station, sectors.Count);

        // Weights are dealt to the groups in the place of counts, which a weighted station does not have.
        bool isWeighted = !whole.Weights.IsEmpty;
        if (isWeighted)
            divided = divided with { Counts = whole.Weights };

        foreach ((string label, Station part) in Division.Of(divided, new(kind, sectors, options.Calm), warnings))
        {
            string name = GroupNames.Of(label, kind, options.Groupings);
            if (isWeighted)
                yield return CountGroup(name, kind, part with { Counts = default }, weights: part.Counts);
            else
                yield return CountGroup(name, kind, part, weights: default);
        }
    }

    private Portion CountGroup(string name, Grouping kind, Station readings, ReadOnlyMemory<double> weights)
    {
        var asRead = new CountedReadings(readings, CountPart(readings));
        CountedReadings tidied = Tidy(asRead);

        // A year's weights are its own: the whole's would make it share its months with the other years.
        TimeWeights? times = null;
        if (kind == Grouping.Year)
        {
            times = WeighByTime(readings);
            weights = ChooseWeights(times);
        }
        return new()
        {
            Group = name,
            Kind = kind,
            AsRead = asRead,
            Tidied = tidied,
            Obstacle = Obstacles.OfGroup(tidied.Sample, name),
            Times = times,
            Weights = weights,
            Weighted = CountByWeight(tidied, weights),
        };
    }

    private Sample CountPart(Station readings)
    {
        if (sample.FineBins is null)
            return Count(readings, Recording.Method);
        return Sample.CountUnrounded(readings.Speeds.Span, options.Calm, isWide: !options.Models.Any(Starts.AreSeveral));
    }

    // Only a sum of densities can be taken over fine bins. Spacings, cells and the bootstrap's blocks need every value.
    private Sample Count(Station readings, Method method)
    {
        bool mayBin = method is Method.Auto or Method.Mle && options.Bootstrap == 0;
        Sample counted = Sample.Of(readings.Speeds.Span, readings.Counts.Span, options.Calm, mayBin);
        return StatedBins.Around(counted, readings.BinEdges);
    }

    private CountedReadings Tidy(CountedReadings asRead)
    {
        (Station tidy, double strays) = Recording.Tidy(asRead.Readings);
        if (ReferenceEquals(tidy, asRead.Readings))
            return asRead;
        return new(tidy, Count(tidy, Recording.Method), (long)strays);
    }

    // The rows of a frequency table stand for counts, and not for stretches of time.
    private TimeWeights? WeighByTime(Station readings) =>
        options.IsWind && station.Coverage is { } coverage && readings.Counts.IsEmpty
            ? new(readings.Times.Span, coverage.IntervalSeconds)
            : null;

    private ReadOnlyMemory<double> ChooseWeights(TimeWeights? times) =>
        options.Weight == Weighting.YearRound && times is { HasEveryMonth: true } ? times.ToArray() : default;

    private Sample? CountByWeight(CountedReadings tidied, ReadOnlyMemory<double> weights) =>
        weights.IsEmpty ? null : Sample.Of(tidied.Readings.Speeds.Span, weights.Span, options.Calm);
}
