namespace GpuFit.Core.Optimizers;

/// <summary>The Hessian at the start, by central differences of the gradient, in one round. It searches nothing itself.</summary>
internal class Curvature(SearchBox box) : Optimizer(box, Math.Max(2 * box.Start.Length, 1))
{
    // The differences are then good to about 1e-9.
    private const double Nudge = 1e-5;

    /// <summary>Row by row, at or very near <see cref="Optimizer.Best"/>.</summary>
    public double[] Hessian { get; } = new double[box.Start.Length * box.Start.Length];

    protected override IEnumerable<Offer> Search()
    {
        yield return OfferNeighbours();
        TakeNeighbours();
        Converge();
    }

    protected Offer OfferNeighbours()
    {
        for (int i = 0; i < 2 * Size; i++)
        {
            int axis = i < Size ? i : i - Size;
            Trials[i].CopyFrom(Best);
            Trials[i].Point[axis] = Clamp(axis, Best.Point[axis] + (i < Size ? Nudge : -Nudge));
        }
        return new(2 * Size);
    }

    // At a bound or a wall the difference is one-sided.
    protected void TakeNeighbours()
    {
        Array.Clear(Hessian);
        for (int i = 0; i < Size; i++)
        {
            Trial above = Neighbour(i), below = Neighbour(Size + i);
            double width = above.Point[i] - below.Point[i];
            for (int j = 0; j < Size && width > 0; j++)
            {
                double half = (above.Gradient[j] - below.Gradient[j]) / (2 * width);
                Hessian[i * Size + j] += half;
                Hessian[j * Size + i] += half;
            }
        }
    }

    private Trial Neighbour(int index) => Trials[index].IsFinite ? Trials[index] : Best;
}
