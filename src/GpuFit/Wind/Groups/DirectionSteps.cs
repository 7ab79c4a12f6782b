using GpuFit.Readers;

namespace GpuFit.Wind.Groups;

/// <summary>
/// A direction stands for its whole recording step. Where steps do not fit evenly into sectors, taking it as exact would give some
/// sectors more steps than others: of 16 compass points in 12 sectors, twice as many.
/// </summary>
internal static class DirectionSteps
{
    // How many directions show the step, the fewest that can, and the fewest different ones among them.
    private const int Looked = 200, Fewest = 48, FewestDifferent = 6;

    private const int ShortestHalved = 512;

    private const double Bulk = 0.9;

    // Its multiples fill the unit interval as evenly as any sequence can, wherever they stop.
    private const double GoldenRatio = 0.6180339887498949;

    private static ReadOnlySpan<double> Usual => [45, 30, 22.5, 20, 15, 11.25, 10, 6, 5, 3, 2, 1];

    /// <summary>The station with its directions spread over their step, unless that step divides a sector.</summary>
    public static Station Spread(Station station, int sectors)
    {
        ReadOnlySpan<float> directions = station.Directions.Span;
        if (!station.Counts.IsEmpty)
            return Of(directions) is { } step && !Divides(step, sectors) ? Split(station, step, sectors) : station;
        float[]? dealt = null;
        DealByStretch(directions, 0, directions.Length, sectors, ref dealt);
        return dealt is null ? station : station with { Directions = dealt };
    }

    private static double Fraction(double number) => number - Math.Floor(number);

    // Compass points on a border are written now above it and now below, as 22.5 is 22 and 67.5 is 68, so they are spread too.
    private static bool Divides(double step, int sectors) =>
        360 / step % sectors == 0 && (step == Math.Floor(step) || 360 / step / sectors % 2 == 1);

    // An archive may change from compass points to degrees, so a stretch whose ends differ in their step is halved.
    private static void DealByStretch(ReadOnlySpan<float> all, int start, int length, int sectors, ref float[]? dealt)
    {
        ReadOnlySpan<float> stretch = all.Slice(start, length);
        if (length >= ShortestHalved && Of(stretch[..(length / 8)]) != Of(stretch[^(length / 8)..]))
        {
            DealByStretch(all, start, length / 2, sectors, ref dealt);
            DealByStretch(all, start + length / 2, length - length / 2, sectors, ref dealt);
        }
        else if (Of(stretch) is { } step && !Divides(step, sectors))
        {
            dealt ??= all.ToArray();
            Deal(dealt.AsSpan(start, length), step);
        }
    }

    /// <summary>The coarsest of the usual steps on which the bulk of the directions lie, if any.</summary>
    private static double? Of(ReadOnlySpan<float> directions)
    {
        Span<float> some = stackalloc float[Looked];
        int known = 0;
        for (int i = 0; i < Looked && i < directions.Length; i++)
        {
            some[known] = directions[directions.Length <= Looked ? i : (int)(Fraction(i * GoldenRatio) * directions.Length)];
            known += some[known] >= 0 ? 1 : 0;
        }
        foreach (double step in Usual)
        {
            if (known >= Fewest && LieOn(some[..known], step))
                return step;
        }
        return null;
    }

    private static bool LieOn(ReadOnlySpan<float> directions, double step)
    {
        Span<bool> isSeen = stackalloc bool[361];
        int strays = 0, different = 0;
        for (int i = 0; i < directions.Length && strays <= (1 - Bulk) * directions.Length; i++)
        {
            int place = PlaceOf(directions[i], step);
            strays += place < 0 ? 1 : 0;
            different += place >= 0 && !isSeen[place] ? 1 : 0;
            isSeen[place < 0 ? 360 : place] = true;
        }

        // A trade wind keeps to a few points, but to neighbouring ones.
        return strays <= (1 - Bulk) * directions.Length
            && (different >= FewestDifferent || isSeen[..360].IndexOf([true, true, true]) >= 0);
    }

    // Which step a direction is, or -1. Compass points are often written in whole degrees: 22 or 23 for 22.5.
    private static int PlaceOf(double direction, double step)
    {
        double steps = Math.Round(direction / step), tolerance = step == Math.Floor(step) ? 0.01 : 0.51;
        return Math.Abs(direction - steps * step) <= tolerance ? (int)steps : -1;
    }

    // The readings of each direction take turns across its step. So each stays whole, and the sectors add up as before.
    private static void Deal(Span<float> dealt, double step)
    {
        double[] turns = new double[361];
        for (int i = 0; i < dealt.Length; i++)
        {
            int place = PlaceOf(dealt[i], step);
            if (place < 0)
                continue;
            turns[place] = Fraction(turns[place] + GoldenRatio);
            double direction = (place - 0.5 + turns[place]) * step;
            dealt[i] = (float)(direction < 0 ? direction + 360 : direction >= 360 ? direction - 360 : direction);
        }
    }

    // A row of a frequency table becomes a row for each sector that its step reaches, with that sector's share of its count.
    private static Station Split(Station station, double step, int sectors)
    {
        List<double> speeds = [], counts = [];
        List<float> directions = [];
        double width = 360.0 / sectors;
        void Add(int row, double direction, double count)
        {
            if (count == 0 && !station.IsBinned)
                return;
            speeds.Add(station.Speeds.Span[row]);
            directions.Add((float)direction);
            counts.Add(count);
        }

        for (int row = 0; row < station.Speeds.Length; row++)
        {
            (double direction, double count) = (station.Directions.Span[row], station.Counts.Span[row]);
            if (PlaceOf(direction, step) is not (>= 0 and int place))
            {
                Add(row, direction, count);
                continue;
            }
            double from = (place - 0.5) * step, given = 0, rounding = Fraction(row * GoldenRatio);
            for (int sector = (int)Math.Floor(from / width + 0.5); (sector - 0.5) * width < from + step; sector++)
            {
                double upTo = Math.Floor(count * Math.Min(((sector + 0.5) * width - from) / step, 1) + rounding);
                Add(row, (sector + sectors) % sectors * width, upTo - given);
                given = upTo;
            }
        }
        return station with { Speeds = speeds.ToArray(), Directions = directions.ToArray(), Counts = counts.ToArray(), Times = default };
    }
}
