using System.Diagnostics;
using GpuFit.Core.Models;
using GpuFit.Kernels;

namespace GpuFit.Benchmarks;

/// <summary>The nww log-likelihood and gradient over 80,000 distinct points, on one core. peer/nww.c does the same sums.</summary>
internal static class KernelSpeed
{
    private const int Points = 80_000;

    private static readonly double[] Parameters = [0.97, 4.1, 2.2, 4.8];

    public static void Print()
    {
        double[] x = [.. Enumerable.Range(0, Points).Select(i => 3.5 * Math.Sqrt(-Math.Log(1 - (i + 0.5) / Points)))], sums = new double[5];
        Table table = Table.OfPoints([.. x.Select(_ => 1.0)], x);
        Family family = Model.Get("nww").Family;
        var portable = new CompiledFamily(family, new PortableInstructions());
        Time(InstructionSet.Best.Name, () => family.Compiled.Sum(table, Parameters, sums));
        if (InstructionSet.Best is not PortableInstructions)
            Time(new PortableInstructions().Name + ", portable", () => portable.Sum(table, Parameters, sums));

        void Time(string path, Action sum)
        {
            double best = double.PositiveInfinity;
            for (int run = 0; run < 200; run++)
            {
                long start = Stopwatch.GetTimestamp();
                sum();
                best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalNanoseconds / Points);
            }
            Console.WriteLine($"{path}\t{best:F2}\t{string.Join(' ', sums.Select(value => $"{value:F4}"))}");
        }
    }
}
