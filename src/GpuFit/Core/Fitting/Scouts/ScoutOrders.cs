using System.Runtime.InteropServices;
using GpuFit.Kernels;

namespace GpuFit.Core.Fitting;

/// <summary>How far a scout may go.</summary>
/// <param name="Steps">The most passes over the rows.</param>
/// <param name="Tolerance">The gain in log-likelihood at which it has settled.</param>
/// <param name="Damping">That of its first step.</param>
internal sealed record ScoutOrders(int Steps, double Tolerance, double Damping)
{
    /// <summary>The slots of a scout in a space, but for its table and its start.</summary>
    public double[] Inputs(SearchSpace space, ScoutSlots slots)
    {
        double[] inputs = new double[slots.Inputs];
        WriteInputs(space, inputs);
        return inputs;
    }

    public void WriteInputs(SearchSpace space, Span<double> inputs)
    {
        inputs.Clear();
        inputs[ScoutSlots.StepsLeft] = Steps;
        inputs[ScoutSlots.Tolerance] = Tolerance;
        inputs[ScoutSlots.Damping] = Damping;
        inputs[ScoutSlots.Edge] = space.Likelihood.Exact.Edge;
        space.WriteRanges(MemoryMarshal.Cast<double, WarpedRange<Scalar>>(inputs[ScoutSlots.Ranges..]));
    }
}
