using GpuFit.Core.Devices;
using GpuFit.Core.Models;
using GpuFit.Kernels;

namespace GpuFit.Core.Fitting;

/// <summary>
/// The first part of the default search, in legs with no host within any. Every start takes a few steps. The best that are still
/// apart go on until they settle, and on a ridge once more in double precision. Where they end are the leads that the host finishes.
/// </summary>
internal static class Scouting
{
    private static readonly ScoutOrders Spread = new(Steps: 10, Tolerances.Scout, Damping: 0.03);
    private static readonly ScoutOrders Climb = new(Steps: 50, Tolerances.Scout, Damping: 1e-3);
    private static readonly ScoutOrders Follow = new(Steps: 200, Tolerances.Rough, Damping: 1e-4);

    // A leg is run again for those that were passed over, in case the leaders collapsed.
    private const int MostClimbers = 10, MostClimbs = 3, MostFollowers = 3, MostFollows = 2;

    /// <summary>Gives leads to each search of one model. On the CPU, a lone start would leave a vector empty, and gets none.</summary>
    public static void Run(Device device, MultiStart[] all)
    {
        MultiStart[] searches =
            Array.FindAll(all, search => search.Starts.Count > (device.IsHost ? 1 : 0) && search.Space.Slots.Length > 0);
        if (searches.Length == 0)
            return;
        bool hasRidges = searches[0].Space.Model.Terrain != Terrain.Peaks;
        List<double[]> Climbers(MultiStart search) =>
            search.Leads.TakeUnsettled(MostClimbers, Tolerances.ClimbMargin(search.Space.Likelihood.Count, hasRidges), Precision.Single);
        List<double[]> Followers(MultiStart search) =>
            search.Leads.TakeUnsettled(MostFollowers, Tolerances.FollowMargin(search.Space.Likelihood.Count), Precision.Double);

        Leg(device, searches, Spread, search => search.Starts, Precision.Single);
        for (int leg = 0; leg < MostClimbs; leg++)
            Leg(device, searches, Climb, Climbers, Precision.Single);
        for (int leg = 0; hasRidges && leg < MostFollows; leg++)
            Leg(device, searches, Follow, Followers, Precision.Double);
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

    // One launch for each kind of rows and each precision.
    private static void Leg(
        Device device, MultiStart[] searches, ScoutOrders orders, Func<MultiStart, List<double[]>> starts, Precision wanted)
    {
        List<(ScoutKernels Kernels, List<ScoutParty> Parties)> launches = [];
        foreach (MultiStart search in searches)
        {
            var party = new ScoutParty(search.Space, starts(search), search.Leads);
            if (party.Starts.Count == 0)
                continue;
            Precision precision = SuitsSingle(search.Space.Model, search.Space.Likelihood) ? wanted : Precision.Double;
            int index = launches.FindIndex(launch => launch.Kernels.Kind == party.Table.Kind && launch.Kernels.Precision == precision);
            if (index < 0)
                launches.Add((ScoutKernels.For(search.Space, party.Table.Kind, precision), []));
            launches[index < 0 ? ^1 : index].Parties.Add(party);
        }
        foreach ((ScoutKernels kernels, List<ScoutParty> parties) in launches)
            ScoutLaunch.Run(device, kernels, orders, parties, wantsHessians: orders != Spread);
    }
}
