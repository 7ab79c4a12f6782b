using GpuFit.Wind.Groups;
using GpuFit.Writers.Storage;

namespace GpuFit.Writers.Atlas;

/// <summary>
/// Turns an atlas's series, which are stored one after another, into an array over layers and cells for each group and figure.
/// </summary>
internal sealed class AtlasValues(GridAtlas atlas)
{
    /// <summary>NetCDF's usual fill values.</summary>
    public const double NoFigure = 9.969209968386869e36;
    public const short NoModel = -32767;

    /// <summary>One pass over the series gathers as many figures as fit in 64 MB.</summary>
    private const int MostValuesInPass = 8 << 20;

    private readonly int cells = atlas.Grid.Rows * atlas.Grid.Columns;
    private (int Group, int FirstFigure, double[][] Arrays) gathered = (-1, 0, []);

    /// <summary>The whole series, and then the groups of each kind in their natural order.</summary>
    public List<string> Groups { get; } =
    [
        SeriesResult.Whole,
        .. atlas.Points.SelectMany(point => point.Station.Groups).Select(group => group.Group).Distinct().GroupBy(GroupNames.Prefix)
            .SelectMany(kind => kind.OrderBy(SeasonNumber).ThenBy(name => name, StringComparer.Ordinal)),
    ];

    private int Length => checked(atlas.Layers.Count * cells);

    /// <summary>The numbers of the figures that any whole series has.</summary>
    public HashSet<int> FiguresPresent()
    {
        HashSet<int> present = [];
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

    /// <summary>One of a list of figures. It is quickest to ask for them in order, group after group.</summary>
    public double[] Figure(int group, List<int> figures, int index)
    {
        if (group != gathered.Group || index < gathered.FirstFigure || index >= gathered.FirstFigure + gathered.Arrays.Length)
            gathered = (group, index, Gather(group, [.. figures.Skip(index).Take(Math.Max(1, MostValuesInPass / Length))]));
        return gathered.Arrays[index - gathered.FirstFigure];
    }

    /// <summary>The place in a list of models of the one that each series names.</summary>
    public short[] Model(int group, List<string> models, Func<StoredSeries, string?> choice)
    {
        short[] numbers = Filled(NoModel);
        foreach ((int position, StoredSeries series) in SeriesOf(group))
        {
            if (choice(series) is { } model && models.IndexOf(model) is >= 0 and int number)
                numbers[position] = (short)number;
        }
        return numbers;
    }

    // Every other kind of group has names that sort.
    private static int SeasonNumber(string group) =>
        Enumerable.Range(0, Seasons.Count).FirstOrDefault(season => Seasons.Name(season) == GroupNames.Label(group));

    private double[][] Gather(int group, int[] wanted)
    {
        double[][] arrays = Array.ConvertAll(wanted, _ => Filled(NoFigure));
        foreach ((int position, StoredSeries series) in SeriesOf(group))
        {
            double[] figures = series.ReadFigures();
            for (int i = 0; i < wanted.Length; i++)
                arrays[i][position] = double.IsNaN(figures[wanted[i]]) ? NoFigure : figures[wanted[i]];
        }
        return arrays;
    }

    private T[] Filled<T>(T value)
    {
        var array = new T[Length];
        Array.Fill(array, value);
        return array;
    }

    private IEnumerable<(int Position, StoredSeries Series)> SeriesOf(int group)
    {
        foreach ((int layer, GridLayer points) in atlas.Layers.Index())
        {
            foreach ((StoredStation station, int cell) in points.Points)
            {
                if ((group == 0 ? station.Whole : station.Groups.Find(series => series.Group == Groups[group])) is { } series)
                    yield return (layer * cells + cell, series);
            }
        }
    }
}
