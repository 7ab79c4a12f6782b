using GpuFit.Kernels;

namespace GpuFit.Core.Models;

/// <summary>log F and log S of one model after another at a fixed set of points, on the vector units.</summary>
internal sealed class Tails
{
    /// <summary>The columns of <see cref="Cells"/>, where log x follows x. The caller may keep others after these.</summary>
    public const int X = 0, LogCdf = 2, LogSurvival = 3, Spare = 4;

    private static readonly Lazy<VectorLoop> Truncate = new(() => VectorLoop.Compile(RecordTruncation));

    private readonly Tails? edge;

    /// <param name="x">The points.</param>
    /// <param name="memory">Room for every column, if the caller has some.</param>
    /// <param name="above">A speed that the wind is known to exceed, if F and S are to be of that wind alone.</param>
    public Tails(ReadOnlySpan<double> x, double[]? memory = null, double? above = null)
    {
        edge = above is { } speed ? new([speed]) : null;
        Stride = VectorLoop.Padded(Math.Max(x.Length, 1));
        Cells = memory ?? new double[Spare * Stride];
        Table.FillLogged(Cells, Stride, x.IsEmpty ? [1] : x);
    }

    public double[] Cells { get; }

    public int Stride { get; }

    public Span<double> Column(int index) => Cells.AsSpan(index * Stride, Stride);

    public void Compute(Family family, ReadOnlySpan<double> parameters)
    {
        Run(family.Compiled.Tails, parameters, []);
        if (edge is null)
            return;
        edge.Compute(family, parameters);
        Run(Truncate.Value, edge.Column(LogSurvival)[..1], []);
    }

    public void Run(VectorLoop loop, ReadOnlySpan<double> parameters, Span<double> results) =>
        loop.Run(parameters, Cells, Stride, Stride, results);

    public double Cdf(int point) => Math.Exp(Cells[LogCdf * Stride + point]);

    public double Survival(int point) => Math.Exp(Cells[LogSurvival * Stride + point]);

    // S(x) / S(edge), and 1 below the edge.
    private static void RecordTruncation(Tape tape)
    {
        var hazard = Logged<Symbol>.Of(Symbol.AtLeast(tape.Parameter(0) - tape[LogSurvival], 0));
        tape.Write(LogCdf, -hazard.FlipValue());
        tape.Write(LogSurvival, -hazard.Value);
    }
}
