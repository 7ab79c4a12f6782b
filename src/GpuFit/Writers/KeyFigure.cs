using GpuFit.Writers.Atlas;

namespace GpuFit.Writers;

/// <summary>One of the few figures by which maps and digests show many series at once.</summary>
/// <param name="Name">Its name among the figures of <see cref="AtlasFigure"/>.</param>
/// <param name="Label">Its name for a reader.</param>
/// <param name="Unit">What it is shown in.</param>
/// <param name="Decimals">How many are shown.</param>
internal sealed record KeyFigure(string Name, string Label, string Unit, int Decimals)
{
    private readonly int index = AtlasFigure.IndexOf(Name);

    /// <summary>Where the figure stands that is shown in its place, for a series that has it.</summary>
    private int Preferred { get; init; } = AtlasFigure.IndexOf(Name);

    /// <summary>It is at the hub height, where the run has one.</summary>
    public bool IsAtHub => Preferred != index;

    /// <summary>Those that a run has.</summary>
    public static KeyFigure[] Of(RunSettings settings) =>
    [
        OfEnergy("mean_speed", "Mean speed", "m/s", 2),
        OfEnergy("power_density", "Power density", "W/m²", 0),
        .. settings.PowerCurve is null ? [] : new KeyFigure[] { OfEnergy("capacity_factor", "Capacity factor", "%", 1) },
        new("wasp_a", "WAsP Weibull A", "m/s", 2),
        new("wasp_k", "WAsP Weibull k", "", 2),
    ];

    /// <summary>What a reader must know of them all.</summary>
    public static string Basis(RunSettings settings) =>
        "Speed and power are year-round where a record has every month, with calms as no wind"
        + (settings.HubHeight is { } hub ? $", and extrapolated to {Words.Exact(hub)} m." : ".")
        + " A and k are WAsP's, at the height of the readings.";

    /// <summary>Its value in <see cref="Unit"/>, out of all the figures of a series.</summary>
    public double? In(double[] figures)
    {
        double value = double.IsFinite(figures[Preferred]) ? figures[Preferred] : figures[index];
        return Figure.Finite(Unit == "%" ? 100 * value : value);
    }

    private static KeyFigure OfEnergy(string name, string label, string unit, int decimals) =>
        new(name, label, unit, decimals) { Preferred = AtlasFigure.IndexOf("year_round_" + name) };
}
