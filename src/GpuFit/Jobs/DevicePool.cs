using GpuFit.Core.Devices;
using ILGPU.Runtime;
using Device = GpuFit.Core.Devices.Device;

namespace GpuFit.Jobs;

/// <summary>The devices that a job runs on.</summary>
internal sealed class DevicePool(List<Device> devices, IDisposable? hardware = null) : IDisposable
{
    public List<Device> Devices => devices;

    public string Name => string.Join(',', devices.ConvertAll(device => device.Name));

    /// <summary>What was asked for and left out, and why.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>Opens the devices that the options name.</summary>
    /// <param name="options">The job's options.</param>
    /// <param name="work">The job's size, by which auto decides whether a GPU is worth starting.</param>
    /// <exception cref="ArgumentException">A device asked for by name is absent or unusable.</exception>
    public static DevicePool Open(FitOptions options, Workload work) =>
        options.Accelerators is not null ? Adopt(options)
        : options.Device == "simd" || (options.Device == "auto" && !MightUseGpu(work)) ? new([new SimdDevice()])
        : Find(options.Device, work);

    /// <summary>
    /// What a name stands for, in order of preference: the first list with a usable device is taken whole. An NVIDIA card shows up
    /// under both CUDA and OpenCL, so the two are never mixed, and OpenCL on the CPU would only compete with the host's steps.
    /// </summary>
    public static List<Hardware.Entry>[] Candidates(string name, List<Hardware.Entry> found)
    {
        List<Hardware.Entry> OfKind(string kind, bool isGpu) => found.FindAll(entry => entry.Kind == kind && entry.IsGpu == isGpu);
        return name switch
        {
            "auto" => [OfKind("cuda", isGpu: true), OfKind("opencl", isGpu: true)],
            "cuda" or "opencl" => [OfKind(name, isGpu: true), OfKind(name, isGpu: false)],
            _ => [found.FindAll(entry => entry.Name == name)],
        };
    }

    public void Dispose() => hardware?.Dispose();

    // Both are known without starting ILGPU.
    private static bool MightUseGpu(Workload work) => work.Repays(CardSpeed.Infinite) && Drivers.Any;

    private static DevicePool Adopt(FitOptions options)
    {
        IlgpuMends.Apply();
        List<Device> devices = [];
        foreach (Accelerator accelerator in options.Accelerators!)
        {
            string kind = accelerator.AcceleratorType switch
            {
                AcceleratorType.Cuda => "cuda",
                AcceleratorType.OpenCL => "opencl",
                _ => "ilgpu-cpu",
            };
            devices.Add(new IlgpuDevice(accelerator, options.Accelerators.Count == 1 ? kind : $"{kind}:{devices.Count}"));
        }
        return new(devices);
    }

    private static DevicePool Find(string name, Workload work)
    {
        string kind = name.Split(':')[0];
        var hardware = new Hardware(name == "auto" ? null : kind);
        List<Device> devices = [];
        List<string> warnings = [];
        if (name == "auto" && Drivers.CudaFault() is { } driverFault)
            warnings.Add($"The CUDA devices were left out: {driverFault}.");
        string? reason = null;
        foreach (List<Hardware.Entry> entries in Candidates(name, hardware.Found))
        {
            IEnumerable<CardSpeed> speeds = entries.Select(entry => CardSpeed.Of(entry.Device));
            if (entries.Count == 0 || (name == "auto" && !work.Repays(speeds.Aggregate((a, b) => a + b))))
                continue;
            foreach (Hardware.Entry entry in entries)
            {
                if (hardware.TryOpen(entry, out string? fault) is { } device)
                    devices.Add(device);
                else
                    warnings.Add($"The device {entry.Name} was left out: {reason = fault}.");
            }
            if (devices.Count > 0)
                return new(devices, hardware) { Warnings = warnings };
        }
        reason ??= hardware.Found.Exists(entry => entry.Kind == kind) ? "there is no device of that number" : Drivers.WhyNone(kind);
        hardware.Dispose();
        return name == "auto" ? new([new SimdDevice()]) { Warnings = warnings } : throw new ArgumentException(
            $"The device {name} is not available: {reason}. `gpufit devices` lists those that are; {Flag.Device} simd always works.");
    }
}
