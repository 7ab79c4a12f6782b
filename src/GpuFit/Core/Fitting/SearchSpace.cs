using System.Runtime.InteropServices;
using GpuFit.Core.Models;
using GpuFit.Core.Optimizers;
using GpuFit.Core.Samples;
using GpuFit.Kernels;

namespace GpuFit.Core.Fitting;

/// <summary>One model on one sample as an optimizer sees it: a box of coordinates, and the map from them to parameters.</summary>
internal sealed class SearchSpace
{
    private readonly double[] held;
    private readonly Axis[] axes;
    private readonly IReadOnlyDictionary<string, double>? fixes;
    private readonly Extent extent;

    // The coordinates of second weights that share their room with the coordinate before them.
    private readonly int[] squeezed = [];

    /// <param name="model">The model.</param>
    /// <param name="likelihood">The sample and method.</param>
    /// <param name="fixes">Parameters to hold. Names that the model lacks are passed over.</param>
    /// <param name="extent">What the ranges follow, if not the likelihood's own readings.</param>
    public SearchSpace(Model model, Likelihood likelihood, IReadOnlyDictionary<string, double>? fixes = null, Extent? extent = null)
    {
        extent ??= likelihood.Extent;
        this.extent = extent;
        this.fixes = fixes;
        (Model, Likelihood) = (model, likelihood);
        IReadOnlyList<Parameter> parameters = model.Family.Parameters;
        held = new double[parameters.Count];
        List<int> slots = new(held.Length);
        List<Axis> searched = new(held.Length);
        for (int slot = 0; slot < held.Length; slot++)
        {
            string name = parameters[slot].Name;
            if (fixes?.TryGetValue(name, out held[slot]) == true)
            {
                HasFixes = true;
            }
            else if (model.Redundant is { } redundant && redundant.Name == name && fixes?.ContainsKey(redundant.AbsorbedBy) != true)
            {
                held[slot] = redundant.Value(extent);
            }
            else
            {
                Axis axis = model.Chart is not null && slot == SupportChart.Delta && fixes?.TryGetValue("xi", out double xi) == true
                    ? SupportChart.GapRange(extent, xi)
                    : (Weights.NarrowBesideHeld(model.Family, slot, fixes) ?? parameters[slot]).Range(extent);
                if (IsCentreOfPart(parameters[slot]))
                    axis = axis.From(likelihood.TruncatedAt!.Value);
                (held[slot], FreeParameters) = (axis.Low, FreeParameters + 1);
                if (axis.IsPinned)
                    continue;
                if (parameters[slot].IsSecondWeight && slots.Contains(slot - 1))
                    squeezed = [.. squeezed, slots.Count];
                slots.Add(slot);
                searched.Add(axis);
            }
        }
        (Slots, axes, Lower, Upper) = ([.. slots], [.. searched], new double[slots.Count], new double[slots.Count]);
        for (int i = 0; i < axes.Length; i++)
            (Lower[i], Upper[i]) = (axes[i].Lower, axes[i].Upper);
        (DeltaIsHeld, XiIsHeld) = (!slots.Contains(SupportChart.Delta), !slots.Contains(SupportChart.Xi));
    }

    public Model Model { get; }

    public Likelihood Likelihood { get; }

    public SearchEffort Effort { get; private init; } = new();

    /// <summary>Whether the ends of the support may pass the floor and the ceiling.</summary>
    public bool IsPastFloor => Leeways is not null;

