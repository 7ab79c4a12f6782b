using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace GpuFit.Core.Devices;

/// <summary>The accelerators of this machine, and why any of them cannot be used. It owns those that it opens.</summary>
internal sealed class Hardware : IDisposable
{
    private readonly Context context;
    private readonly List<Accelerator> opened = [];

    /// <summary>Finds the devices. This costs a good part of a second, so a job on SIMD never calls it.</summary>
    /// <param name="kind">The one kind of device that is wanted, so that no other driver is started, or null for all.</param>
    public Hardware(string? kind = null)
    {
        IlgpuMends.Apply();

        // Groups of two threads: see IlgpuDevice.GroupSize.
        var cpu = new CPUDevice(numThreadsPerWarp: 2, numWarpsPerMultiprocessor: 1,
            numMultiprocessors: Math.Max(Environment.ProcessorCount / 2, 1));
        context = Context.Create(builder => builder.CPU(cpu));
        Found = [new("ilgpu-cpu", "ILGPU's CPU accelerator, for testing the kernels", null, cpu)];
        if (kind is null or "cuda")
            Found.AddRange(CudaDevices().Select((device, i) => new Entry($"cuda:{i}", Describe(device), Fault(device), device)));
        if (kind is null or "opencl")
            Found.AddRange(OpenCLDevices().Select((device, i) => new Entry($"opencl:{i}", Describe(device), Fault(device), device)));
    }

    public List<Entry> Found { get; }

    /// <summary>Opens a device and tests it. Null, with the reason, if it is not usable.</summary>
    public IlgpuDevice? TryOpen(Entry entry, out string? fault)
    {
        if ((fault = entry.Fault) is not null)
            return null;
        try
        {
            opened.Add(entry.Device.CreateAccelerator(context));
        }
        catch (Exception exception) when (exception is AcceleratorException or NotSupportedException)
        {
            fault = $"it could not be opened ({DeviceException.Reason(exception)})";
            return null;
        }
        var device = new IlgpuDevice(opened[^1], entry.Name);
        return (fault = SelfCheck.Run(device)) is null ? device : null;
    }

    public void Dispose()
    {
        foreach (Accelerator accelerator in opened)
        {
            try
            {
                accelerator.Dispose();
            }
            catch (AcceleratorException)
            {
                // A card that failed during the job fails again here, when the results are already in hand.
            }
        }
        context.Dispose();
    }

    // The context's builder would throw the second time on WSL. And ILGPU's own list keeps one device to a PCI id, which the slices
    // of a MIG card share, so they are taken as it offers them to the filter.
    private static List<CudaDevice> CudaDevices()
    {
        IlgpuMends.PassOverCudaStub();
        List<CudaDevice> devices = [];
        CudaDevice.GetDevices(device =>
        {
            devices.Add(device);
            return false;
        });
        return devices;
    }

    private static IEnumerable<CLDevice> OpenCLDevices() => CLDevice.GetDevices(_ => true).Cast<CLDevice>();

    private static string Describe(ILGPU.Runtime.Device device) => $"{device.Name}, {device.MemorySize >> 20} MB";

    private static string? Fault(CudaDevice device) =>
        device.Architecture is null || device.InstructionSet is null ? "ILGPU does not know its architecture or driver version" : null;

    private static string? Fault(CLDevice device) =>
        !device.Capabilities.Float64 ? "it has no double precision"
        : !device.Capabilities.GenericAddressSpace ? "its driver lacks the generic address space of OpenCL C 2.0, which ILGPU needs"
        : null;

    /// <summary>A device as --device names it, with what is known to be wrong before opening it.</summary>
    internal sealed record Entry(string Name, string Description, string? Fault, ILGPU.Runtime.Device Device)
    {
        public string Kind => Name.Split(':')[0];

        public bool IsGpu { get; init; } = Device is CudaDevice or CLDevice { DeviceType: not CLDeviceType.CL_DEVICE_TYPE_CPU };
    }
}
