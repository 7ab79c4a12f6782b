using System.Diagnostics;
using GpuFit.Core.Models;
using GpuFit.Kernels;
using Nww = GpuFit.Kernels.NormalG<
    GpuFit.Kernels.Scalar, GpuFit.Kernels.Weibull<GpuFit.Kernels.Scalar>, GpuFit.Kernels.Weibull<GpuFit.Kernels.Scalar>>;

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
        Time("scalar", () => SumScalars(table, sums));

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

    private static void SumScalars(Table table, double[] sums)
    {
        DensitySum<Scalar, Nww> objective = default;
        objective.Load(new Cursor(Parameters));
        for (int row = 0; row < table.Rows; row++)
            objective.Add(new Row(table, row));
        Array.Clear(sums);
        objective.Store(new Cursor(sums));
    }

    private struct Cursor(double[] values) : IParameterSource<Scalar>, IGradientSink<Scalar>
    {
        private int next;

        public Scalar Read() => values[next++];

        public void Write(Scalar derivative) => values[next++] += derivative.Value;
    }

    private readonly struct Row(Table table, int row) : IRow<Scalar>
    {
        public Scalar this[int column] => table.Cells[column * table.Stride + row];
    }
}
