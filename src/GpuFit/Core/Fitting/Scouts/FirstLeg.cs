using GpuFit.Core.Models;
using GpuFit.Kernels;

namespace GpuFit.Core.Fitting;

/// <summary>The first few steps, which every start of a search takes: how many they are, how bold, and on what table.</summary>
internal static class FirstLeg
{
    private static readonly ScoutOrders Spread = new(Steps: 10, Tolerances.Scout, Damping: 0.03);

    // Many readings make a model's peaks smooth, and a scout sooner shows which one it is on.
    private static readonly ScoutOrders Brisk = Spread with { Steps = 8 };

    // Among fewer, a regular optimum often lies just beside a spike, and a bold step leaps past it. So the first few starts that have a
    // part under this many least widths send a second scout, which creeps.
    private static readonly ScoutOrders Creep = Spread with { Damping = 3 };
    private const double NarrowWidth = 2;
    private const int MostCreepers = 2;

    public static ScoutParty[] ListParties(MultiStart search)
    {
        SearchSpace space = search.Space;
        Likelihood likelihood = space.Likelihood;
        var party = new ScoutParty(space, likelihood.Search, search.Starts, Spread);
        if (search.Starts.Count == 1 || space.Model.Terrain != Terrain.Peaks)
            return [party];
        if (likelihood.Count >= Starts.ManyReadings)
        {
            Table table = likelihood.Sketched ?? likelihood.Search;
            return [party with { Table = table, Orders = Brisk }];
        }
        if (space.Model.Family is not MixtureFamily)
            return [party];

        List<double[]> narrow = [];
        foreach (double[] start in search.Starts)
        {
            if (narrow.Count < MostCreepers && space.Width(start) < NarrowWidth)
                narrow.Add(start);
        }
        return narrow.Count == 0 ? [party] : [party, party with { Starts = narrow, Orders = Creep }];
    }
}
