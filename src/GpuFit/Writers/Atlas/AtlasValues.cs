using GpuFit.Wind.Groups;
using GpuFit.Writers.Figures;
using GpuFit.Writers.Storage;

namespace GpuFit.Writers.Atlas;

/// <summary>
/// Turns an atlas's stations, which are stored one after another, into an array over layers and cells for each group and figure. It
/// does so a block of cells at a time, so each station is read once and memory does not grow with the grid.
/// </summary>
internal sealed class AtlasValues(GridAtlas atlas, RunSettings settings)
{
    /// <summary>NetCDF's usual fill values.</summary>
    public const double NoFigure = 9.969209968386869e36;
    public const short NoModel = -32767;

    private const int MostValuesInBlock = 1 << 20;

    private static readonly int Frequency = SeriesFigures.StoredIndex(SeriesFigures.Frequency.Key);

    /// <summary>The whole series, and then the groups of each kind in their natural order.</summary>
    public List<string> Groups { get; } =
    [
        SeriesResult.Whole,
        .. atlas.Points.Select(point => point.Station.Groups).Distinct().SelectMany(groups => groups.Skip(1)).Distinct()
            .GroupBy(GroupNames.Prefix).SelectMany(kind => kind.OrderBy(SeasonNumber).ThenBy(name => name, StringComparer.Ordinal)),
    ];

    /// <summary>The numbers of the figures that any whole series has, and that of the frequency if there are sectors.</summary>
    public HashSet<int> FiguresPresent()
    {
        HashSet<int> present = Groups.Skip(1).Any(IsSector) ? [Frequency] : [];
        foreach (GridPoint point in atlas.Points)
        {
            double[] figures = point.Station.Whole.ReadFigures();
            for (int i = 0; i < figures.Length; i++)
            {
                if (!double.IsNaN(figures[i]))
                    present.Add(i);
            }
        }
        return present;
    }

    /// <summary>The values of some figures, and the chosen models. Each block takes over the memory of the one before.</summary>
    public IEnumerable<AtlasBlock> Gather(int[] figures)
    {
        StoredStation?[] stations = PlaceStations();
        int room = Math.Clamp(MostValuesInBlock / (Groups.Count * Math.Max(figures.Length, 1)), 1, stations.Length);
        var block = new AtlasBlock(Groups.Count, figures.Length, room);
        Dictionary<string, int> groups = Groups.Index().ToDictionary(group => group.Item, group => group.Index);
        List<string> models = [.. settings.Models];
        short Number(string? model) => model is not null && models.IndexOf(model) is >= 0 and int number ? (short)number : NoModel;
        int[] sectors = [.. Enumerable.Range(1, Groups.Count - 1).Where(group => IsSector(Groups[group]))];
        int frequency = Array.IndexOf(figures, Frequency);

        void Add(StoredStation station, int at)
        {
            int index = 0;
            bool hasSectors = false;
            foreach (SeriesSummary series in station.Summarise())
            {
                int group = index == 0 ? 0 : groups[station.Groups[index]];
                index++;
                block.Recommended[group][at] = Number(series.Recommended);
                block.Best[group][at] = Number(series.Best);
                double[][] arrays = block.Figures[group];
                for (int i = 0; i < figures.Length; i++)
                    arrays[i][at] = double.IsNaN(series.Figures[figures[i]]) ? NoFigure : series.Figures[figures[i]];
                hasSectors |= !double.IsNaN(series.Figures[Frequency]);
            }

            // A sector that the wind never came from has no series, but its frequency is known.
            foreach (int sector in hasSectors ? sectors : [])
            {
                if (block.Figures[sector][frequency][at] == NoFigure)
                    block.Figures[sector][frequency][at] = 0;
            }
        }

        for (int start = 0; start < stations.Length; start += room)
        {
            block.Reset(start, Math.Min(room, stations.Length - start));
            for (int at = 0; at < block.Length; at++)
            {
                if (stations[start + at] is { } station)
                    Add(station, at);
            }
            yield return block;
        }
    }

    // Every other kind of group has names that sort.
    private static int SeasonNumber(string group) =>
        Enumerable.Range(0, Seasons.Count).FirstOrDefault(season => Seasons.Name(season) == GroupNames.Label(group));

    private bool IsSector(string group) => GroupNames.IsOf(group, Grouping.Sector, settings.Groupings);

    private StoredStation?[] PlaceStations()
    {
        int cells = atlas.Grid.Rows * atlas.Grid.Columns;
        var stations = new StoredStation?[checked(atlas.Layers.Count * cells)];
        foreach ((int layer, GridLayer points) in atlas.Layers.Index())
        {
            foreach ((StoredStation station, int cell) in points.Points)
                stations[layer * cells + cell] = station;
        }
        return stations;
    }
}
