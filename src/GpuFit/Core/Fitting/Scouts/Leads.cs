using GpuFit.Kernels;

namespace GpuFit.Core.Fitting;

/// <summary>Where the scouts of one search have got to, best first, and the choice of which are worth going on with.</summary>
internal sealed class Leads(SearchSpace space)
{
    public List<Scout> All { get; private set; } = [];

    public void Add(Scout scout)
    {
        int place = All.Count;
        while (place > 0 && All[place - 1].Sum < scout.Sum)
            place--;
        All.Insert(place, scout);
    }

    /// <summary>
    /// Takes out the best that have some way to go, and that might yet win. Repeats and spikes that it meets are dropped.
    /// </summary>
    /// <param name="most">How many.</param>
    /// <param name="margin">How far behind one may be.</param>
    /// <param name="precision">The least in which a scout must have settled, if it is to stay.</param>
    public List<double[]> TakeUnsettled(int most, double margin, Precision precision)
    {
        List<double[]> taken = [];
        if (All is [var only] && HasArrived(only, precision))
            return taken;
        List<Scout> seen = [], left = [];
        double bar = double.NegativeInfinity;
        foreach (Scout scout in All)
        {
            if (taken.Count == most || scout.Sum + margin + Math.Min(3 * scout.Promise, 2 * margin) < bar)
            {
                left.Add(scout);
                continue;
            }
            if (Repeats(scout, seen))
                continue;
            seen.Add(scout);
            double width = scout.Width ??= space.Width(scout.Point);
            (double doomed, double safe) = Tolerances.ScoutWidths(scout.HasSettled);
            if (width < doomed)
                continue;
            if (width > safe)
                bar = Math.Max(bar, scout.Sum);
            if (HasArrived(scout, precision))
                left.Add(scout);
            else
                taken.Add(scout.Point);
        }
        All = left;
        return taken;
    }

    private static bool HasArrived(Scout scout, Precision precision) =>
        scout.HasSettled && (scout.Precision == precision || scout.Precision == Precision.Double);

    private bool Repeats(Scout scout, List<Scout> others)
    {
        foreach (Scout other in others)
        {
            bool isLevel = Math.Abs(other.Sum - scout.Sum) < Tolerances.SingleNoise(space.Likelihood.Count);
            if (space.Distance(other.Point, scout.Point) < (isLevel ? Tolerances.ApartOnLevel : space.Apart))
                return true;
        }
        return false;
    }
}
