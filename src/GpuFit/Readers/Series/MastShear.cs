using System.Runtime.Intrinsics;

namespace GpuFit.Readers;

/// <summary>Measures the shear of a mast or a grid point, from the times at which all of its heights have a wind.</summary>
internal static class MastShear
{
    // Lighter winds carry no energy, and their profile is erratic.
    private const double LeastSpeed = 3;

    private const int FewestReadings = 24;

    // Heights that are closer than this ratio show the errors of their sensors, and not the shear.
    private const double LeastRatio = 1.1;

    // A sensor with less than this share of the second longest's readings would cut the others down to its own short time.
    private const double LeastShare = 0.5;

    // Heights further than this ratio from the hub lie in another layer of the air, as do cups in the lee of trees.
    private const double WidestRatio = 3;

    /// <summary>Null unless two heights share enough readings. A sensor that shares too few with the others is left out.</summary>
    public static (WindShear Shear, int Readings)? Measure(List<Station> mast, double? hub)
    {
        // Daily means are not concurrent with hourly ones, whatever their stamps.
        Station longest = mast.Aggregate((one, other) => other.Speeds.Length > one.Speeds.Length ? other : one);
        long? interval = longest.Coverage?.IntervalSeconds;
        List<Station> sensors = mast.FindAll(
            sensor => sensor.Origin.Height > 0 && sensor.Counts.IsEmpty && sensor.Coverage?.IntervalSeconds == interval);
        if (sensors.Count > 2)
            DropShortLived(sensors);
        sensors = sensors.ConvertAll(WithoutStuckRuns);
        while (sensors.Count > 1)
        {
            List<Station> chosen = hub is { } height ? ChooseNear(height, sensors) : sensors;
            double[] sums = new double[chosen.Count];
            if (SumConcurrent(chosen, sums) is >= FewestReadings and double count)
                return Slope(chosen, sums) is { } shear ? (shear, (int)count) : null;
            sensors.Remove(chosen.MinBy(Winds)!);
        }
        return null;
    }

    /// <summary>How many of its readings a shear could rest on.</summary>
    public static int Winds(Station sensor)
    {
        int winds = 0;
        foreach (double speed in sensor.Speeds.Span)
            winds += speed > LeastSpeed ? 1 : 0;
        return winds;
    }

    /// <summary>Those around the height nearest the hub, out to at least the next height that is apart from it.</summary>
    private static List<Station> ChooseNear(double hub, List<Station> sensors)
    {
        if (sensors.Count == 2)
            return sensors;
        double nearest = HeightOf(sensors[0]);
        foreach (Station sensor in sensors)
        {
            if (Ratio(HeightOf(sensor), hub) < Ratio(nearest, hub))
                nearest = HeightOf(sensor);
        }
        double next = double.PositiveInfinity;
        foreach (Station sensor in sensors)
        {
            if (AreApart(HeightOf(sensor), nearest))
                next = Math.Min(next, Ratio(HeightOf(sensor), nearest));
        }
        return sensors.FindAll(sensor => Ratio(HeightOf(sensor), nearest) <= Math.Max(WidestRatio, next));
    }

    private static double HeightOf(Station sensor) => sensor.Origin.Height!.Value;

    private static double Ratio(double one, double other) => Math.Max(one, other) / Math.Min(one, other);

    // The second is of another height, so that two booms at one cannot leave a mast without a shear.
    private static void DropShortLived(List<Station> sensors)
    {
        Station longest = sensors.MaxBy(sensor => sensor.Speeds.Length)!;
        int second = sensors.Max(sensor => AreApart(HeightOf(sensor), HeightOf(longest)) ? sensor.Speeds.Length : 0);
        sensors.RemoveAll(sensor => sensor.Speeds.Length < LeastShare * second);
    }

    private static bool AreApart(double one, double other) => Math.Max(one, other) >= LeastRatio * Math.Min(one, other);

    // A stuck sensor has no wind while it is stuck, so that it cannot spoil the figures of the sound ones.
    private static Station WithoutStuckRuns(Station sensor)
    {
        double[]? speeds = null;
        int Place(DateTime time) => sensor.Times.Span.BinarySearch(Timestamps.FromDateTime(time));
        foreach (Stretch run in sensor.Stuck)
            (speeds ??= sensor.Speeds.ToArray()).AsSpan(Place(run.Start)..(Place(run.End) + 1)).Clear();
        return speeds is null ? sensor : sensor with { Speeds = speeds };
    }

