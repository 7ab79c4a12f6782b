namespace GpuFit.Core.Optimizers;

/// <summary>
/// The log-barrier method: Newton's method on the objective less weight times the log distance to each bound, with the weight
/// going from 0.1 to 1e-6 by tenths.
/// </summary>
/// <param name="box">What to minimise.</param>
/// <param name="unit">What a weight of 1 amounts to in the objective.</param>
internal sealed class InteriorPoint(SearchBox box, double unit) : Newton(Inside(box) with { HasBentRidges = false })
{
    private double weight;

    protected override IEnumerable<Offer> Search()
    {
        for (int round = 1; round <= 6; round++)
        {
            weight = unit * Math.Pow(10, -round);
            foreach (Offer offer in Descend())
                yield return offer;
        }
        if (HasSettled)
            Converge();
    }

    protected override double Penalty(double[] point)
    {
        double sum = 0;
        for (int i = 0; i < Size; i++)
            sum -= Lower[i] < Upper[i] ? Math.Log((point[i] - Lower[i]) * (Upper[i] - point[i])) : 0;
        return weight * sum;
    }

    protected override void AddPenalty(double[] gradient, double[] matrix)
    {
        for (int i = 0; i < Size; i++)
        {
            if (Lower[i] == Upper[i])
                continue;
            double below = 1 / (Best.Point[i] - Lower[i]), above = 1 / (Upper[i] - Best.Point[i]);
            gradient[i] += weight * (above - below);
            matrix[i * Size + i] += weight * (above * above + below * below);
        }
    }

    // A step goes at most nine tenths of the way to a bound, which is just what a tenth of the weight calls for.
    protected override double Allowed(double[] step)
    {
        double share = 1;
        for (int i = 0; i < Size; i++)
        {
            if (step[i] != 0)
                share = Math.Min(share, 0.9 * ((step[i] > 0 ? Upper[i] : Lower[i]) - Best.Point[i]) / step[i]);
        }
        return share;
    }

    private static SearchBox Inside(SearchBox box) => box with
    {
        Start = [.. box.Start.Select((x, i) =>
        {
            double margin = Math.Min(1e-4, (box.Upper[i] - box.Lower[i]) / 4);
            return Math.Clamp(x, box.Lower[i] + margin, box.Upper[i] - margin);
        })],
        Known = null,
    };
}
