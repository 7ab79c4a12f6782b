using GpuFit.Core.Devices;
using GpuFit.Core.Fitting;
using GpuFit.Core.Studies;
using GpuFit.Core.Uncertainty;
using GpuFit.Kernels;
using GpuFit.Wind.Energy;
using ILGPU.Backends.EntryPoints;
using ILGPU.Runtime.Cuda;

namespace GpuFit.Benchmarks;

/// <summary>Every kernel that a job on the catalogue's models can launch, as PTX.</summary>
internal static class PtxFolder
{
    public static void Write(string folder)
    {
        Directory.CreateDirectory(folder);
        Parallel.ForEach(Shared().Concat(Model.All.SelectMany(Of)), kernel =>
            File.WriteAllText(Path.Join(folder, kernel.Name + ".ptx"), Compile(kernel.Entry)));
    }

    public static string Compile(EntryPointDescription entry) =>
        KernelCompiler.ToPtx(entry, CudaArchitecture.SM_80, CudaInstructionSet.ISA_70).PTXAssembly;

    public static IEnumerable<(string Name, EntryPointDescription Entry)> Shared() =>
    [
        (LaneEvaluator.Adder.Name, KernelEntry.Of(LaneEvaluator.Adder)),
        ("draw-single", KernelEntry.Draw<Scalar32>()),
        ("draw-double", KernelEntry.Draw<Scalar>()),
    ];

    public static IEnumerable<(string Name, EntryPointDescription Entry)> Of(Model model)
    {
        IEnumerable<LaneKernel> sums = ObjectiveKinds.All.Select(model.Family.Compiled.SumKernel);
        IEnumerable<LaneKernel> lanes =
            from method in (Method[])[Method.Mle, Method.Interval, Method.Msp]
            from isTruncated in (bool[])[false, true]
            from kernel in Lanes(model, method, isTruncated)
            select kernel;
        foreach (LaneKernel kernel in sums.Concat(lanes).Distinct())
            yield return ($"{model}-{kernel.Name}", KernelEntry.Of(kernel));
    }

    private static IEnumerable<LaneKernel> Lanes(Model model, Method method, bool isTruncated)
    {
        foreach (ScoutKernels scouts in Scouting.KernelsOf(model, method, isTruncated))
            yield return scouts.Climb;
        yield return LaneFinish.FindKernel(model, method, isTruncated);
        foreach (Precision precision in Enum.GetValues<Precision>().Take(LaneRefit.MayBeSingle(model, method) ? 2 : 1))
        {
            var kernels = new ScoutKernels(model, Likelihood.KindOf(method, isTruncated), precision);
            ReplicateRows rows = ReplicateRun.RowsOf(method);
            LaneKernel[] measures = [.. new EdfMeasure().Kernels(kernels, rows), .. new ErrorMeasure(model.Family).Kernels(kernels, rows)];
            foreach (LaneKernel kernel in (LaneKernel[])[kernels.Climb, EnergyMeasure.KernelOf(kernels), .. measures])
                yield return kernel;
        }
    }
}
