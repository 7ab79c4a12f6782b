namespace GpuFit.Core.Optimizers;

/// <summary>
/// The simplex method of Nelder and Mead, with Gao and Han's coefficients for the dimension. Points are projected onto the
/// box, which can flatten the simplex, so it starts afresh from its best point until that gains nothing.
/// </summary>
internal sealed class NelderMead(SearchBox box) : Optimizer(box, box.Start.Length + 1)
{
    private const int MostRestarts = 60, MostSteps = 3000;

    private readonly Trial[] simplex = [.. Enumerable.Range(0, box.Start.Length + 1).Select(_ => new Trial(box.Start.Length))];
    private readonly double[] centroid = new double[box.Start.Length], away = new double[box.Start.Length];

    private Trial Worst => simplex[^1];

    protected override IEnumerable<Offer> Search()
    {
        double n = Math.Max(Size, 2), expansion = 1 + 2 / n, contraction = 0.75 - 0.5 / n, shrinkage = 1 - 1 / n;
        for (int restart = 0, idle = 0; restart < MostRestarts; restart++)
        {
            double before = Best.Value;
            yield return OfferSimplex(edge: restart % 2 == 0 ? 0.1 : -0.01);
            TakeSimplex();
            for (int step = 0; step < MostSteps && !(Worst.Value - Best.Value < Tolerance / 10); step++)
            {
                FindCentroid();
                Move(Trials[0].Point, centroid, 1, away);
                yield return new(1);
                double reflected = Trials[0].Value;
                bool expands = reflected < Best.Value, contracts = reflected >= simplex[^2].Value, isInside = reflected >= Worst.Value;
                if (!isInside)
                    Worst.CopyFrom(Trials[0]);
                if (expands || contracts)
                {
                    Move(Trials[0].Point, centroid, expands ? expansion : isInside ? -contraction : contraction, away);
                    yield return new(1);
                    if (Trials[0].Value < Worst.Value)
                    {
                        Worst.CopyFrom(Trials[0]);
                    }
                    else if (!expands)
                    {
                        yield return OfferShrunk(shrinkage);
                        TakeSimplex();
                    }
                }
                Order();
            }
            idle = before - Best.Value < Tolerance ? idle + 1 : 0;
            if (idle == 2)
            {
                Converge();
                yield break;
            }
        }
    }

    private Offer OfferSimplex(double edge)
    {
        simplex[0].CopyFrom(Best);
        for (int i = 0; i < Size; i++)
        {
            Trials[i].CopyFrom(Best);
            double x = Best.Point[i];
            Trials[i].Point[i] = Clamp(i, x + edge <= Upper[i] && x + edge >= Lower[i] ? x + edge : x - edge);
        }
        return new(Size);
    }

    private Offer OfferShrunk(double shrinkage)
    {
        for (int vertex = 0; vertex < Size; vertex++)
        {
            for (int i = 0; i < Size; i++)
                Trials[vertex].Point[i] = simplex[0].Point[i] + shrinkage * (simplex[vertex + 1].Point[i] - simplex[0].Point[i]);
        }
        return new(Size);
    }

    private void TakeSimplex()
    {
        for (int vertex = 0; vertex < Size; vertex++)
            simplex[vertex + 1].CopyFrom(Trials[vertex]);
        Order();
    }

    // Of all vertices but the worst.
    private void FindCentroid()
    {
        for (int i = 0; i < Size; i++)
        {
            double sum = 0;
            for (int vertex = 0; vertex < Size; vertex++)
                sum += simplex[vertex].Point[i];
            centroid[i] = sum / Size;
            away[i] = centroid[i] - Worst.Point[i];
        }
    }

    private void Order()
    {
        for (int i = 1; i < simplex.Length; i++)
        {
            for (int j = i; j > 0 && simplex[j].Value < simplex[j - 1].Value; j--)
                (simplex[j], simplex[j - 1]) = (simplex[j - 1], simplex[j]);
        }
        Best.CopyFrom(simplex[0]);
    }
}
