using GpuFit.Core.Samples;
using GpuFit.Core.Uncertainty;
using GpuFit.Readers;
using GpuFit.Wind.Climate;
using GpuFit.Wind.Energy;
using GpuFit.Wind.Groups;

namespace GpuFit.Jobs.Pipeline;

/// <summary>The steps from a station as it was read to a series that is ready to fit. <see cref="BatchFit"/> takes it from there.</summary>
internal sealed class Preparation
{
    private readonly Station station;
    private readonly FitOptions options;
    private readonly Sample sample;
    private readonly Recording recording;
    private readonly Siting siting;

    // What a station's groups share with it.
    private Preparation(Station station, FitOptions options)
    {
        (this.station, this.options) = (station, options);
        sample = Count(station, options.Method is Method.Auto or Method.Mle);
        recording = new(sample, station.IsBinned, options);
        sample = recording.Method == Method.Mle ? sample : sample.InFull();
        siting = new(station, options);
    }

    private int ReadingsADay => (int)Math.Max(Timestamps.Day / Math.Max(station.Coverage?.IntervalSeconds ?? Timestamps.Day, 1), 1);

    private Sample Regular => recording.Bulk?.Sample ?? sample;

    public static Series Of(Station station, FitOptions options) => new Preparation(station, options).Whole();

    private Series Whole()
    {
        Fitted fitted = Tidy(station, sample);
        string? obstacle = Obstacles.OfWhole(fitted.Sample, options.Calm) ?? siting.Obstacle;
        TimeWeights? times = siting.Obstacle is null ? TimeWeightsOf(station) : null;
        double[]? weights = obstacle is null ? WeightsOf(times) : null;
        Series series = WithYearRound(Describe(station, sample, fitted, weights, obstacle, by: null), station, times);
        series = weights is null ? series : WeightedSample.Apply(series, Count(station, weights), recording.AtlasCalmsOf(null));
        List<Warning> warnings = [.. station.Warnings];
        EnergyFigures? energy = siting.Obstacle is null ? series.Unfitted.Energy : null;
        MonthlyRecord? months = LongView.Months(station);
        series = series with
        {
            Unfitted = series.Unfitted with
            {
                Origin = station.Origin,
                Energy = energy,
                LongTerm = months is null ? null : LongView.Of(months, series.Unfitted.YearRound ?? energy, siting.Gauge, warnings),
                MonthlyMeans = months?.Means,
                Shear = station.Shear,
                Histogram = sample.Distinct > 1 ? Histograms.OnSteps(weights is null ? Regular : series.Sample) : null,
            },
        };
        if (obstacle is not null)
            return series.Warned(warnings);

        List<Series>? sectors = null;
        for (int i = 0; i < options.Groupings.Count; i++)
        {
            List<Series> groups = Divide(options.Groupings[i], weights, warnings);
            sectors = options.Groupings[i] == Grouping.Sector ? groups : sectors;
            series.Groups.AddRange(groups);
        }
        CalmWarnings.Add(station, Regular, recording.Calms, options.Calm, warnings);
        EnergyWarnings.AddOfRecord(series.Unfitted, times, options, warnings);
        EnergyWarnings.AddOfShear(station, siting.Extrapolation, warnings);
        EnergyWarnings.AddOfTurbine(series, warnings);
        if (sectors is not null)
        {
            EnergyWarnings.AddOfSectors(series, sectors, warnings);
            StuckRuns.WarnOfVane(station, warnings);
        }
        warnings.AddRange(SeriesWarnings.Of(station, series, options.Height, options.Bootstrap > 0));
        return series.Warned(warnings);
    }

    private List<Series> Divide(Grouping by, double[]? weights, List<Warning> warnings)
    {
        List<Series> groups = [];
        var sectors = Sectors.Of(station.Origin, options.Sectors);
        if (by == Grouping.Sector && sectors != new Sectors(options.Sectors))
            warnings.Add(WarningCode.OwnSectors, $"It keeps its own {Words.Count(sectors.Count, "sector")}, whatever --sectors says.");

        // Weights are dealt to the groups as counts are.
        Station whole = by == Grouping.Sector && station.Origin.Sectors is null ? DirectionSteps.Spread(station, sectors.Count) : station;
        whole = weights is null ? whole : whole with { Counts = weights };
        foreach ((string label, Station part) in Division.Of(whole, new(by, sectors, options.Calm), warnings))
        {
            string name = GroupNames.Of(label, by, options.Groupings);
            groups.Add(weights is null ? Group(by, name, part, []) : Group(by, name, part with { Counts = default }, part.Counts.Span));
        }
        groups.RemoveAll(group => group.Unfitted.Data.Rows == 0);
        return groups;
    }

