using GpuFit.Core.Samples;
using GpuFit.Wind.Energy;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace GpuFit.Wind.Climate;

/// <summary>The classic estimators of Weibull's k and A, as the textbooks have them: they take the readings at face value.</summary>
internal sealed class WeibullMethods
{
    /// <summary>Least squares takes a value's ties in at most this many groups, since a frequency table may count billions.</summary>
    private const int MostRanks = 100_000;

    private readonly Sample sample;
    private readonly double[] values, counts;
    private readonly double n, mean, meanCube, variation;

    private WeibullMethods(Sample sample)
    {
        (this.sample, values, counts, n, mean) = (sample, sample.Values, sample.Counts, sample.Count, sample.Mean);
        variation = sample.Sd * Math.Sqrt(n / (n - 1)) / mean;
        for (int i = 0; i < values.Length; i++)
            meanCube += counts[i] * values[i] * values[i] * values[i] / n;
    }

    /// <summary>In the order of <see cref="WeibullEstimate.Methods"/>, without any that has no solution.</summary>
    public static List<WeibullEstimate> Of(Sample sample) => sample.Distinct < 2 ? [] : new WeibullMethods(sample.InFull()).All();

    private List<WeibullEstimate> All()
    {
        WaspWeibull? wasp = WindAtlas.Fit(sample, meanCube * (1 - sample.CalmShare));
        double justus = Math.Pow(variation, -1.086), patternFactor = meanCube / (mean * mean * mean);
        (double K, double A)[] estimates =
        [
            Likelihood(),
            WithMean(MomentsShape()),
            WithMean(justus),
            (justus, mean * Math.Pow(0.568 + 0.433 / justus, -1 / justus)),
            WithMean(1 + 3.69 / (patternFactor * patternFactor)),
            LeastSquares(),
            WithMean(-Math.Log(2) / Math.Log(1 - SecondLMoment() / mean)),
            (wasp?.K ?? double.NaN, wasp?.A ?? double.NaN),
        ];
        List<WeibullEstimate> judged = [];
        for (int i = 0; i < estimates.Length; i++)
        {
            if (estimates[i] is ( > 0 and < double.PositiveInfinity and var k, > 0 and < double.PositiveInfinity and var a))
                judged.Add(Judge(WeibullEstimate.Methods[i], k, a));
        }
        return judged;
    }

    private static double Moment(int order, double k, double a) => Math.Pow(a, order) * SpecialFunctions.Gamma(1 + order / k);

    private (double K, double A) WithMean(double k) => (k, mean / Moment(1, k, 1));

    // If v is Weibull, -ln v is Gumbel, with location -ln A and scale 1 / k.
    private (double K, double A) Likelihood() =>
        Gumbel.Fit(Array.ConvertAll(values, value => -Math.Log(value)), counts) is var (location, scale)
            ? (1 / scale, Math.Exp(-location))
            : (double.NaN, double.NaN);

    private double MomentsShape()
    {
        double Excess(double k) => Moment(2, k, 1) / Math.Pow(Moment(1, k, 1), 2) - 1 - variation * variation;
        return Brent.TryFindRoot(Excess, 0.1, 1000, 1e-10, 200, out double shape) ? shape : double.NaN;
    }

    // Half the mean difference between two readings.
    private double SecondLMoment()
    {
        double sum = 0, below = 0;
        for (int i = 0; i < values.Length; i++)
        {
            sum += counts[i] * values[i] * (2 * below + counts[i] - n);
            below += counts[i];
        }
        return sum / (n * (n - 1));
    }

    // The line ln(-ln(1 - F)) = k (ln v - ln A), where the reading of rank r has Benard's median rank F = (r - 0.3) / (n + 0.4).
    private (double K, double A) LeastSquares()
    {
        double below = 0, sumX = 0, sumY = 0, sumXX = 0, sumXY = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double groups = Math.Clamp(Math.Round(counts[i]), 1, MostRanks), size = counts[i] / groups, ofTies = 0;
            for (int group = 0; group < groups; group++)
            {
                double rank = below + (group + 0.5) * size + 0.5;
                ofTies += size * Math.Log(-Math.Log(1 - (rank - 0.3) / (n + 0.4)));
            }
            double x = Math.Log(values[i] / mean);
            (sumX, sumY) = (sumX + counts[i] * x, sumY + ofTies);
            (sumXX, sumXY) = (sumXX + counts[i] * x * x, sumXY + x * ofTies);
            below += counts[i];
        }
        double k = (n * sumXY - sumX * sumY) / (n * sumXX - sumX * sumX);
        return (k, mean * Math.Exp((sumX - sumY / k) / n));
    }

    // The cdfs are compared at the cuts between values, where rounding does not set them apart.
    private WeibullEstimate Judge(string method, double k, double a)
    {
        double below = 0, largest = 0, squares = 0;
        for (int i = 0; i < values.Length; i++)
        {
            below += counts[i];
            double edge = i < values.Length - 1 ? sample.Edge(i) : sample.Ceiling;
            double gap = 1 - Math.Exp(-Math.Pow(edge / a, k)) - below / n;
            (largest, squares) = (Math.Max(largest, Math.Abs(gap)), squares + counts[i] * gap * gap);
        }
        double? Error(int order, double observed) => Figure.Finite(100 * (Moment(order, k, a) / observed - 1));
        return new(method, k, a, Error(1, mean), Error(3, meanCube), largest, Math.Sqrt(squares / n));
    }
}
