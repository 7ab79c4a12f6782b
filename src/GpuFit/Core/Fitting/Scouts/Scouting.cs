using GpuFit.Core.Devices;
using GpuFit.Core.Models;
using GpuFit.Kernels;

namespace GpuFit.Core.Fitting;

/// <summary>
/// The first part of the default search, in legs with no host within any. Every start takes a few steps. The best that are still
/// apart go on until they settle, and on a ridge once more in double precision. Where they end are the leads, which are then finished.
/// </summary>
internal static class Scouting
{
    private static readonly ScoutOrders Climb = new(Steps: 50, Tolerances.Scout, Damping: 1e-3);
    private static readonly ScoutOrders Follow = new(Steps: 200, Tolerances.Rough, Damping: 1e-4);

    // A leg is run again for those that were passed over, in case the leaders collapsed.
    private const int MostClimbers = 10, MostClimbs = 3, MostFollowers = 3, MostFollows = 2;

    // A settled scout's next step is this short where its matrix can be trusted, and then ends far nearer to the optimum.
    private const double TrustedStep = 0.02;

    /// <summary>Gives leads to each search of one model. A lone start gets a scout only if it will be finished in lanes too.</summary>
    public static void Run(Device device, MultiStart[] all)
    {
        int FewestStarts(MultiStart search) => LaneFinish.Suits(device, search.Space.Likelihood) ? 1 : 2;
        MultiStart[] searches = Array.FindAll(all, search => search.Starts.Count >= FewestStarts(search) && search.Space.Slots.Length > 0);
        if (searches.Length == 0)
            return;

        Leg(device, searches, FirstLeg.ListParties, Precision.Single, wantsHessians: false);
        MultiStart[] climbing = searches;
        for (int leg = 0; leg < MostClimbs && climbing.Length > 0; leg++)
            climbing = Leg(device, climbing, ListClimbers, Precision.Single, wantsHessians: true);
        MultiStart[] following = HasRidges(searches[0]) ? searches : [];
        for (int leg = 0; leg < MostFollows && following.Length > 0; leg++)
            following = Leg(device, following, ListFollowers, Precision.Double, wantsHessians: true);
    }

    /// <summary>The kernels that a model's scouts are likely to need, to compile them early.</summary>
    public static List<ScoutKernels> KernelsOf(Model model, Method method, bool isTruncated = false)
    {
        List<ScoutKernels> kernels = [];
        ObjectiveKind kind = Likelihood.KindOf(method, isTruncated);
        if (MayBeSingle(model, method))
            kernels.Add(new(model, kind, Precision.Single));
        if (!MayBeSingle(model, method) || model.Terrain != Terrain.Peaks)
            kernels.Add(new(model, kind, Precision.Double));
        return kernels;
    }

    /// <summary>Whether single precision can tell a model's optima apart on a sample.</summary>
    public static bool SuitsSingle(Model model, Likelihood likelihood) =>
        MayBeSingle(model, likelihood.Method) && likelihood.Extent is { Mean: > 1e-4 and < 1e4 } extent && extent.Sd > 0.02 * extent.Mean;

    // A spacing is a small difference, and under msp the support may start a millionth of one from a reading.
    public static bool MayBeSingle(Model model, Method method) => model.Terrain != Terrain.Unknown && method != Method.Msp;

    private static bool HasRidges(MultiStart search) => search.Space.Model.Terrain != Terrain.Peaks;

    private static ScoutParty[] ListClimbers(MultiStart search)
    {
        double margin = Tolerances.ClimbMargin(search.Space.Likelihood.Count, HasRidges(search));
        return FormParty(search.Space, search.Leads.TakeUnsettled(MostClimbers, margin, Precision.Single), Climb);
    }

    private static ScoutParty[] ListFollowers(MultiStart search)
    {
        double margin = Tolerances.FollowMargin(search.Space.Likelihood.Count);
        return FormParty(search.Space, search.Leads.TakeUnsettled(MostFollowers, margin, Precision.Double), Follow);
    }

    private static ScoutParty[] FormParty(SearchSpace space, List<double[]> starts, ScoutOrders orders) =>
        starts.Count == 0 ? [] : [new(space, space.Likelihood.Search, starts, orders)];

    // One launch for each kind of rows and each precision. It returns the searches that sent any scout.
    private static MultiStart[] Leg(
        Device device, MultiStart[] searches, Func<MultiStart, ScoutParty[]> listParties, Precision wanted, bool wantsHessians)
    {
        List<MultiStart> active = [];
        List<Launch> launches = [];
        foreach (MultiStart search in searches)
        {
            ScoutParty[] parties = listParties(search);
            if (parties.Length == 0)
                continue;
            active.Add(search);
            SearchSpace space = search.Space;
            Precision precision = SuitsSingle(space.Model, space.Likelihood) ? wanted : Precision.Double;
            foreach (ScoutParty party in parties)
            {
                Launch launch = FindLaunch(launches, space, party.Table.Kind, precision);
                launch.Parties.Add(party);
                launch.Leads.Add(search.Leads);
            }
        }
        foreach (Launch launch in launches)
        {
            ScoutSlots slots = launch.Kernels.Slots;
            int readUpTo = wantsHessians ? slots.Products : slots.Gradient;
            ScoutLaunch.Run(device, launch.Kernels.Climb, slots, launch.Parties, readUpTo, (party, end) =>
            {
                if (double.IsFinite(end.Value))
                    launch.Leads[party].Add(ReadScout(launch.Parties[party], end, launch.Kernels.Precision, wantsHessians));
            });
        }
        return [.. active];
    }

    private static Launch FindLaunch(List<Launch> launches, SearchSpace space, ObjectiveKind kind, Precision precision)
    {
        foreach (Launch launch in launches)
        {
            if (launch.Kernels.Kind == kind && launch.Kernels.Precision == precision)
                return launch;
        }
        launches.Add(new(ScoutKernels.For(space, kind, precision), [], []));
        return launches[^1];
    }

    private static Scout ReadScout(ScoutParty party, LaneEnd end, Precision precision, bool hasMatrix)
    {
        SearchSpace space = party.Space;
        double[] point = new double[space.Slots.Length];

        // An optimum of a sketch is not yet one of the sample.
        bool hasSettled = end.HasSettled && party.Table == space.Likelihood.Search;
        bool takesLastStep = hasSettled;
        for (int i = 0; i < point.Length; i++)
            takesLastStep &= Math.Abs(end.Trial(i) - end.Point(i)) < TrustedStep;
        for (int i = 0; i < point.Length; i++)
            point[i] = space.Snap(i, takesLastStep ? end.Trial(i) : end.Point(i));

        double readings = space.Likelihood.Count;
        double[]? hessian = hasMatrix ? end.CopyMatrix(factor: 1) : null;
        return new(point, readings * end.Value, readings * end.Promise, hasSettled, precision) { Hessian = hessian };
    }

    // Each party's ends join the leads at the same place.
    private sealed record Launch(ScoutKernels Kernels, List<ScoutParty> Parties, List<Leads> Leads);
}
