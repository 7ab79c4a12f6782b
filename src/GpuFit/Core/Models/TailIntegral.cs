using System.Buffers;

namespace GpuFit.Core.Models;

/// <summary>
/// A moment from a family's tails, on the vector units. By parts about a centre c, E X^r = c^r + the integral of r x^(r - 1) S above c,
/// less that of r x^(r - 1) F below it. Each side takes a double-exponential rule, which no singular end or power tail disturbs.
/// </summary>
internal static class TailIntegral
{
    // Halving the step about squares a rule's error, so two rules that agree this well leave the finer one far better.
    private const double Agreement = 1e-8;

    // The share of the moment that the outermost node may hold.
    private const double MostLeftOut = 1e-12;

    private const int Probes = 16;

    private static readonly Rule[] Rules = [new(128), new(256), new(512)];

    /// <summary>
    /// The integral of x^order f over the support or its positive part, for an order of 1 or more. NaN where the rules disagree,
    /// as they do at a kink or in a tail that is almost too heavy.
    /// </summary>
    public static double Moment(Family family, double[] p, int order, bool positiveOnly)
    {
        (double start, double end) = family.Support(p);
        double[] memory = ArrayPool<double>.Shared.Rent(Tails.Spare * Rules[^1].Distances.Length);
        (double low, double high) = Middle(family, p, start, end, memory);
        double centre = (low + high) / 2, width = high - low, moment = double.NaN;
        double from = positiveOnly ? Math.Max(start, 0) : start;
        for (int level = 0; level < Rules.Length && double.IsNaN(moment) && centre > from && width > 0; level++)
        {
            Sums above = Side(Rules[level], end), below = Side(Rules[level], from);
            double atCentre = Integrals.IntegerPower(centre, order), size = Math.Abs(atCentre) + Math.Abs(above.All) + Math.Abs(below.All);
            if (above.Doubt + below.Doubt <= Agreement * size && above.Last + below.Last <= MostLeftOut * size)
                moment = atCentre + above.All - below.All;
        }
        ArrayPool<double>.Shared.Return(memory);
        return moment;

        // A distance u on the half line becomes u / (1 + u / room), which stops at the limit.
        Sums Side(Rule rule, double limit)
        {
            double sign = Math.Sign(limit - centre), crowding = width / Math.Abs(limit - centre);
            Span<double> x = stackalloc double[rule.Distances.Length], weights = stackalloc double[x.Length];
            for (int i = 0; i < x.Length; i++)
            {
                double shrink = 1 / (1 + crowding * rule.Distances[i]);
                x[i] = Math.Clamp(centre + sign * width * rule.Distances[i] * shrink, from, end);
                weights[i] = order * width * rule.Weights[i] * shrink * shrink;
            }
            var tails = new Tails(x, memory);
            tails.Compute(family, p);
            return Sums.Of(x, weights, tails.Column(sign > 0 ? Tails.LogSurvival : Tails.LogCdf), order - 1);
        }
    }

    // Two speeds just outside the quartiles, from ever finer grids in a variable that spreads the support over the whole line.
    private static (double Low, double High) Middle(Family family, double[] p, double start, double end, double[] memory)
    {
        const double LogQuarter = -1.3862943611198906;
        const int MostZooms = 12;
        Span<double> x = stackalloc double[Probes];
        double first = -20, step = 40.0 / (Probes - 1);
        for (int zoom = 0; zoom < MostZooms; zoom++)
        {
            for (int i = 0; i < Probes; i++)
                x[i] = Math.Min(double.IsFinite(start) ? start + Math.Exp(first + i * step) : Math.Sinh(first + i * step), end);
            var tails = new Tails(x, memory);
            tails.Compute(family, p);
            int low = 0, high = Probes - 1;
            while (low + 1 < high && tails.Column(Tails.LogCdf)[low + 1] < LogQuarter)
                low++;
            while (high - 1 > low && tails.Column(Tails.LogSurvival)[high - 1] < LogQuarter)
                high--;
            if (high - low > Probes / 4)
                return (x[low], x[high]);
            first += low * step;
            step *= (high - low) / (Probes - 1.0);
        }
        return (double.NaN, double.NaN);
    }

    /// <summary>The trapezoid rule in t for the distance exp(pi/2 sinh t), from 1e-14 to 1e30.</summary>
    private sealed class Rule
    {
        private const double First = -3.7, Last = 4.5;

        public Rule(int nodes)
        {
            (Distances, Weights) = (new double[nodes], new double[nodes]);
            double step = (Last - First) / (nodes - 1);
            for (int i = 0; i < nodes; i++)
            {
                double t = First + i * step;
                Distances[i] = Math.Exp(Math.PI / 2 * Math.Sinh(t));
                Weights[i] = step * Math.PI / 2 * Math.Cosh(t) * Distances[i];
            }
        }

        public double[] Distances { get; }

        public double[] Weights { get; }
    }

    /// <summary>A rule's sum, its distance from that of every other node, and the size of its last term.</summary>
    private readonly record struct Sums(double All, double Doubt, double Last)
    {
        public static Sums Of(ReadOnlySpan<double> x, ReadOnlySpan<double> weights, ReadOnlySpan<double> logTail, int power)
        {
            const double Underflow = -700;
            double all = 0, alternating = 0, term = 0;
            for (int i = 0; i < x.Length; i++)
            {
                term = logTail[i] < Underflow ? 0 : weights[i] * Integrals.IntegerPower(x[i], power) * Math.Exp(logTail[i]);
                all += term;
                alternating = term - alternating;
            }
            return new(all, Math.Abs(alternating), Math.Abs(term));
        }
    }
}
