using GpuFit.Core.Devices;
using GpuFit.Core.Fitting;
using GpuFit.Core.Models;
using GpuFit.Kernels;
using GpuFit.Wind.Energy;

namespace GpuFit.Core.Uncertainty;

/// <summary>
/// Each refit's mean speed, mean cube and mean power. All three are integrals of its survival function, which a lane sums at the
/// nodes of one rule, made to suit the fit to the series. A refit with a heavy tail is left to the host.
/// </summary>
internal sealed class EnergyMeasure : ReplicateMeasure
{
    public const int Mean = 0, MeanCube = 1, Kilowatts = 2;

    // A node's row: its weight in the mean, x, log x, and its weights in the mean cube, in the power and in the farthest panels' cube.
    private const int Columns = 6;
    private const int OuterPanels = 6, FarPanels = 2;
    private const double OuterGrowth = 1.7, MostFarShare = 1e-5;

    // The panels' edges, as cumulative hazards of the fit or of each of its parts.
    private static readonly double[] Hazards = [1e-7, 1e-4, 5e-3, 0.05, 0.25, 0.7, 1.5, 3, 6, 12];

    // Gauss and Legendre's rule of four points, on (0, 1).
    private static readonly double[] Places = [0.0694318442029737, 0.3300094782075719, 0.6699905217924281, 0.9305681557970263];
    private static readonly double[] Weights = [0.1739274225687269, 0.3260725774312731, 0.3260725774312731, 0.1739274225687269];

    private readonly EnergyGauge gauge;
    private readonly double? above;

    /// <param name="fit">The fit to the series.</param>
    /// <param name="gauge">Its turbine and hub.</param>
    /// <param name="above">The edge, if the likelihood is truncated.</param>
    public EnergyMeasure(Distribution fit, EnergyGauge gauge, double? above = null)
    {
        (this.gauge, this.above) = (gauge, above);
        List<double> edges = Edges(fit.Model.Family, fit.Values, above), rows = [];
        void Add(double x, double ofMean, double ofCube, double ofPower, bool isFar) =>
            rows.AddRange([ofMean, x, x > 0 ? Math.Log(x) : Logged<Scalar>.LogZero, ofCube, ofPower, isFar ? ofCube : 0]);

        // E X = a + the integral of S from a, where S(a) = 1.
        if (edges[0] < 0)
            Add(edges[0], edges[0], 0, 0, isFar: false);
        for (int panel = 1; panel < edges.Count; panel++)
        {
            for (int i = 0; i < Places.Length; i++)
            {
                double width = edges[panel] - edges[panel - 1], x = edges[panel - 1] + Places[i] * width, weight = Weights[i] * width;
                Add(x, weight, x > 0 ? 3 * x * x * weight : 0, 0, isFar: panel >= edges.Count - FarPanels);
            }
        }
        for (int i = 0; i < gauge.Nodes.Length; i++)
            Add(gauge.Nodes[i], 0, 0, gauge.Weights[i], isFar: false);
        Table = [.. rows];
    }

    public override int Figures => 3;

    public override double[] Table { get; }

    public static LaneKernel KernelOf(ScoutKernels kernels) =>
        kernels.Kernel("energy", name => new(name, repeats: false, new LaneFormula(kernels.Precision, tape => Record(tape, kernels))));

    public override LaneKernel[] Kernels(ScoutKernels kernels, ReplicateRows rows) => [KernelOf(kernels)];

    public override void Run(Lanes lanes, ScoutKernels kernels, in DrawPlan plan, int table)
    {
        int header = plan.Slots.End + ScoutSlots.Rows, nodes = Table.Length / Columns;
        lanes.Fill(header, [nodes, table]);
        lanes.Run(KernelOf(kernels), plan.Slots.End, new(header, Columns, IsShared: true), new(nodes));
    }

    public override void OnHost(Estimate estimate, Span<double> figures)
    {
        var distribution = new Distribution(estimate.Space.Model, estimate.Parameters!);
        figures[Mean] = distribution.MeanAbove(above);
        figures[MeanCube] = distribution.PowerDensityAbove(above, airDensity: 2);
        figures[Kilowatts] = gauge.MeanPower(distribution, above);
    }

    private static List<double> Edges(Family family, double[] p, double? above)
    {
        List<double> edges = [0];
        foreach (double h in Hazards)
            edges.AddRange(family is TwoPartFamily two ? [two.PartQuantile(p, 0, h), two.PartQuantile(p, 1, h)] : [family.Quantile(p, h)]);

        // Where a density ends abruptly, the replicates' own ends lie just inside, and narrow panels keep their kinks small.
        double end = family.Support(p).End, last = edges[^3];
        for (double share = 0.5; share > 0.01 && double.IsFinite(end); share /= 2)
            edges.Add(end - share * (end - last));
        if (above is { } calmEdge)
            edges = [0, calmEdge, .. edges.FindAll(edge => edge > calmEdge)];
        edges.RemoveAll(edge => !(Math.Abs(edge) < 1e9));
        edges.Sort();

        // Beyond the fit's own reach, panels grow, for the replicates that go further.
        double width = (edges[^1] - edges[0]) / 4;
        for (int i = 0; i < OuterPanels; i++, width *= OuterGrowth)
        {
            edges.Add(edges[^1] + width);
            if (family.GoesBelowZero && above is null)
                edges.Insert(0, edges[0] - width);
        }
        return edges;
    }

    private static void Record(Tape tape, ScoutKernels kernels)
    {
        Symbol[] parameters = kernels.Publish(tape, tape.Parameters(kernels.Slots.Point, kernels.Slots.Size)).Parameters;
        Symbol hazard = kernels.CumulativeHazard(tape, parameters, new(tape[1], tape[2])).Value;
        Symbol Integral(int weights) => tape.Total(tape[weights] * Elementary.Exp(-hazard));
        Symbol verdict = Symbol.IfLess(Integral(5), MostFarShare * Integral(3), Measured, Unmeasured);
        Report(tape, kernels.Slots, verdict, parameters, [Integral(0), Integral(3), Integral(4)]);
    }
}
