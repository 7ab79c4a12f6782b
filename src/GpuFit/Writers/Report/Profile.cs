using GpuFit.Writers.Atlas;
using GpuFit.Writers.Figures;
using GpuFit.Writers.Storage;
using MathNet.Numerics.Statistics;
using OxyPlot;
using static System.FormattableString;

namespace GpuFit.Writers.Report;

/// <summary>Mean speed against height, beside the power law of the shear that was measured.</summary>
/// <param name="Name">The mast, grid point or grid.</param>
/// <param name="Means">Each speed in m/s, across, at its height in metres.</param>
/// <param name="Shear">The exponent.</param>
/// <param name="ShearLabel">What that is of.</param>
internal sealed record Profile(string Name, List<DataPoint> Means, double Shear, string ShearLabel = "measured shear")
{
    private const int Steps = 40;

    /// <summary>Null unless the levels of a mast have two heights.</summary>
    public static Profile? Of(List<MastLevel> levels) => levels.Exists(level => level.Height != levels[0].Height)
        ? new(levels[0].Mast.Name, levels.ConvertAll(level => new DataPoint(level.Mean, level.Height)), levels[0].Mast.Shear)
        : null;

    /// <summary>That of the mast or grid point that a station belongs to.</summary>
    public static Profile? Around(StoredStation station, List<StoredStation> all) => MastLevel.Of(station.Whole.Read()) is { } own
        ? Of([.. all.Where(other => MastLevel.MayShareMast(station.Whole.Name, other.Whole.Name))
            .Select(other => MastLevel.Of(other.Whole.Read())).OfType<MastLevel>().Where(level => level.Mast == own.Mast)])
        : null;

    /// <summary>One for each grid with several heights. With a hub height there are none, since every stored mean is at the hub.</summary>
    public static IEnumerable<Profile> OfGrids(List<GridAtlas> atlases, RunSettings settings)
    {
        int mean = SeriesFigures.StoredIndex(EnergyFigure.MeanSpeed.Key);
        int shear = SeriesFigures.StoredIndex("shear");
        foreach (GridAtlas atlas in atlases.Where(atlas => atlas.IsByHeight && atlas.Layers.Count > 1 && settings.HubHeight is null))
        {
            // Only the points that have every height, so that the means are of one area.
            var cells = atlas.Points.Select(point => (point.Cell, Figures: point.Station.Whole.ReadFigures()))
                .Select(point => (point.Cell, Mean: point.Figures[mean], Shear: point.Figures[shear]))
                .Where(level => double.IsFinite(level.Mean + level.Shear))
                .GroupBy(level => level.Cell, (_, levels) => levels.ToArray())
                .Where(levels => levels.Length == atlas.Layers.Count).ToList();
            if (cells.Count == 0)
                continue;
            yield return new(
                $"Average of {Words.Count(cells.Count, "grid point")}",
                [.. atlas.Layers.Select((layer, i) => new DataPoint(cells.Average(levels => levels[i].Mean), layer.Height!.Value))],
                cells.Select(levels => levels[0].Shear).Median(),
                "median shear");
        }
    }

    /// <summary>The law goes through the centre of the means, in their logs. Only its slope was measured.</summary>
    public Html ToHtml()
    {
        double top = 1.12 * Means.Max(mean => mean.Y);
        List<DataPoint> windy = Means.FindAll(mean => mean.X > 0);
        double atOneMetre = windy.Select(mean => mean.X / Math.Pow(mean.Y, Shear)).GeometricMean();
        Chart chart = new Chart($"Profile: {Name}", Chart.Half, 260)
            .Across("Mean speed (m/s)", 0, Math.Max(1.15 * Means.Max(mean => mean.X), 1)).Up("Height (m)", 0, top);
        IEnumerable<double> heights = Enumerable.Range(1, Steps).Select(i => top * Math.Pow((double)i / Steps, 2));
        chart.Line(heights.Select(height => new DataPoint(atOneMetre * Math.Pow(height, Shear), height)), Palette.Pen(0), thickness: 1.6);
        chart.Dots(Means, Palette.Ink, radius: 3.5);
        chart.KeyDot("readings", Palette.Ink);
        chart.KeyLine(Invariant($"{ShearLabel} {Shear:F3}"), Palette.Pen(0));
        return chart.ToHtml();
    }
}

/// <summary>One height of a mast or grid point, with the mean of its readings there, calms included.</summary>
internal sealed record MastLevel(Mast Mast, double Height, double Mean)
{
    /// <summary>Null for a series without a measured shear.</summary>
    public static MastLevel? Of(SeriesResult series)
    {
        if (series is not { Shear: { } shear, Origin: { Height: > 0 and double height } origin, Data: var data })
            return null;
        string name = SeriesName.Site(series.Name) ?? Path.GetFileName(series.Sources is [var file, ..] ? file : "");
        double mean = (data.Mean ?? 0) * data.N / Math.Max(data.N + data.Calms, 1);
        return new(new(name, shear.Exponent, origin.Latitude, origin.Longitude), height, mean);
    }

    /// <summary>By their names alone, so that the series of a large grid need not all be read.</summary>
    public static bool MayShareMast(string one, string other) => SeriesName.Site(one) == SeriesName.Site(other);
}

/// <summary>Results do not name a series' mast, but its heights share all of these, and the exponent to its last digit.</summary>
internal sealed record Mast(string Name, double Shear, double? Latitude, double? Longitude);
