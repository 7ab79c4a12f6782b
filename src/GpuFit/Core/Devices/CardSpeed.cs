using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace GpuFit.Core.Devices;

/// <summary>The nominal peak of some cards together, in operations a second.</summary>
internal readonly record struct CardSpeed(double Single, double Double, int Cards = 1)
{
    public static CardSpeed Infinite => new(double.PositiveInfinity, double.PositiveInfinity, int.MaxValue);

    /// <summary>
    /// A multiprocessor has 64 units for singles, or 128 from compute capability 8.6 on. For doubles it has 32 on a data-centre
    /// card, and 2 on any other. An OpenCL card is taken to be the least of these.
    /// </summary>
    public static CardSpeed Of(ILGPU.Runtime.Device device)
    {
        (double singles, double doubles, double megahertz) = device switch
        {
            CudaDevice { Architecture: { Major: >= 6 and <= 10, Minor: 0 } } cuda => (64, 32, cuda.ClockRate),
            CudaDevice { Architecture.Major: >= 8 } cuda => (128, 2, cuda.ClockRate),
            CudaDevice cuda => (64, 2, cuda.ClockRate),
            CLDevice other => (64, 2, other.ClockRate),
            _ => (0, 0, 0),
        };
        double cycles = 1e6 * megahertz * device.NumMultiprocessors;
        return new(singles * cycles, doubles * cycles);
    }

    public static CardSpeed operator +(CardSpeed a, CardSpeed b) => new(a.Single + b.Single, a.Double + b.Double, a.Cards + b.Cards);
}
