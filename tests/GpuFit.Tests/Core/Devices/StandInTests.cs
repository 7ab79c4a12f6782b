using System.Numerics;
using GpuFit.Core.Devices;
using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;

namespace GpuFit.Tests.Core.Devices;

/// <summary>The stand-in driver itself: its instructions against .NET's, its counts, and that each of its checks can fail.</summary>
public sealed class StandInTests : IDisposable
{
    private const int Outputs = 48;

    // A thread goes five times round three single operations, does two double ones, and stores 12.5 at the address given.
    private const string Counted = """
        .version 7.0
        .target sm_80
        .address_size 64
        .visible .entry k(.param .b64 address)
        {
            .reg .f32 %f<2>; .reg .f64 %fd<2>; .reg .b64 %rd<1>; .reg .pred %p<1>;
            ld.param.b64 %rd0, [address];
            mov.f32 %f0, 0f00000000;
            again:
            add.f32 %f0, %f0, 0f3F800000;
            mul.f32 %f1, %f0, %f0;
            setp.lt.f32 %p0, %f0, 0f40A00000;
            @%p0 bra again;
            cvt.f64.f32 %fd0, %f1;
            div.rn.f64 %fd1, %fd0, 0d4000000000000000;
            st.global.f64 [%rd0], %fd1;
            ret;
        }
        """;

    private static readonly CudaAPI Api = StandIn.IsInside ? LoadApi() : null!;

    private readonly StandIn standIn = new();

    public void Dispose() => standIn.Dispose();

    [Fact]
    public void Instructions_give_what_the_same_code_gives_on_the_CPU() => standIn.RunInside(this, () =>
    {
        double[] values = [0, -0.0, 1, -1, 0.3, -2.5, 3.5, 1e-310, 1e-40, 70_000.7, -3e9, 5e9, 1e300, double.NaN, double.NegativeInfinity];
        Pair[] pairs = [.. values.SelectMany(x => values.Select(y => new Pair(x, y)))];
        using var hardware = new Hardware("cuda");
        using Context context = Context.Create(builder => builder.CPU());
        using Accelerator card = hardware.Found[1].Device.CreateAccelerator(context);
        using var inputs = card.Allocate1D(pairs);
        using var outputs = card.Allocate1D<double>(pairs.Length * Outputs);

        card.LoadAutoGroupedStreamKernel<Index1D, ArrayView<Pair>, ArrayView<double>>(Kernel)(pairs.Length, inputs.View, outputs.View);

        double[] actual = outputs.GetAsArray1D();
        Assert.All(Enumerable.Range(0, Outputs), which =>
        {
            for (int i = 0; i < pairs.Length; i++)
            {
                (double expected, double found) = (Compute(which, pairs[i]), actual[i * Outputs + which]);
                bool isWithinTwoUlps = which == 0 && Math.Abs(found - expected) <= 2.4e-7 * expected;
                Assert.True(isWithinTwoUlps || expected.Equals(found), $"Case {which} of {pairs[i]} is {found}, not {expected}.");
            }
        });
    }, _ => Assert.Equal(0, (int)standIn.Account["violations"]!));

    [Fact]
    public void Work_is_counted_and_every_broken_rule_is_an_error() => standIn.RunInside(this, () =>
    {
        Api.CreateContext(out nint first, CudaAcceleratorFlags.ScheduleAuto, 0);
        Api.AllocateMemory(out nint memory, 16);
        Api.AllocateMemory(out nint freed, 16);
        Api.FreeMemory(freed);
        Api.LoadModule(out nint module, Counted, out _);
        Api.GetModuleFunction(out nint kernel, module, "k");
        double[] host = GC.AllocateArray<double>(3, pinned: true);
        nint Host(int i = 0) => System.Runtime.InteropServices.Marshal.UnsafeAddrOfPinnedArrayElement(host, i);

        Assert.Equal(CudaError.CUDA_SUCCESS, Launch(kernel, 4, memory));
        Assert.Equal(CudaError.CUDA_SUCCESS, Api.MemcpyAsync(Host(), memory, 16, null));
        Assert.Equal([12.5, double.NaN, 0], host);

        Assert.Equal(CudaError.CUDA_ERROR_INVALID_VALUE, Api.MemcpyAsync(Host(), memory, 17, null));
        Assert.Equal(CudaError.CUDA_ERROR_INVALID_VALUE, Api.MemcpyAsync(freed, Host(), 8, null));
        Assert.Equal(CudaError.CUDA_ERROR_INVALID_VALUE, Api.FreeMemory(freed));
        Assert.Equal(CudaError.CUDA_ERROR_INVALID_VALUE, Launch(kernel, 1025, memory));
        Assert.Contains("line 12: the instruction mul.f16 is not", Refusal(Counted.Replace("mul.f32", "\nmul.f16")));
        Assert.Contains("cannot take %f1, a f32, as f64", Refusal(Counted.Replace("mul.f32", "mul.f64")));

        Api.SetCurrentContext(0);
        Assert.Equal(CudaError.CUDA_ERROR_INVALID_CONTEXT, Launch(kernel, 4, memory));
        Api.CreateContext(out _, CudaAcceleratorFlags.ScheduleAuto, 0);
        Assert.Equal(CudaError.CUDA_ERROR_INVALID_HANDLE, Launch(kernel, 4, memory));
        Api.SetCurrentContext(first);
        Assert.Equal(CudaError.CUDA_SUCCESS, Launch(kernel, 4, memory + 16));
        Assert.Equal(700, (int)Api.SynchronizeContext());
        Assert.Equal(700, (int)Api.AllocateMemory(out _, 16));
    }, _ =>
    {
        var account = standIn.Account;
        long[] Counts(string key) => [.. ((string[])["single", "double", "double_divisions"]).Select(name => (long)account[key]![name]!)];
        Assert.Equal([15, 2, 1], Counts("most_in_a_thread"));
        Assert.Equal([8 * 15, 8 * 2, 8], Counts("operations"));
        Assert.Equal((2, 16, 9), ((int)account["launches"]!, (int)account["bytes_down"]!, (int)account["violations"]!));
    });

