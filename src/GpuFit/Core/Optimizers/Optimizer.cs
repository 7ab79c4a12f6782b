namespace GpuFit.Core.Optimizers;

/// <summary>Why a search ended.</summary>
internal enum Ending
{
    Converged,
    StepLimit,

    /// <summary>The objective is not finite at the start.</summary>
    Infeasible,

    /// <summary>The caller stopped it.</summary>
    Abandoned,
}

/// <summary>What to minimise over: a box, a start in it, and the change in the objective that is too small to matter.</summary>
internal sealed record SearchBox(double[] Lower, double[] Upper, double[] Start, double Tolerance)
{
    /// <summary>Whether the objective has narrow ridges that bend, along which straight steps only creep.</summary>
    public bool HasBentRidges { get; init; }

    /// <summary>The start with its value and gradient, if an earlier search ended there.</summary>
    public Trial? Known { get; init; }
}

/// <summary>
/// A minimiser as a state machine. It never calls the objective: each round it offers points, and is told their values and
/// gradients, so one driver can step thousands together. A search is written as an iterator that yields wherever it needs
/// values. It allocates when it begins, and not as it steps.
/// </summary>
internal abstract class Optimizer
{
    private IEnumerator<Offer>? rounds;

    protected Optimizer(SearchBox box, int mostOffers)
    {
        (Lower, Upper, Tolerance, Size) = (box.Lower, box.Upper, box.Tolerance, box.Start.Length);
        Best = new Trial(Size);
        box.Start.CopyTo(Best.Point, 0);
        if (box.Known is { } known)
            Best.CopyFrom(known);
        Trials = new Trial[mostOffers];
        for (int i = 0; i < mostOffers; i++)
            Trials[i] = new Trial(Size);
    }

    /// <summary>The best point so far, or the result.</summary>
    public Trial Best { get; }

    public Ending Ending { get; private set; } = Ending.StepLimit;

    /// <summary>The first <see cref="Offered"/> of these await their values and gradients.</summary>
    public Trial[] Trials { get; }

    public int Offered { get; private set; }

    protected int Size { get; }

    protected double[] Lower { get; }

    protected double[] Upper { get; }

    protected double Tolerance { get; }

    /// <summary>Takes in the last round's values, and offers the next points. False once the search has ended.</summary>
    public bool Advance()
    {
        bool goesOn = (rounds ??= Run().GetEnumerator()).MoveNext();
        Offered = goesOn ? rounds.Current.Count : 0;
        return goesOn;
    }

    public void Abandon() => Ending = Ending.Abandoned;

    /// <summary>Searches on from <see cref="Best"/>, whose value is finite.</summary>
    protected abstract IEnumerable<Offer> Search();

    protected void Converge() => Ending = Ending.Converged;

    /// <summary>point = from + length direction, kept in the box.</summary>
    protected void Move(double[] point, double[] from, double length, double[] direction)
    {
        for (int i = 0; i < Size; i++)
            point[i] = Clamp(i, from[i] + length * direction[i]);
    }

    // A step that was meant to end on a bound may miss it by rounding.
    protected double Clamp(int i, double x) => x <= Lower[i] + 1e-13 ? Lower[i] : x >= Upper[i] - 1e-13 ? Upper[i] : x;

    private IEnumerable<Offer> Run()
    {
        if (!Best.IsFinite)
        {
            Trials[0].CopyFrom(Best);
            yield return new(1);
            Best.CopyFrom(Trials[0]);
        }
        if (!Best.IsFinite || Size == 0)
        {
            Ending = Best.IsFinite ? Ending.Converged : Ending.Infeasible;
            yield break;
        }
        foreach (Offer offer in Search())
            yield return offer;
    }

    /// <summary>A request for the values of the first so many trials.</summary>
    protected readonly struct Offer(int count)
    {
        public readonly int Count = count;
    }
}