    // Least squares of log mean speed on log height. The sums serve as means, since all have one count.
    private static WindShear? Slope(List<Station> sensors, double[] sums)
    {
        double[] heights = new double[sensors.Count];
        double centre = 0, products = 0, squares = 0;
        for (int i = 0; i < heights.Length; i++)
        {
            heights[i] = HeightOf(sensors[i]);
            centre += Math.Log(heights[i]) / heights.Length;
        }
        for (int i = 0; i < heights.Length; i++)
        {
            double offset = Math.Log(heights[i]) - centre;
            products += offset * Math.Log(sums[i]);
            squares += offset * offset;
        }
        Array.Sort(heights);
        int distinct = 1;
        foreach (double height in heights)
        {
            if (height > heights[distinct - 1])
                heights[distinct++] = height;
        }
        return AreApart(heights[0], heights[^1]) ? new(products / squares, heights.AsSpan(0, distinct).ToArray()) : null;
    }

    private static double SumConcurrent(List<Station> sensors, double[] sums)
    {
        Station first = sensors[0];
        bool HasTimesOfFirst(Station sensor) => sensor.Times.Equals(first.Times) || sensor.Times.Span.SequenceEqual(first.Times.Span);
        if (!first.Times.IsEmpty)
            return sensors.TrueForAll(HasTimesOfFirst) ? SumRows(sensors, sums) : Join(sensors, sums);

        // Without times, rows match only while none has been taken out.
        bool areRows = sensors.TrueForAll(sensor => sensor.Speeds.Length == first.Speeds.Length && sensor.Missing + sensor.Rejected == 0);
        return areRows ? SumRows(sensors, sums) : 0;
    }

    // Block by block, so that the mask of the rows that count stays in the cache.
    private static unsafe double SumRows(List<Station> sensors, double[] sums)
    {
        const int Block = 1024;
        double* mask = stackalloc double[Block];
        double count = 0;
        for (int start = 0, rows = sensors[0].Speeds.Length; start < rows; start += Block)
        {
            int length = Math.Min(Block, rows - start);
            new Span<double>(mask, length).Fill(1);
            foreach (Station sensor in sensors)
                KeepWinds(sensor.Speeds.Span.Slice(start, length), mask);
            for (int i = 0; i < sums.Length; i++)
                sums[i] += Dot(sensors[i].Speeds.Span.Slice(start, length), mask);
            count += VectorScans.Sum(new(mask, length));
        }
        return count;
    }

    private static unsafe void KeepWinds(ReadOnlySpan<double> speeds, double* mask)
    {
        int at = 0;
        var least = Vector128.Create(LeastSpeed);
        fixed (double* first = speeds)
        {
            for (; at <= speeds.Length - 2; at += 2)
                (Vector128.Load(mask + at) & Vector128.GreaterThan(Vector128.Load(first + at), least)).Store(mask + at);
        }
        if (at < speeds.Length && speeds[at] <= LeastSpeed)
            mask[at] = 0;
    }

    private static unsafe double Dot(ReadOnlySpan<double> speeds, double* mask)
    {
        int at = 0;
        Vector128<double> sums = default;
        fixed (double* first = speeds)
        {
            for (; at <= speeds.Length - 4; at += 4)
                sums += Vector128.Load(first + at) * Vector128.Load(mask + at)
                    + Vector128.Load(first + at + 2) * Vector128.Load(mask + at + 2);
        }
        double sum = sums[0] + sums[1];
        for (; at < speeds.Length; at++)
            sum += speeds[at] * mask[at];
        return sum;
    }

    // Gives every sensor its speed at each time of the first, or no wind where it has none then.
    private static double Join(List<Station> sensors, double[] sums)
    {
        ReadOnlyMemory<long> wanted = sensors[0].Times;
        return SumRows(sensors.ConvertAll(sensor => sensor with { Speeds = SpeedsAt(wanted.Span, sensor) }), sums);
    }

    private static double[] SpeedsAt(ReadOnlySpan<long> wanted, Station sensor)
    {
        ReadOnlySpan<long> times = sensor.Times.Span;
        ReadOnlySpan<double> speeds = sensor.Speeds.Span;
        double[] found = new double[wanted.Length];
        for (int i = 0, at = 0; i < wanted.Length; i++)
        {
            while (at < times.Length && times[at] < wanted[i])
                at++;
            if (at < times.Length && times[at] == wanted[i])
                found[i] = speeds[at++];
        }
        return found;
    }
}
