using GpuFit.Core.Devices;
using GpuFit.Core.Fitting;
using GpuFit.Core.Models;
using GpuFit.Kernels;

namespace GpuFit.Wind.Energy;

/// <summary>
/// Each refit's mean speed, mean cube and mean power. By parts, all three are integrals of its survival function S from zero up:
/// E X = the integral of S, E X³ = that of 3 x² S, and E P(X) = that of P' S.
/// A lane sums them at the nodes of one rule, made to suit the fit to the series. A refit with a heavy tail is left to the host.
/// </summary>
internal sealed class EnergyMeasure : ReplicateMeasure
{
    public const int Mean = 0, MeanCube = 1, Kilowatts = 2;

    // A node's row holds its speed, and its weight in each integral. The last integral is the farthest panels' part of the mean cube.
    private const int InMean = 0, Speed = 1, LogSpeed = 2, InCube = 3, InPower = 4, InFarCube = 5, Columns = 6;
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
        this.gauge = gauge;
        this.above = above;
        List<double> edges = PlacePanels(fit.Model.Family, fit.Values, above);
        List<double> rows = [];
        void AddNode(double x, double inMean = 0, double inCube = 0, double inPower = 0, bool isFar = false) =>
            rows.AddRange([inMean, x, x > 0 ? Math.Log(x) : Logged<Scalar>.LogZero, inCube, inPower, isFar ? inCube : 0]);

        for (int panel = 1; panel < edges.Count; panel++)
        {
            double width = edges[panel] - edges[panel - 1];
            for (int i = 0; i < Places.Length; i++)
            {
                double x = edges[panel - 1] + Places[i] * width;
                double weight = Weights[i] * width;
                AddNode(x, inMean: weight, inCube: 3 * x * x * weight, isFar: panel >= edges.Count - FarPanels);
            }
        }
        for (int i = 0; i < gauge.Nodes.Length; i++)
            AddNode(gauge.Nodes[i], inPower: gauge.Weights[i]);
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
        figures[MeanCube] = distribution.MeanCubeAbove(above);
        figures[Kilowatts] = gauge.MeanPower(distribution, above);
    }

    private static List<double> PlacePanels(Family family, double[] p, double? above)
    {
        if (family is HeldFamily held)
            return PlacePanels(held.Parent, held.Expand(p), above);
        List<double> edges = [0];
        foreach (double hazard in Hazards)
        {
            if (family is not PartedFamily parted)
            {
                edges.Add(family.Quantile(p, hazard));
                continue;
            }
            for (int part = 0; part < parted.PartCount; part++)
                edges.Add(parted.PartQuantile(p, part, hazard));
        }

        // Where a density ends abruptly, the replicates' own ends lie just inside, and narrow panels keep their kinks small.
        double end = family.Support(p).End, last = edges[^3];
        for (double share = 0.5; share > 0.01 && double.IsFinite(end); share /= 2)
            edges.Add(end - share * (end - last));
        if (above is { } calmEdge)
            edges = [0, calmEdge, .. edges.FindAll(edge => edge > calmEdge)];
        edges.RemoveAll(edge => edge is not (>= 0 and < 1e9));
        edges.Sort();

        // Beyond the fit's own reach, panels grow, for the replicates that go further.
        double width = (edges[^1] - edges[0]) / 4;
        for (int i = 0; i < OuterPanels; i++, width *= OuterGrowth)
            edges.Add(edges[^1] + width);
        return edges;
    }

    private static void Record(Tape tape, ScoutKernels kernels)
    {
        Symbol[] parameters = kernels.Publish(tape, tape.Parameters(kernels.Slots.Point, kernels.Slots.Size)).Parameters;
        Symbol hazard = kernels.CumulativeHazard(tape, parameters, new(tape[Speed], tape[LogSpeed])).Value;
        Symbol Integrate(int weights) => tape.Total(tape[weights] * Elementary.Exp(-hazard));

        // If the farthest panels still hold much of the mean cube, the tail goes on beyond them, and the host must take it.
        Symbol farCube = Integrate(InFarCube);
        Symbol meanCube = Integrate(InCube);
        Symbol verdict = Symbol.IfLess(farCube, MostFarShare * meanCube, Measured, Unmeasured);

        Symbol mean = Integrate(InMean);
        Symbol kilowatts = Integrate(InPower);
        Report(tape, kernels.Slots, verdict, parameters, [mean, meanCube, kilowatts]);
    }
}
