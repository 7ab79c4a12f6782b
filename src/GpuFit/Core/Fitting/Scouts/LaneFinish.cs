using GpuFit.Core.Devices;
using GpuFit.Core.Optimizers;
using GpuFit.Kernels;

namespace GpuFit.Core.Fitting;

/// <summary>Takes runs from settled scouts to full precision, a lane to each, and measures their observed information.</summary>
internal static class LaneFinish
{
    private const int MostHessians = 3;

    /// <summary>
    /// Whether a sample's fits are finished in lanes. On the CPU that pays only for samples that come many at a time: a lone one leaves
    /// most of a vector empty, and does not repay the compiling of more kernels.
    /// </summary>
    public static bool Suits(Device device, Likelihood likelihood) => !device.IsHost || likelihood.IsOneOfMany;

    /// <summary>The kernel that a model is likely to need, to compile it early.</summary>
    public static LaneKernel FindKernel(Model model, Method method, bool isTruncated) =>
        new ScoutKernels(model, Likelihood.KindOf(method, isTruncated), Precision.Double).Finish;

    /// <summary>Finishes those of one model's runs that it can, and returns the others as they were.</summary>
    public static List<Problem> Run(Device device, List<Problem> runs)
    {
        foreach (ObjectiveKind kind in ObjectiveKinds.All)
        {
            List<Problem> ofKind = runs.FindAll(run => run.IsNearOptimum && run.Table.Kind == kind && Suits(device, run.Space.Likelihood));
            if (ofKind.Count > 0)
                Launch(device, ScoutKernels.For(ofKind[0].Space, kind, Precision.Double), ofKind);
        }
        return runs.FindAll(run => !run.IsFinal);
    }

    private static void Launch(Device device, ScoutKernels kernels, List<Problem> runs)
    {
        ScoutSlots slots = kernels.Slots;
        var orders = new ScoutOrders(NewtonStep.CountPasses(slots.Size, MostHessians), Tolerances.Final, Damping: 0);
        List<ScoutParty> parties = runs.ConvertAll(run => new ScoutParty(run.Space, run.Table, [run.Start], orders));
        ScoutLaunch.Run(device, kernels.Finish, slots, parties, slots.Readings + 1, (party, end) => Record(runs[party], end));
    }

    // Optimizers minimise the negated log-likelihood per reading. A lane's is per unit of weight, and spacings weigh one more.
    private static void Record(Problem run, LaneEnd end)
    {
        if (!end.HasSettled)
            return;
        SearchSpace space = run.Space;
        double factor = end.Weight / space.Likelihood.Count;
        var best = new Trial(space.Slots.Length) { Value = -factor * end.Value };
        for (int i = 0; i < space.Slots.Length; i++)
        {
            best.Point[i] = end.Point(i);
            best.Gradient[i] = -factor * end.Gradient(i);
        }
        run.FinishAt(best, end.CopyMatrix(factor));
    }
}
