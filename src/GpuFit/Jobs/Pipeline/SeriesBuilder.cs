using GpuFit.Core.Samples;
using GpuFit.Core.Uncertainty;
using GpuFit.Readers;
using GpuFit.Wind.Climate;
using GpuFit.Wind.Energy;
using GpuFit.Wind.Groups;

namespace GpuFit.Jobs.Pipeline;

/// <summary>Makes a series of a station's whole or of one of its groups: its own figures, and all that its fits will need.</summary>
internal sealed class SeriesBuilder(Station station, Recording recording, Siting siting, FitOptions options)
{
    private readonly EnergyGauge gauge = siting.Gauge;

    public Series Build(Portion portion)
    {
        Persistence? persistence = MeasurePersistence(portion);
        double observedPower = gauge.PowerDensityOf(StatedBins.Narrowed(portion.AsRead.Sample)) ?? 0;
        Fitted fitted = ChooseFitted(portion, observedPower);
        var series = new Series
        {
            Kind = portion.Kind,
            Sample = fitted.Sample,
            PowerDensity = fitted.PowerDensity,
            Method = recording.Method,
            Gauge = gauge,
            Obstacle = portion.Obstacle,
            IsResampled = IsResampled(portion),
            Unfitted = Describe(portion, fitted, persistence),
        };
        if (persistence is not null)
            CutIntoBlocks(series, portion, persistence);
        if (portion is { Kind: not null, Obstacle: { } obstacle })
            series.Unfitted = series.Unfitted.Warned([new(WarningCode.GroupNotFitted, obstacle)]);
        return series;
    }

    private Persistence? MeasurePersistence(Portion portion)
    {
        Station readings = portion.AsRead.Readings;
        if (portion.Obstacle is not null || !readings.Counts.IsEmpty)
            return null;

        // A group of hours or sectors has no daily cycle to keep whole.
        int readingsADay = 1;
        if (portion.Kind is not (Grouping.Hour or Grouping.Sector) && station.Coverage is { } coverage)
            readingsADay = (int)Math.Max(Timestamps.Day / Math.Max(coverage.IntervalSeconds, 1), 1);
        return Persistence.Measure(readings.Speeds.Span, readings.Times.Span, readingsADay);
    }

    private Fitted ChooseFitted(Portion portion, double observedPower)
    {
        if (portion is not { Weighted: { } weighted, Obstacle: null })
            return new(portion.Tidied.Sample, observedPower, IsWeighted: false);

        // Weights that add up to n leave the likelihood, and so the errors and the penalties of the criteria, their usual size.
        double scale = portion.Tidied.Sample.Count / weighted.Count;
        Sample sample = weighted.WithCounts(Array.ConvertAll(weighted.Counts, weight => scale * weight), scale * weighted.Calms);
        return new(sample, gauge.PowerDensityOf(sample)!.Value, IsWeighted: true);
    }

    private bool IsResampled(Portion portion) =>
        options.Bootstrap > 0
        && portion.Obstacle is null
        && !portion.AsRead.Readings.IsBinned
        && portion.AsRead.Sample.Count >= Persistence.FewestReadings;

    private static void CutIntoBlocks(Series series, Portion portion, Persistence persistence)
    {
        (Station readings, Sample sample, _) = portion.Tidied;
        series.Tally = new(readings.Speeds.Span, readings.Times.Span, sample, persistence, portion.Weights.Span);
        if (series.IsResampled)
            series.Blocks = new(readings.Speeds.Span, readings.Times.Span, sample, persistence);
    }

    private SeriesResult Describe(Portion portion, Fitted fitted, Persistence? persistence)
    {
        (Station readings, Sample counted, _) = portion.AsRead;
        bool isWhole = portion.Kind is null;
        Sample narrow = StatedBins.Narrowed(counted);
        DataSummary data = Summarise(portion, narrow, persistence);
        bool hasQuantileBins = !options.IsWind && isWhole && counted.Distinct >= 2 && options.Demand.Histograms;
        double meanCube = 2 * fitted.PowerDensity / gauge.AirDensity;
        (EnergyFigures Figures, EnergyIntervals Intervals)? yearRound = MeasureYearRound(portion, data);
        return new()
        {
            Name = readings.Name,
            Group = portion.Group,
            Sources = readings.Sources,
            Origin = isWhole ? siting.Origin : null,
            Coverage = WallClock.ShowCoverage(readings),
            Data = data,
            Calms = recording.CalmsOf(portion.Kind),
            Energy = options.IsWind && siting.Obstacle is null ? gauge.Observed(narrow, data.PowerDensity ?? 0) : null,
            YearRound = yearRound?.Figures,
            YearRoundIntervals = yearRound?.Intervals,
            Shear = isWhole ? station.Shear : null,
            Extrapolation = siting.Extrapolation,
            AirDensity = station.AirDensity,
            Weighted = portion.Weighted is { } weighted ? new(weighted.Count, weighted.Calms) : null,
            Wasp = options.IsWind
                ? WindAtlas.Fit(StatedBins.Narrowed(fitted.Sample), meanCube, recording.AtlasCalmsOf(portion.Kind))
                : null,
            WeibullMethods = options.WeibullMethods ? WeibullMethods.Of(fitted.IsWeighted ? fitted.Sample : counted) : null,
            Histogram = MakeHistogram(portion, fitted),
            QuantileBins = hasQuantileBins ? Histograms.OnQuantiles(counted) : null,
            Warnings = [],
            Fits = [],
        };
    }

    private DataSummary Summarise(Portion portion, Sample narrow, Persistence? persistence)
    {
        (Station readings, Sample counted, _) = portion.AsRead;
        DataSummary data = Description.Summarise(counted, options.Demand.ExactDescription);
        return data with
        {
            Rows = data.Rows + readings.Missing + readings.Rejected + readings.Duplicates,
            Missing = readings.Missing,
            Rejected = readings.Rejected,
            Duplicates = readings.Duplicates,
            EffectiveN = counted.Count / persistence?.Time,
            Step = data.Step is null ? null : recording.Step ?? data.Step,
            PublishedStep = recording.Ladder?.PublishedStep,
            Strays = portion.Tidied.Strays,
            PowerDensity = options.IsWind ? gauge.PowerDensityOf(narrow) : null,
        };
    }

    private (EnergyFigures, EnergyIntervals)? MeasureYearRound(Portion portion, DataSummary data)
    {
        if (portion.Times is not { HasEveryMonth: true } times)
            return null;
        return YearRound.Measure(portion.AsRead.Readings.Speeds.Span, times, data.Min ?? double.MaxValue, gauge);
    }

    private Histogram? MakeHistogram(Portion portion, Fitted fitted)
    {
        if (portion.Kind == Grouping.Sector && options.Demand.SectorHistograms)
            return Histograms.OnWholeSpeeds(portion.Weighted ?? portion.AsRead.Sample, recording.Regular.Step);
        if (portion.Kind is not null || portion.AsRead.Sample.Distinct < 2 || !options.Demand.Histograms)
            return null;
        return Histograms.OnSteps(fitted.IsWeighted ? fitted.Sample : recording.Regular);
    }

    // The sample that the models are fitted to, and its power density at the height of the readings.
    private sealed record Fitted(Sample Sample, double PowerDensity, bool IsWeighted);
}
