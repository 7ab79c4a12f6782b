namespace GpuFit.Readers;

/// <summary>Chooses among the sensors of one kind: the nearest that has nearly as many readings as any.</summary>
internal static class SensorCoverage
{
    /// <summary>A sensor with this share of the best one's readings is as good.</summary>
    public const double Enough = 0.9;

    /// <param name="readings">Of each sensor, the nearest first.</param>
    public static int Choose(double[] readings)
    {
        double most = 0;
        foreach (double count in readings)
            most = Math.Max(most, count);
        int sensor = 0;
        while (readings[sensor] < Enough * most)
            sensor++;
        return sensor;
    }

    /// <summary>It names no file, so that a series of many files has it once.</summary>
    public static Warning Replaced(string nearest, string taken) => new(WarningCode.SensorReplaced,
        $"{Words.Quote(taken)} was taken for {Words.Quote(nearest)}, which is nearer, in each file where that was often out of order.");
}
