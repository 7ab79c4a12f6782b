namespace GpuFit.Writers.Atlas;

/// <summary>A run of an atlas's positions, which count through each layer's cells. It has arrays over them for each group.</summary>
internal sealed class AtlasBlock(int groups, int figures, int room)
{
    public int Start { get; private set; }

    public int Length { get; private set; }

    /// <summary>By group, figure and position.</summary>
    public double[][][] Figures { get; } = Repeat(groups, () => Repeat(figures, () => new double[room]));

    /// <summary>By group and position, a model's place among those of the settings.</summary>
    public short[][] Recommended { get; } = Repeat(groups, () => new short[room]);

    public short[][] Best { get; } = Repeat(groups, () => new short[room]);

    /// <summary>Empties it, for another run.</summary>
    public void Reset(int start, int length)
    {
        Start = start;
        Length = length;
        for (int group = 0; group < Figures.Length; group++)
        {
            Array.ForEach(Figures[group], values => Array.Fill(values, AtlasValues.NoFigure));
            Array.Fill(Recommended[group], AtlasValues.NoModel);
            Array.Fill(Best[group], AtlasValues.NoModel);
        }
    }

    private static T[] Repeat<T>(int count, Func<T> make) => [.. Enumerable.Range(0, count).Select(_ => make())];
}
