using GpuFit.Kernels;

namespace GpuFit.Core.Devices;

/// <summary>A quick test that a device computes what the CPU does, before any result is entrusted to it.</summary>
internal static class SelfCheck
{
    private static readonly LaneKernel Functions = new("self-check", repeats: false, new LaneFormula(Precision.Single, tape =>
        tape.Sum(2, tape[0] * (Elementary.Exp(-tape[1]) + Elementary.Log(tape[1]) / Symbol.Sqrt(tape[1])))));

    /// <summary>What is wrong with the device, or null. It sums a likelihood over several groups, and some functions in a lane.</summary>
    public static string? Run(Device device)
    {
        double[] speeds = [.. Enumerable.Range(1, 2500).Select(i => i * 0.004)];
        Table table = Table.OfPoints(speeds, speeds);
        static bool Agree(double[] a, double[] b, double tolerance) =>
            a.Zip(b).All(pair => Math.Abs(pair.First - pair.Second) <= tolerance * Math.Abs(pair.First));
        try
        {
            var cpu = new SimdDevice();
            return Agree(Sums(cpu, table), Sums(device, table), 1e-10) && Agree(InLane(cpu, table), InLane(device, table), 1e-5)
                ? null
                : "its test sums differ from the CPU's";
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return $"it could not run a test kernel ({DeviceException.Reason(exception)})";
        }
    }

    private static double[] Sums(Device device, Table table)
    {
        var round = new Round(Baselines.Weibull);
        ((ReadOnlySpan<double>)[2.2, 4.8]).CopyTo(round.Parameters(round.Add(table)));
        using Evaluator evaluator = device.Open([table]);
        evaluator.Evaluate(round);
        return round.AllSums.ToArray();
    }

    private static double[] InLane(Device device, Table table)
    {
        double[] rows = new double[table.Cells.Length], sum = new double[1];
        table.CopyByRow(rows);
        using Lanes lanes = device.OpenLanes(Precision.Single, count: 1, slots: 3, rows);
        lanes.Fill(0, [table.Rows, 0]);
        lanes.Run(Functions, state: 0, new(Header: 0, Table.Columns(table.Kind), IsShared: true), new(table.Rows));
        lanes.Read(2, sum);
        return sum;
    }
}
