namespace GpuFit.Core.Uncertainty;

/// <summary>
/// What is not chance in the sums of a series' blocks: their mean, and in a record that spans a year, the first harmonics of the year.
/// </summary>
internal sealed class YearlyCycle
{
    private const double Year = 365.2425 * Timestamps.Day, ShortestSpan = 350.0 * Timestamps.Day;
    private const int TimesInBlock = 4, FewestForTwoHarmonics = 24;

    // A wave that varies less than this over the blocks, as it does within one month's readings, is not worth a degree of freedom.
    private const double LeastVariance = 0.01;

    // Orthonormal, over the blocks.
    private readonly List<double[]> basis = [];

    /// <param name="sizes">What each block's readings count for.</param>
    /// <param name="times">Of the readings, if they have any.</param>
    /// <param name="length">The readings in a block.</param>
    public YearlyCycle(double[] sizes, ReadOnlySpan<long> times, int length)
    {
        double least = LeastVariance * VectorScans.Dot(sizes, sizes);
        Add([.. sizes], least);
        if (times.IsEmpty || times[^1] - times[0] < ShortestSpan)
            return;

        double[][] waves = [new double[sizes.Length], new double[sizes.Length], new double[sizes.Length], new double[sizes.Length]];
        for (int block = 0; block < sizes.Length; block++)
        {
            double share = sizes[block] / TimesInBlock;
            for (int i = 0; i < TimesInBlock; i++)
            {
                double years = times[block * length + (2 * i + 1) * length / (2 * TimesInBlock)] / Year;
                (double sin, double cos) = Math.SinCos(Math.Tau * years);
                waves[0][block] += share * cos;
                waves[1][block] += share * sin;
                waves[2][block] += share * (cos * cos - sin * sin);
                waves[3][block] += share * 2 * sin * cos;
            }
        }
        for (int i = 0; i < (sizes.Length < FewestForTwoHarmonics ? 2 : 4); i++)
            Add(waves[i], least);
    }

    /// <summary>The degrees of freedom that it takes.</summary>
    public int Terms => basis.Count;

    /// <summary>The sum of squares that a regression on it leaves.</summary>
    public double SquaresLeft(ReadOnlySpan<double> sums)
    {
        double squares = VectorScans.Dot(sums, sums);
        foreach (double[] direction in basis)
        {
            double along = VectorScans.Dot(direction, sums);
            squares -= along * along;
        }
        return Math.Max(squares, 0);
    }

    // A step of Gram and Schmidt's method.
    private void Add(double[] wave, double leastSquares)
    {
        foreach (double[] direction in basis)
        {
            double along = VectorScans.Dot(direction, wave);
            for (int i = 0; i < wave.Length; i++)
                wave[i] -= along * direction[i];
        }
        double squares = VectorScans.Dot(wave, wave), scale = 1 / Math.Sqrt(squares);
        if (squares < leastSquares)
            return;
        for (int i = 0; i < wave.Length; i++)
            wave[i] *= scale;
        basis.Add(wave);
    }
}
