using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GpuFit.Wind.Energy;

/// <summary>A power curve as a straight line for each narrow cell of speed, so that a reading's power takes no search.</summary>
internal sealed class PowerTable
{
    // A power of two, so that a cell is found without rounding, and the usual points of a curve lie between cells.
    private const int CellsInUnit = 32;

    private static readonly ConditionalWeakTable<PowerCurve, PowerTable> Known = [];

    private readonly PowerCurve curve;

    // Each cell's intercept and slope. The slope is NaN where the curve bends or ends within the cell. The last cell is past its end.
    private readonly double[] lines;

    private PowerTable(PowerCurve curve)
    {
        this.curve = curve;
        int cells = (int)(curve.Speeds[^1] * CellsInUnit) + 2;
        lines = new double[2 * cells];
        for (int cell = 0; cell < cells; cell++)
        {
            double from = (double)cell / CellsInUnit, middle = (cell + 0.5) / CellsInUnit;
            double slope = (curve.At(middle) - curve.At(from)) / (middle - from);
            (lines[2 * cell], lines[2 * cell + 1]) = (curve.At(from) - slope * from, slope);
        }
        for (int point = 0; point < curve.Speeds.Count; point++)
        {
            double place = curve.Speeds[point] * CellsInUnit;
            if (place % 1 != 0 || point == curve.Speeds.Count - 1)
                lines[2 * (int)place + 1] = double.NaN;
        }
    }

    public static PowerTable Of(PowerCurve curve) => Known.GetValue(curve, curve => new(curve));

    /// <summary>The sum of the powers, in kW, at so many times each speed above a calm threshold.</summary>
    public double Sum(ReadOnlySpan<double> speeds, double factor, double calm)
    {
        double sum = 0;
        for (int at = 0; at < speeds.Length; at++)
        {
            at += AddStraight(speeds[at..], factor, calm, ref sum);
            if (at < speeds.Length && speeds[at] > calm)
                sum += curve.At(factor * speeds[at]);
        }
        return sum;
    }

    // Adds speeds two at a time until one lies where the curve bends, and returns how many. A calm is sent past the curve's end.
    private unsafe int AddStraight(ReadOnlySpan<double> speeds, double factor, double calm, ref double sum)
    {
        // The last bits of 2^52 + a whole number are that number.
        Vector128<double> last = Vector128.Create((lines.Length / 2 - 1.0) / CellsInUnit), whole = Vector128.Create((double)(1L << 52));
        Vector128<double> calms = Vector128.Create(calm), factors = Vector128.Create(factor), sums = default;
        int at = 0;
        fixed (double* readings = speeds, cells = lines)
        {
            for (; at <= speeds.Length - 2; at += 2)
            {
                Vector128<double> pair = Vector128.Load(readings + at), speed = pair * factors;
                speed = Vector128.ConditionalSelect(Vector128.GreaterThan(pair, calms) & Vector128.LessThan(speed, last), speed, last);
                Vector128<uint> cell = (Vector128.Floor(speed * CellsInUnit) + whole).AsUInt32();
                double* one = cells + 2 * cell[0], other = cells + 2 * cell[2];
                Vector128<double> power = Vector128.Create(one[0], other[0]) + Vector128.Create(one[1], other[1]) * speed;
                if (!Vector128.EqualsAll(power, power))
                    break;
                sums += power;
            }
        }
        sum += sums[0] + sums[1];
        return at;
    }
}