    private Series Group(Grouping by, string name, Station readings, ReadOnlySpan<double> weights)
    {
        Sample counted = Count(readings, recording.Method == Method.Mle);
        Fitted fitted = Tidy(readings, counted);
        string? obstacle = Obstacles.OfGroup(fitted.Sample, name);

        // A year's weights are its own: the whole's would make it share its months with the other years.
        TimeWeights? times = by == Grouping.Year ? TimeWeightsOf(readings) : null;
        weights = by == Grouping.Year ? WeightsOf(times) : weights;

        Series group = WithYearRound(Describe(readings, counted, fitted, weights, obstacle, by), readings, times);
        Sample? weighted = weights.IsEmpty ? null : Count(readings, weights);
        Histogram? histogram = by == Grouping.Sector ? Histograms.OnWholeSpeeds(weighted ?? counted, Regular.Step) : null;
        group = weighted is null ? group : WeightedSample.Apply(group, weighted, recording.AtlasCalmsOf(by));
        group = group with { Unfitted = group.Unfitted with { Group = name, Histogram = histogram } };
        return obstacle is null ? group : group.Warned([new(WarningCode.GroupNotFitted, obstacle)]);
    }

    // Spacings, cells and the bootstrap's blocks need every value.
    private Sample Count(Station readings, bool sumsDensities) => StatedBins.Around(
        Sample.Of(readings.Speeds.Span, readings.Counts.Span, options.Calm, mayBin: sumsDensities && options.Bootstrap == 0),
        readings.BinEdges);

    private Sample Count(Station readings, ReadOnlySpan<double> weights) =>
        Sample.Of(recording.Tidy(readings).Readings.Speeds.Span, weights, options.Calm);

    // The rows of a frequency table stand for counts, and not for stretches of time.
    private TimeWeights? TimeWeightsOf(Station readings) =>
        station.Coverage is { } coverage && readings.Counts.IsEmpty ? new(readings.Times.Span, coverage.IntervalSeconds) : null;

    private double[]? WeightsOf(TimeWeights? times) =>
        options.Weight == Weighting.YearRound && times is { HasEveryMonth: true } ? times.ToArray() : null;

    private Series WithYearRound(Series series, Station readings, TimeWeights? times)
    {
        if (times is not { HasEveryMonth: true })
            return series;
        EnergyFigures figures = YearRound.Of(readings.Speeds.Span, times, series.Unfitted.Data.Min ?? double.MaxValue, siting.Gauge);
        return series with { Unfitted = series.Unfitted with { YearRound = figures } };
    }

    private Fitted Tidy(Station readings, Sample counted)
    {
        (Station tidy, double strays) = recording.Tidy(readings);
        return new(tidy, ReferenceEquals(tidy, readings) ? counted : Count(tidy, recording.Method == Method.Mle), (long)strays);
    }

    private Series Describe(Station readings, Sample counted, Fitted fitted, ReadOnlySpan<double> weights, string? obstacle, Grouping? by)
    {
        // A group of hours or sectors has no daily cycle to keep whole.
        int readingsADay = by is Grouping.Hour or Grouping.Sector ? 1 : ReadingsADay;
        Persistence? persistence = obstacle is null ? Persistence.Of(readings, readingsADay) : null;
        bool isResampled = options.Bootstrap > 0 && obstacle is null && !readings.IsBinned && counted.Count >= Persistence.FewestReadings;
        SeriesResult unfitted = Summarise(readings, counted, persistence);
        DataSummary data = unfitted.Data;
        double meanCube = 2 * (data.PowerDensity ?? 0) / siting.Gauge.AirDensity;
        unfitted = unfitted with
        {
            Data = data with { Step = data.Step is null ? null : recording.Bulk?.Sample.Step ?? data.Step, Strays = fitted.Strays },
            Calms = recording.CalmsOf(by),
            Wasp = WindAtlas.Fit(StatedBins.Narrowed(fitted.Sample), meanCube, recording.AtlasCalmsOf(by)),
        };
        return new()
        {
            Sample = fitted.Sample,
            PowerDensity = unfitted.Data.PowerDensity ?? 0,
            Method = recording.Method,
            Gauge = siting.Gauge,
            Obstacle = obstacle,
            IsResampled = isResampled,
            Blocks = isResampled && persistence is not null ? new(fitted.Readings, fitted.Sample, persistence) : null,
            Tally = persistence is null ? null : new(fitted.Readings, fitted.Sample, persistence, weights),
            Unfitted = unfitted,
        };
    }

    private SeriesResult Summarise(Station readings, Sample counted, Persistence? persistence)
    {
        EnergyGauge gauge = siting.Gauge;
        DataSummary data = Description.Of(counted, gauge.AirDensity);
        Sample narrow = StatedBins.Narrowed(counted);
        data = narrow == counted ? data : data with { PowerDensity = Description.Of(narrow, gauge.AirDensity).PowerDensity };
        double power = data.PowerDensity ?? 0;
        return new()
        {
            Name = readings.Name,
            Group = SeriesResult.Whole,
            Sources = readings.Sources,
            Coverage = readings.Coverage,
            Data = data with
            {
                Rows = data.Rows + readings.Missing + readings.Rejected + readings.Duplicates,
                Missing = readings.Missing,
                Rejected = readings.Rejected,
                Duplicates = readings.Duplicates,
                EffectiveN = counted.Count / persistence?.Time,
            },
            Energy = gauge.Observed(narrow, power),
            Extrapolation = siting.Extrapolation,
            AirDensity = station.AirDensity,
            WeibullMethods = options.WeibullMethods ? WeibullMethods.Of(counted) : null,
            Warnings = [],
            Fits = [],
        };
    }

    // Readings as they are fitted, with any strays moved. What describes a series takes them as they were read.
    private sealed record Fitted(Station Readings, Sample Sample, long Strays);
}
