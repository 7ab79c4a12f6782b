using GpuFit.Core.Devices;
using GpuFit.Kernels;

namespace GpuFit.Core.Fitting;

/// <summary>
/// The figures that are wanted of each refit of a model, and two ways to them: a kernel for the lanes that settle, and the host's own
/// code for those that do not.
/// </summary>
internal abstract class ReplicateMeasure
{
    // What the last kernel leaves after the scout's slots. The figures come after the parameters.
    public const int Loglik = 0, Verdict = 1, Parameters = 2;

    /// <summary>The verdicts of a lane: the host must fit it, or must measure its fit, or may take its figures.</summary>
    public const double Unsettled = 0, Unmeasured = 1, Measured = 2;

    public abstract int Figures { get; }

    /// <summary>The gain at which a scout has gone far enough for it.</summary>
    public virtual double Tolerance(Precision precision) => Tolerances.Scout;

    /// <summary>Rows that its kernel reads among the shared numbers.</summary>
    public virtual double[] Table => [];

    /// <summary>What prepares each kernel that refits of a model need.</summary>
    public IEnumerable<Action<Device>> WithScouts(ScoutKernels kernels, ReplicateRows rows) =>
    [
        device => device.PrepareDraws(kernels.Precision),
        device => device.Prepare(kernels.Climb),
        device => Array.ForEach(Kernels(kernels, rows), device.Prepare),
    ];

    /// <summary>The kernels that <see cref="Run"/> launches.</summary>
    public abstract LaneKernel[] Kernels(ScoutKernels kernels, ReplicateRows rows);

    /// <summary>Launches them on lanes whose scouts have ended.</summary>
    /// <param name="lanes">The lanes.</param>
    /// <param name="kernels">The scouts' kernels.</param>
    /// <param name="plan">How the lanes were drawn. Their scouts' slots come after its own.</param>
    /// <param name="table">The place of <see cref="Table"/>.</param>
    public abstract void Run(Lanes lanes, ScoutKernels kernels, in DrawPlan plan, int table);

    public abstract void OnHost(Estimate estimate, Span<double> figures);

    /// <summary>The figures when a mixture's components are put in another order.</summary>
    public virtual double[] Reorder(double[] figures, int[] order) => figures;

    /// <summary>Records the setting of a lane's results.</summary>
    /// <param name="tape">The last kernel's.</param>
    /// <param name="slots">The scout's.</param>
    /// <param name="verdict">On a lane that has settled.</param>
    /// <param name="parameters">The estimates.</param>
    /// <param name="figures">What is wanted of them.</param>
    protected static void Report(Tape tape, ScoutSlots slots, Symbol verdict, Symbol[] parameters, Symbol[] figures)
    {
        tape.Set(slots.End + Loglik, tape.Parameter(slots.Value) * tape.Parameter(slots.Readings));
        tape.Set(slots.End + Verdict, Algebra.If(tape.Parameter(slots.Progress), verdict, Unsettled));
        tape.Set(slots.End + Parameters, [.. parameters, .. figures]);
    }
}
