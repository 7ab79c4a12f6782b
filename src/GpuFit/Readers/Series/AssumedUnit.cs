namespace GpuFit.Readers;

/// <summary>Warns where m/s was assumed, but the steps between the speeds or their mean suggest another unit.</summary>
internal static class AssumedUnit
{
    private const double HighMean = 12;

    public static void Check(ReadOnlySpan<double> speeds, ReadOnlySpan<double> counts, double? highestBelowSpikes, List<Warning> warnings)
    {
        string? doubt = UnitSteps.Doubt(speeds);
        if (doubt is null)
        {
            double mean = MeanWithoutSpikes(speeds, counts, highestBelowSpikes);
            if (mean > HighMean)
                doubt = $"a mean of {Words.Measure(mean)} m/s is very high. Set {Flag.Unit}.";
        }
        if (doubt is not null)
            warnings.Add(WarningCode.UnitDoubtful, $"The file states no unit, so m/s was assumed, but {doubt}");
    }

    private static double MeanWithoutSpikes(ReadOnlySpan<double> speeds, ReadOnlySpan<double> counts, double? highestBelowSpikes)
    {
        if (counts.IsEmpty && highestBelowSpikes is null)
            return VectorScans.Sum(speeds) / speeds.Length;

        double highest = highestBelowSpikes ?? double.PositiveInfinity;
        double sum = 0;
        double total = 0;
        for (int i = 0; i < speeds.Length; i++)
        {
            if (speeds[i] > highest)
                continue;
            double count = counts.IsEmpty ? 1 : counts[i];
            sum += speeds[i] * count;
            total += count;
        }
        return sum / total;
    }
}
