using GpuFit.Core.Samples;
using GpuFit.Readers;
using static System.FormattableString;

namespace GpuFit.Jobs.Pipeline;

/// <summary>Finds light winds that a record lacks, and that its rule for calms does not allow for. Each makes k too high.</summary>
internal static class CalmWarnings
{
    // A share of the readings, and a share of their mean speed, that matter.
    private const double Many = 0.02, Wide = 0.15;

    private const int FewestReadings = 500;

    // Each end of a record is one part in so many.
    private const int Parts = 8;

    public static void Add(Station station, Recording recording, double threshold, List<Warning> warnings)
    {
        Sample sample = recording.Regular;
        CalmTreatment calms = recording.Calms;
        if (station.IsBinned || sample.Count < FewestReadings)
            return;
        if (sample.Calms == 0 && calms.Rule == CalmRule.Separate && AbruptStart(sample) is { } start)
        {
            warnings.Add(WarningCode.CalmsMissing,
                Invariant($"It has no calms, and its readings begin abruptly at {start:0.##} m/s. If lighter winds were left out, ")
                + $"the mean, the power and k are too high. {Flag.Calms} truncate mends the fits.");
        }
        if (sample.CalmShare >= Many && !station.Times.IsEmpty && calms.Edge is { } edge)
            AddOfChange(station.Speeds.Span, sample, edge, threshold, warnings);
    }

    private static double? AbruptStart(Sample sample)
    {
        double atStart = sample.Ecdf.Below[sample.Ecdf.IndexAbove(sample.Ecdf.Values[0] + 0.1 * sample.Sd)];
        if (atStart < Many * sample.Count || CalmEdge.Of(sample, threshold: 0, mayHaveStrays: true) is not { } edge)
            return null;
        return edge >= Math.Max(Wide * sample.Mean, sample.Step) ? edge : null;
    }

    private static void AddOfChange(ReadOnlySpan<double> speeds, Sample whole, double edge, double threshold, List<Warning> warnings)
    {
        int length = speeds.Length / Parts;
        (double first, double last) = (EdgeOf(speeds[..length], threshold), EdgeOf(speeds[^length..], threshold));
        double higher = Math.Max(first, last);
        if (higher - edge < Wide * whole.Mean)
            return;
        string end = first > last ? "start" : "end";
        warnings.Add(WarningCode.CalmEdgeChanges,
            Invariant($"Its calm threshold changes: at its {end}, winds under {higher:0.##} m/s are calms, but the fits take ")
            + Invariant($"{edge:0.##} m/s, which makes k too high. Give {Flag.Calm} {higher:0.##}, or fit each period by itself."));
    }

    // 0 unless it has calms enough to show one.
    private static double EdgeOf(ReadOnlySpan<double> speeds, double threshold)
    {
        Sample part = Sample.Of(speeds, [], threshold);
        bool isTelling = part.Count >= FewestReadings && part.Distinct >= 2 && part.CalmShare >= Many;
        double edge = isTelling ? CalmEdge.Of(part, threshold, mayHaveStrays: true) ?? 0 : 0;
        part.Recycle();
        return edge;
    }
}
