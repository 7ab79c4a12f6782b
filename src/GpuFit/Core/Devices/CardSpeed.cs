using GpuFit.Kernels;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace GpuFit.Core.Devices;

/// <summary>The nominal peak of some cards together, in operations a second, and their memory in bytes.</summary>
internal readonly record struct CardSpeed(double Single, double Double, double Memory, int Cards = 1)
{
    public static CardSpeed Infinite => new(double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity, int.MaxValue);

    public CardSpeed Average => new(Single / Cards, Double / Cards, Memory / Cards);

    /// <summary>
    /// A multiprocessor has 64 units for singles, or 128 from compute capability 8.6 on. For doubles it has 32 on a data-centre
    /// card, and 2 on any other.
    /// </summary>
    public static CardSpeed Of(ILGPU.Runtime.Device device)
    {
        (double singles, double doubles) = device switch
        {
            CudaDevice { Architecture: { Major: >= 6 and <= 10, Minor: 0 } } => (64, 32),
            CudaDevice { Architecture.Major: >= 8 } => (128, 2),
            CudaDevice => (64, 2),
            CLDevice other => CountOpenCLUnits(other.Vendor, other.Name),
            _ => (0, 0),
        };
        double megahertz = device switch { CudaDevice cuda => cuda.ClockRate, CLDevice other => other.ClockRate, _ => 0 };
        double cycles = 1e6 * megahertz * device.NumMultiprocessors;
        return new(singles * cycles, doubles * cycles, device.MemorySize);
    }

    /// <summary>
    /// The operations a cycle of one compute unit. Intel's driver counts each vector engine as one, and that has 8 lanes, or 16 of
    /// either precision on the Max series. Any other maker's is taken for the least of NVIDIA's multiprocessors.
    /// </summary>
    public static (double Singles, double Doubles) CountOpenCLUnits(CLDeviceVendor vendor, string name)
    {
        if (vendor != CLDeviceVendor.Intel)
            return (64, 2);
        return name.Contains("GPU Max", StringComparison.Ordinal) ? (16, 16) : (8, 0.25);
    }

    public double PeakIn(Precision precision) => precision == Precision.Single ? Single : Double;

    public static CardSpeed operator +(CardSpeed a, CardSpeed b) =>
        new(a.Single + b.Single, a.Double + b.Double, a.Memory + b.Memory, a.Cards + b.Cards);
}
