namespace GpuFit.Writers.Figures;

/// <summary>Reads a figure for the maps and the digest from a series' stored doubles, and prefers its year-round twin.</summary>
internal sealed class KeyFigure(Quantity quantity)
{
    private readonly int index = SeriesFigures.StoredIndex(quantity.Key);
    private readonly int yearRoundIndex = SeriesFigures.StoredIndex(SeriesFigures.YearRoundKey(quantity.Key));

    public Quantity Quantity => quantity;

    /// <summary>Those that a run has.</summary>
    public static KeyFigure[] List(RunSettings settings)
    {
        List<Figure<SeriesResult>> figures = settings.IsWind
            ? SeriesFigures.List(Shown.Maps, settings)
            : ValueFigures.All.FindAll(figure => SeriesFigures.StoredIndex(figure.Key) >= 0);
        return [.. figures.ConvertAll(figure => new KeyFigure(figure))];
    }

    /// <summary>What a reader must know of them all.</summary>
    public static string Basis(RunSettings settings) =>
        "Speed and power are year-round where a record has every month, with calms as no wind"
        + (settings.HubHeight is { } hub ? $", and extrapolated to {Words.Exact(hub)} m." : ".")
        + " A and k are WAsP's, at the height of the readings.";

    /// <summary>Its value as a reader sees it, out of all the stored figures of a series.</summary>
    public double? Read(double[] stored)
    {
        bool isYearRound = yearRoundIndex >= 0 && double.IsFinite(stored[yearRoundIndex]);
        return Figure.Finite(quantity.Unit.Factor * stored[isYearRound ? yearRoundIndex : index]);
    }
}
