using System.Diagnostics;
using System.Text.RegularExpressions;
using GpuFit.Benchmarks;
using ILGPU;
using ILGPU.Algorithms;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.PTX;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;

namespace GpuFit.Tests.Core.Devices;

/// <summary>What can be known of the CUDA kernels without a driver.</summary>
public sealed partial class PtxTests
{
    // CORDIC is inlined and leaves no name, but it cannot do without its first angle, atanh(1/2), here by its leading bits.
    private const string FirstCordicAngle = "0d3FE193EA7AAD";

    [Theory]
    [MemberData(nameof(Examples.EveryModel), MemberType = typeof(Examples))]
    public void Kernels_are_straight_code_of_one_precision_in_registers(string id) =>
        Assert.All(SampleOf(Model.Get(id)), kernel => AssertIsStraight(kernel.Name, PtxFolder.Compile(kernel.Entry)));

    [Fact]
    public void So_are_those_that_all_models_share() =>
        Assert.All(PtxFolder.Shared(), kernel => AssertIsStraight(kernel.Name, PtxFolder.Compile(kernel.Entry)));

    // All of them take minutes, so they are assembled only with GPUFIT_ALL_CASES=1.
    [Fact]
    public void Kernels_assemble()
    {
        string[] folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        Assert.SkipUnless(
            folders.Any(folder => File.Exists(Path.Join(folder, OperatingSystem.IsWindows() ? "ptxas.exe" : "ptxas"))),
                "ptxas is not on the PATH.");
        using var scratch = new ScratchFolder();
        var ofModels = Model.All.SelectMany(model => Crossings.TakesAll ? PtxFolder.Of(model) : SampleOf(model));
        Assert.All(PtxFolder.Shared().Concat(ofModels), kernel =>
        {
            string path = scratch.Write(kernel.Name + ".ptx", PtxFolder.Compile(kernel.Entry));
            ProcessStartInfo start = new("ptxas", ["-arch=sm_80", path, "-o", scratch["kernel.cubin"]])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            Assert.Equal(new(0, "", ""), Tool.Run(start));
        });
    }

    [Fact]
    public void The_check_would_catch_ILGPUs_own_exponential()
    {
        using Context context = Context.Create(builder => builder.EnableAlgorithms());
        using var backend = new PTXBackend(context, CudaArchitecture.SM_80, CudaInstructionSet.ISA_70, null!);
        var entry = EntryPointDescription.FromImplicitlyGroupedKernel(new Action<Index1D, ArrayView<double>>(LibraryExp).Method);
        Assert.Matches(Forbidden(), ((PTXCompiledKernel)backend.Compile(entry, new KernelSpecialization())).PTXAssembly);
    }

    // There are nearly a thousand in all. One model gives every kind, and the others their scouts.
    private static IEnumerable<(string Name, EntryPointDescription Entry)> SampleOf(Model model) => PtxFolder.Of(model).Where(kernel =>
        (model.Id == "weibull" && !kernel.Name.Contains("truncated", StringComparison.Ordinal))
        || kernel.Name.EndsWith("climb-density-single", StringComparison.Ordinal));

    private static void LibraryExp(Index1D i, ArrayView<double> x) => x[i] = XMath.Exp(x[i]);

    // The incomplete gamma function keeps to doubles.
    private static void AssertIsStraight(string name, string ptx)
    {
        bool isSingle = name.EndsWith("single", StringComparison.Ordinal);
        Assert.Contains(isSingle ? "add.f32" : "add.f64", ptx);
        Assert.False(Forbidden().IsMatch(ptx), $"{name}: {Forbidden().Match(ptx)}");
        if (!name.StartsWith("gamma", StringComparison.Ordinal))
            Assert.False(Regex.IsMatch(ptx, $@"\b(add|mul|div|fma|setp)\.[\w.]*{(isSingle ? "f64" : "f32")}"), name);
    }

    [GeneratedRegex(FirstCordicAngle + @"|\bcall\b|\batom\.|\.local", RegexOptions.IgnoreCase)]
    private static partial Regex Forbidden();
}