    /// <summary>The parameter that each coordinate stands for.</summary>
    public int[] Slots { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>k of the information criteria: the coordinates, and the cuts that the readings set.</summary>
    public int FreeParameters { get; }

    public bool HasFixes { get; }

    /// <summary>Of a model with a <see cref="SupportChart"/>.</summary>
    public bool DeltaIsHeld { get; }

    public bool XiIsHeld { get; }

    /// <summary>The <see cref="Distance"/> within which two scouts are on their way to one optimum.</summary>
    public double Apart => Model is { Family: NormalGFamily, Terrain: Terrain.Peaks } ? Tolerances.ApartIfAbrupt : Tolerances.Apart;

    /// <summary>The length of the slopes that <see cref="Publish"/> leaves for <see cref="Pull"/>.</summary>
    public int SlopeCount => 3 * held.Length;

    // In a space past the floor: how far each coordinate may go past it, with the sign of that way, or else 0.
    private double[]? Leeways { get; init; }

    /// <summary>The same search, with the ends of the support free to pass the floor and the ceiling.</summary>
    public SearchSpace PastFloor()
    {
        // A rounded reading may have lain anywhere in its cell.
        Sample sample = Likelihood.Sample;
        Extent readings = Likelihood.Method == Method.Interval
            ? extent with { Min = sample.Edge(0), Max = sample.Edge(sample.Values.Length - 2) }
            : extent;
        return new(Model, Likelihood, fixes, readings.UpToReadings()) { Effort = Effort, Leeways = FindLeeways() };
    }

    /// <summary>The same search, as one of a model that holds some of what this one fixes.</summary>
    public SearchSpace RestateFor(Model holding, IReadOnlyDictionary<string, double>? otherFixes) =>
        new(holding, Likelihood, otherFixes, extent) { Effort = Effort, Leeways = Leeways };

    /// <summary>Whether an end of the support is at the floor or the ceiling. Given a gradient, it must also press on it.</summary>
    public bool IsHeldByFloor(double[] point, double[]? gradient = null)
    {
        if (Likelihood.Method == Method.Msp)
            return false;
        double[]? leeways = null;
        for (int i = 0; i < point.Length; i++)
        {
            if (Math.Min(Room(point, i, -1), Room(point, i, 1)) >= Tolerances.NearBound)
                continue;
            leeways ??= FindLeeways();
            int side = Math.Sign(leeways[i]);
            if (side != 0 && Room(point, i, side) < Tolerances.NearBound && (gradient is null || gradient[i] * side < 0))
                return true;
        }
        return false;
    }

    /// <summary>Whether an end of the support has passed the floor or the ceiling, and gone on to a reading.</summary>
    public bool TouchesReading(double[] point)
    {
        for (int i = 0; Leeways is { } leeways && i < point.Length; i++)
        {
            if (leeways[i] != 0 && Room(point, i, Math.Sign(leeways[i])) < Tolerances.AtReading * Math.Abs(leeways[i]))
                return true;
        }
        return false;
    }

    // Half of a normal lies above its mean. So for normal parts the rule of Clearance is a bound, along which a search can go on.
    private bool BoundsCentres => Likelihood.TruncatedAt is not null && HazardForManyCalms <= Math.Log(2)
        && Model.Family is MixtureFamily mixture && Array.TrueForAll(mixture.Baselines, part => part == Baselines.Normal);

    private double HazardForManyCalms => -3 * Math.Log(1 - Likelihood.Calms!.Share);

    /// <summary>The range of each parameter, in the kernel's order. One that is held has a single point.</summary>
    public void WriteRanges(Span<WarpedRange<Scalar>> ranges)
    {
        for (int slot = 0; slot < held.Length; slot++)
            ranges[slot] = new(0, 0, 0, 0, held[slot], held[slot]);
        for (int i = 0; i < axes.Length; i++)
            ranges[Slots[i]] = axes[i].Range;
    }

    /// <summary>The coordinates of given parameters, or of the nearest in range.</summary>
    public double[] Locate(ReadOnlySpan<double> parameters)
    {
        Span<double> values = stackalloc double[held.Length];
        held.CopyTo(values);
        foreach (int slot in Slots)
            values[slot] = parameters[slot];
        Model.Chart?.ToSearched(values, DeltaIsHeld, XiIsHeld);
        foreach (int i in squeezed)
            values[Slots[i]] = Weights.Stretch(values[Slots[i]], values[Slots[i - 1]]);
        double[] point = new double[axes.Length];
        for (int i = 0; i < point.Length; i++)
            point[i] = axes[i].Coordinate(values[Slots[i]]);
        return point;
    }

    /// <summary>A coordinate from a scout, whose bounds were rounded to its own precision.</summary>
    public double Snap(int i, double t) =>
        t < Lower[i] + Tolerances.OnSingleBound ? Lower[i] : t > Upper[i] - Tolerances.OnSingleBound ? Upper[i] : t;

    /// <summary>The largest difference in any coordinate, with a mixture's components in whichever order is nearer.</summary>
    public double Distance(double[] a, double[] b)
    {
        double plain = 0;
        for (int i = 0; i < a.Length; i++)
            plain = Math.Max(plain, Math.Abs(a[i] - b[i]));
        if (HasFixes || a.Length < held.Length || Model.Family is not MixtureFamily mixture)
            return plain;
        double nearest = plain;
        foreach (int[] sources in mixture.OtherSources)
        {
            // A swap negates the logit of one weight. Two weights have no such rule, and follow from the parts closely enough.
            double reordered = mixture.PartCount == 2 ? Math.Abs(a[0] + b[0]) : 0;
            for (int i = mixture.PartCount - 1; i < a.Length; i++)
                reordered = Math.Max(reordered, Math.Abs(a[i] - b[sources[i]]));
            nearest = Math.Min(nearest, reordered);
        }
        return nearest;
    }

    /// <summary>The point at given shares of each coordinate's usual range.</summary>
    public double[] Scatter(ReadOnlySpan<double> shares)
    {
        double[] point = new double[axes.Length];
        for (int i = 0; i < point.Length; i++)
            point[i] = axes[i].UsualLow + shares[i] * (axes[i].UsualHigh - axes[i].UsualLow);
        return point;
    }

    public double[] Parameters(double[] point)
    {
        double[] parameters = new double[held.Length];
        Publish(point, parameters, stackalloc double[SlopeCount]);
        return parameters;
    }

    /// <summary>Writes the parameters at a point, and their slopes in its coordinates.</summary>
    public void Publish(double[] point, Span<double> parameters, Span<double> slopes)
    {
        for (int slot = 0; slot < held.Length; slot++)
            parameters[slot] = held[slot];
        for (int i = 0; i < axes.Length; i++)
            parameters[Slots[i]] = axes[i].Value(point[i], out slopes[i]);
        foreach (int i in squeezed)
        {
            Scalar weight = Weights.Squeeze<Scalar>(parameters[Slots[i]], parameters[Slots[i - 1]], out Scalar inOwn, out Scalar inFirst);
            parameters[Slots[i]] = weight.Value;
            slopes[i] *= inOwn.Value;
            slopes[held.Length + i] = slopes[i - 1] * inFirst.Value;
        }
        Span<Scalar> ofChart = MemoryMarshal.Cast<double, Scalar>(slopes[held.Length..]);
        Model.Chart?.ToPublished(
            MemoryMarshal.Cast<double, Scalar>(parameters), DeltaIsHeld, XiIsHeld, ofChart[..held.Length], ofChart[held.Length..]);
    }

    /// <summary>The chain rule: a gradient in the parameters, times a factor, as a gradient in the coordinates.</summary>
    public void Pull(ReadOnlySpan<double> inParameters, ReadOnlySpan<double> slopes, double factor, Span<double> inCoordinates)
    {
        for (int i = 0; i < axes.Length; i++)
        {
            int slot = Slots[i];
            double sum = Model.Chart is null ? inParameters[slot]
                : (slot is SupportChart.Delta or SupportChart.Xi ? 0 : inParameters[slot])
                    + inParameters[SupportChart.Delta] * slopes[held.Length + slot]
                        + inParameters[SupportChart.Xi] * slopes[2 * held.Length + slot];
            inCoordinates[i] = factor * slopes[i] * sum;
        }
        foreach (int i in squeezed)
            inCoordinates[i - 1] += factor * slopes[held.Length + i] * inParameters[Slots[i]];
    }

    /// <summary>The width of a mixture's narrowest part, as a share of the least allowed. A part that hides is under 1 too.</summary>
    public double Width(double[] point)
    {
        Span<double> parameters = stackalloc double[held.Length];
        Publish(point, parameters, stackalloc double[SlopeCount]);
        double width = Model.Family.NarrowestPart(parameters);
        return width < double.PositiveInfinity ? Math.Min(width / Likelihood.Sample.NarrowestPart, Clearance(parameters)) : width;
    }

    /// <summary>
    /// Under 1 if a part hides below the edge of a truncated likelihood, where no reading fixes its shape or its weight. Half of each
    /// part must lie above the edge; where calms are many, the cube of the share of the readings that do.
    /// </summary>
    public double Clearance(ReadOnlySpan<double> parameters)
    {
        if (Likelihood.TruncatedAt is not { } edge || BoundsCentres)
            return double.PositiveInfinity;
        double hazard = Math.Max(Math.Log(2), HazardForManyCalms);
        double lowest = Model.Family.LowestPartQuantile(parameters, hazard);
        return 1 + 2 * (lowest - edge) / Likelihood.Sample.Sd;
    }

    public bool IsCollapsed(double[] point) => Width(point) < 1;

    /// <summary>The point that one step of EM leads to. The model must be a mixture that has such a step.</summary>
    public void Maximize(Trial from, double[] next)
    {
        Span<double> parameters = stackalloc double[held.Length], slopes = stackalloc double[SlopeCount],
            gradient = stackalloc double[held.Length];
        Publish(from.Point, parameters, slopes);
        var mixture = (MixtureFamily)Model.Family;

        // The readings that truncation lost are missing data, and the gradient is shared among them too (McLachlan and Jones, 1988).
        double seen = Likelihood.TruncatedAt is { } edge ? Math.Exp(-Integrals.HazardAt(Model.Family, parameters.ToArray(), edge)) : 1;
        for (int i = 0; i < axes.Length; i++)
        {
            bool isBlocked = from.Gradient[i] > 0 ? from.Point[i] <= Lower[i] : from.Point[i] >= Upper[i];
            bool isWeight = Slots[i] < mixture.PartCount - 1;
            gradient[Slots[i]] = (isBlocked && !isWeight) || slopes[i] == 0 ? 0 : -seen * from.Gradient[i] / slopes[i];
        }
        foreach (int i in squeezed)
            gradient[Slots[i - 1]] -= gradient[Slots[i]] * slopes[held.Length + i] / slopes[i - 1];
        mixture.Maximize(parameters, gradient);
        Locate(parameters).CopyTo(next, 0);
    }

    private bool IsCentreOfPart(Parameter parameter) => BoundsCentres && parameter.Allowed == Parameter.Domain.Any;

    private double Room(double[] point, int i, int side) => side < 0 ? point[i] - Lower[i] : Upper[i] - point[i];

    // A bound that moves with the floor or the ceiling is one that the readings set.
    private double[] FindLeeways()
    {
        var wider = new SearchSpace(Model, Likelihood, fixes, extent.UpToReadings());
        double[] leeways = new double[axes.Length];
        for (int i = 0; i < leeways.Length; i++)
            leeways[i] = wider.Lower[i] < Lower[i] ? wider.Lower[i] - Lower[i] : wider.Upper[i] - Upper[i];
        return leeways;
    }
}
