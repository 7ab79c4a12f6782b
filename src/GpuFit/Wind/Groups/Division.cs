using System.Buffers;
using System.Runtime.Intrinsics;
using GpuFit.Core.Samples;
using GpuFit.Readers;
using static System.FormattableString;

namespace GpuFit.Wind.Groups;

/// <summary>Divides a station's readings into groups.</summary>
internal static class Division
{
    /// <summary>
    /// The groups that have readings, in their natural order, each as a station whose memory lasts until the last has been taken.
    /// What is amiss joins the warnings.
    /// </summary>
    public static IEnumerable<(string Name, Station Readings)> Of(Station station, GroupRule rule, List<Warning> warnings)
    {
        Grouping by = rule.By;
        if (by == Grouping.Sector ? station.Directions.IsEmpty : station.Times.IsEmpty)
        {
            warnings.Add(WarningCode.NoGroups,
                by == Grouping.Sector
                ? $"It has no directions, so it has no sectors. If the file has them, name the column with {Flag.DirectionColumn}."
                : $"It has no times, so it has no groups by {Keyword.Of(by)}.");
            yield break;
        }

        // A key is a sector, hour, month, season or year. The one after the last is for readings that are in no group.
        int none = by == Grouping.Sector ? rule.Sectors.Count : by == Grouping.Year ? Timestamps.LastYear + 1 : 24;
        int[] keys = ArrayPool<int>.Shared.Rent(station.Speeds.Length), ends = new int[none + 1];
        if (by == Grouping.Sector)
            FindSectors(station, rule, keys, warnings);
        else
            FindPeriods(WallClock.ShowTimes(station), by, keys);
        var order = new CountingSort(keys.AsSpan(0, station.Speeds.Length), ends);
        double[] speeds = order.Deal(station.Speeds.Span), counts = order.Deal(station.Counts.Span);
        long[] times = order.Deal(station.Times.Span);
        order.Dispose();
        ArrayPool<int>.Shared.Return(keys);

        for (int key = 0, start = 0; key < none; start = ends[key++])
        {
            if (ends[key] == start)
                continue;
            yield return (Name(key, by, rule.Sectors), new()
            {
                Name = station.Name,
                Speeds = new(speeds, start, ends[key] - start),
                Times = times.Length > 0 ? new(times, start, ends[key] - start) : default,
                Counts = counts.Length > 0 ? new(counts, start, ends[key] - start) : default,
                BinEdges = station.BinEdges,
            });
        }
        ArrayPool<double>.Shared.Return(speeds);
        ArrayPool<double>.Shared.Return(counts);
        ArrayPool<long>.Shared.Return(times);
    }

    private static string Name(int key, Grouping by, Sectors sectors) =>
        by == Grouping.Sector ? sectors.Name(key) : by == Grouping.Season ? Seasons.Name(key) : Invariant($"{key:00}");

    private static void FindPeriods(ReadOnlySpan<long> times, Grouping by, Span<int> keys)
    {
        MonthCursor cursor = default;
        for (int i = 0; i < times.Length; i++)
        {
            cursor.MoveTo(times[i]);
            keys[i] = by == Grouping.Year ? cursor.Year
                : by == Grouping.Season ? cursor.Season
                : by == Grouping.Month ? cursor.Month
                : Timestamps.ToDateTime(times[i]).Hour;
        }
    }

    private static void FindSectors(Station station, GroupRule rule, Span<int> keys, List<Warning> warnings)
    {
        const double MostUnknown = 0.05;
        ReadOnlySpan<double> speeds = station.Speeds.Span, counts = station.Counts.Span;
        rule.Sectors.Find(station.Directions.Span, keys);
        double winds = counts.IsEmpty ? speeds.Length : VectorScans.Sum(counts);
        (double calms, double unknown) = SetAside(speeds, counts, rule, keys);
        winds -= calms;
        if (unknown > MostUnknown * winds)
            warnings.Add(WarningCode.MissingDirections,
                Invariant($"{100 * unknown / winds:F0}% of the readings above calm have no direction, and are in no sector."));
    }

    // Takes the calms, and the readings with no direction, out of the sectors, and counts each.
    private static (double Calms, double Unknown) SetAside(
        ReadOnlySpan<double> speeds, ReadOnlySpan<double> counts, GroupRule rule, Span<int> keys)
    {
        double calms = 0, unknown = 0, highestCalm = Sample.HighestCalm(rule.Calm);
        for (int i = FindUnfit(speeds, keys, 0, highestCalm); i < speeds.Length; i = FindUnfit(speeds, keys, i + 1, highestCalm))
        {
            double count = counts.IsEmpty ? 1 : counts[i];
            if (speeds[i] <= highestCalm)
                calms += count;
            else
                unknown += count;
            keys[i] = rule.Sectors.Count;
        }
        return (calms, unknown);
    }

    // The next reading that is calm or has no sector, or else the length.
    private static unsafe int FindUnfit(ReadOnlySpan<double> speeds, ReadOnlySpan<int> keys, int from, double highestCalm)
    {
        var edge = Vector128.Create(highestCalm);
        fixed (double* speed = speeds)
        fixed (int* key = keys[..speeds.Length])
        {
            for (; from + 4 <= speeds.Length; from += 4)
            {
                Vector128<double> lighter = Vector128.MinNative(Vector128.Load(speed + from), Vector128.Load(speed + from + 2));
                if ((Vector128.LessThanOrEqual(lighter, edge).AsInt32() | Vector128.Load(key + from)).ExtractMostSignificantBits() != 0)
                    break;
            }
        }
        while (from < speeds.Length && speeds[from] > highestCalm && keys[from] >= 0)
            from++;
        return from;
    }
}