    private static CudaAPI LoadApi()
    {
        IlgpuMends.Apply();
        return CudaAPI.CurrentAPI;
    }

    private static string? Refusal(string ptx)
    {
        Assert.Equal(CudaError.CUDA_ERROR_INVALID_PTX, Api.LoadModule(out _, ptx, out string? log));
        return log;
    }

    private static CudaError Launch(nint kernel, int threads, nint address)
    {
        nint[] cells = GC.AllocateArray<nint>(7, pinned: true);
        nint At(int i) => System.Runtime.InteropServices.Marshal.UnsafeAddrOfPinnedArrayElement(cells, i);
        ((nint[])[1, At(5), 2, At(6), 0, address, 8]).CopyTo(cells, 0);
        CudaError error = Api.LaunchKernel(kernel, 2, 1, 1, threads, 1, 1, 0, 0, 0, At(0));
        GC.KeepAlive(cells);
        return error;
    }

    private static void Kernel(Index1D index, ArrayView<Pair> pairs, ArrayView<double> outputs)
    {
        for (int i = 0; i < Outputs; i++)
            outputs[index * Outputs + i] = Compute(i, pairs[index]);
    }

    // Not inlined, so that the PTX has a call. Left out: the NaNs that .NET and PTX treat differently, and (float)(int)u and
    // (sbyte)u, for which ILGPU 1.5.3 writes an unsigned conversion.
    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    private static double Compute(int which, Pair pair)
    {
        (double x, double y) = (pair.X, pair.Y);
        (float f, float g) = ((float)x, (float)y);
        (ulong a, ulong b) = (Interop.FloatAsInt(x) | 1, Interop.FloatAsInt(y) | 5);
        (uint u, uint v) = ((uint)(a >> 29), (uint)(b >> 40) | 1);
        bool areNumbers = !double.IsNaN(x) & !double.IsNaN(y);
        return which switch
        {
            0 => Math.Abs(f) < 100 ? IntrinsicMath.CPUOnly.Exp2(f) : 0,
            1 => x + y,
            2 => f - g,
            3 => f * g,
            4 => f / g,
            5 => x / y,
            6 => Math.Sqrt(x),
            7 => IntrinsicMath.CPUOnly.Sqrt(f),
            8 => Math.Abs(x),
            9 => -f,
            10 => areNumbers ? IntrinsicMath.Min(x, y) : 0,
            11 => areNumbers ? IntrinsicMath.Max(f, g) : 0,
            12 => Math.Floor(x),
            13 => IntrinsicMath.CPUOnly.Ceiling(f),
            14 => areNumbers ? (int)x : 0,
            15 => areNumbers ? (long)f : 0,
            16 => areNumbers ? (uint)x : 0,
            17 => x < y ? 1 : 2,
            18 => x >= y ? 1 : 2,
            19 => f == g ? 1 : 2,
            20 => !(f > g) ? 1 : 2,
            21 => double.IsInfinity(x) ? 1 : 2,
            22 => (long)a,
            23 => (float)(long)a,
            24 => Interop.IntAsFloat(u & 0x7f7fffff),
            25 => areNumbers ? (int)Interop.FloatAsInt(f) : 0,
            26 => Interop.IntAsFloat(a ^ b),
            27 => (int)(u * v),
            28 => (long)((ulong)u * v >> 32),
            29 => (long)(a * b),
            30 => (int)(u / v),
            31 => (int)u % (int)v,
            32 => (long)a / (long)b,
            33 => (long)(a % b),
            34 => (int)u >> (int)(v & 31),
            35 => (long)(a << (int)(v & 63)),
            36 => (long)a >> 7,
            37 => u < v ? 1 : 2,
            38 => (long)a < (long)b ? 1 : 2,
            39 => (byte)u + (short)v,
            40 => (int)(~u & v),
            41 => BitOperations.PopCount(a),
            42 => BitOperations.LeadingZeroCount(u),
            43 => IntrinsicMath.Abs((int)u | 1),
            44 => IntrinsicMath.Max((int)u, (int)v),
            45 => FromLocalArray(x, y, (int)(v >> 3 & 3)),
            46 => Fused(x, y),
            _ => HighProduct(a, b),
        };
    }

    private static double FromLocalArray(double x, double y, int index)
    {
        double[] cells = new double[4];
        for (int i = 0; i < 4; i++)
            cells[(i + index) & 3] = i == 1 ? x : y + i;
        return cells[2];
    }

    private static double Fused(double x, double y)
    {
        // The product of two singles is exact in double precision.
        (x, y) = ((float)x, (float)y);
        if (!CudaAsm.IsSupported)
            return x * y - x;
        CudaAsm.Emit("fma.rn.f64 %0, %1, %2, %3;", out double result, x, y, -x);
        return result;
    }

    private static long HighProduct(ulong a, ulong b)
    {
        if (!CudaAsm.IsSupported)
            return (long)((a >> 32) * (b >> 32));
        CudaAsm.Emit("mul.hi.u64 %0, %1, %2;", out ulong result, a >> 32 << 32, b >> 32 << 32);
        return (long)result;
    }

    public readonly record struct Pair(double X, double Y);
}
