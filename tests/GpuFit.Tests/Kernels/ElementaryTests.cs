using System.Runtime.InteropServices;
using GpuFit.Kernels;

namespace GpuFit.Tests.Kernels;

/// <summary>Errors in ulps against the C library, on the scalar path and on both vector paths.</summary>
public class ElementaryTests
{
    private static readonly double[] Edges =
    [
        0, double.Epsilon, 1e-310, 2.2250738585072014e-308, 1e-300, 1e-17, 0.34657359027997264, 0.5, 0.9999999999999999, 1,
        1.0000000000000002,
        1.4142135623730951, 2, 26.5, 27.3, 40, 708.4, 709.78, 709.79, 744.4, 745.2, 1e5, 1e300, double.MaxValue,
        double.PositiveInfinity, double.NaN,
    ];

    public static MatrixTheoryData<string, string> Cases => new(["exp", "expm1", "log", "log1p", "erfc"], ["scalar", "portable", "best"]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Is_within_a_few_ulps(string function, string path)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The expected values come from a Unix C library.");
        var random = new Random(1);
        double[] sizes =
        [
            .. Edges,
            .. Enumerable.Range(0, 60_000).Select(i => (i % 4) switch
            {
                0 => 2 * random.NextDouble(),
                1 => 30 * random.NextDouble(),
                2 => 750 * random.NextDouble(),
                _ => Math.Exp(1450 * random.NextDouble() - 742),
            }),
        ];
        double[] x = [.. sizes, .. sizes.Select(size => -size)];
        double[] actual = path == "scalar" ? [.. x.Select(value => Apply<Scalar>(function, value).Value)] : OnVectors(function, x, path);
        var exact = Marshal.GetDelegateForFunctionPointer<LibraryFunction>(
            NativeLibrary.GetExport(NativeLibrary.Load(OperatingSystem.IsMacOS() ? "libm.dylib" : "libm.so.6"), function));

        (double ulps, double at) = x.Zip(actual, (value, got) => (Ulps(exact(value), got), value)).Max();
        Assert.True(ulps <= (function == "erfc" ? 8 : 2), $"{ulps} ulps at {at:R}");
    }

    [Theory]
    [InlineData(0.5, 0)]
    [InlineData(0.025, 1.959963984540054)]
    [InlineData(1e-5, 4.264890793922825)]
    [InlineData(1e-20, 9.262340089798408)]
    [InlineData(1e-300, 37.0470962993612)]
    public void The_normal_quantile_matches_its_tables(double tail, double expected) =>
        Examples.AssertClose(expected, StandardNormal.TailQuantile<Scalar>(tail, Math.Log(tail)).Value, 1e-14);

    [Theory]
    [InlineData(0.05)]
    [InlineData(1)]
    [InlineData(7.3)]
    [InlineData(500)]
    public void Log_gamma_and_its_slope_match_MathNet(double a)
    {
        Examples.AssertClose(MathNet.Numerics.SpecialFunctions.GammaLn(a), GammaFunction.LogGamma<Scalar>(a).Value, 1e-13);
        Examples.AssertClose(MathNet.Numerics.SpecialFunctions.DiGamma(a), DerivativeTests.SlopeAt(a, GammaFunction.LogGamma), 1e-12);
    }

    private static T Apply<T>(string function, T x)
        where T : struct, IReal<T> => function switch
        {
            "exp" => Elementary.Exp(x),
            "expm1" => Elementary.Expm1(x),
            "log" => Elementary.Log(x),
            "log1p" => Elementary.Log1p(x),
            _ => ErrorFunction.Erfc(x),
        };

    private static double[] OnVectors(string function, double[] x, string path)
    {
        int stride = VectorLoop.Padded(x.Length);
        double[] table = new double[2 * stride];
        x.CopyTo(table, 0);
        VectorLoop.Compile(tape => tape.Write(1, Apply(function, tape[0])), path == "portable" ? new PortableInstructions() : null)
            .Run([], table, stride, stride, []);
        return table[stride..(stride + x.Length)];
    }

    private static double Ulps(double expected, double actual) =>
        expected.Equals(actual) ? 0
        : double.IsFinite(expected) && double.IsFinite(actual)
        ? Math.Abs(actual - expected) / (Math.BitIncrement(Math.Abs(expected)) - Math.Abs(expected))
        : double.PositiveInfinity;

    private delegate double LibraryFunction(double x);
}
