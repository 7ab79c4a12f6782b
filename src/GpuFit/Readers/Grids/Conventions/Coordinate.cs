using System.Globalization;

namespace GpuFit.Readers;

/// <summary>Something known of each point of a grid, such as its latitude. Two are equal if their values are.</summary>
/// <param name="Name">What it is called in a series' name.</param>
/// <param name="Axes">The axes of the grid that it varies along, in its own order.</param>
/// <param name="Values">Without numbers or texts, the index along its axis serves.</param>
internal sealed record Coordinate(string Name, int[] Axes, double[]? Values)
{
    public string[]? Texts { get; init; }

    /// <summary>Where it is a pressure, what turns it into hectopascals.</summary>
    public double? Hectopascals { get; init; }

    public double Number(int[] shape, int[] index) => Values?[Place(shape, index)] ?? Place(shape, index);

    public string Text(int[] shape, int[] index) =>
        Texts?[Place(shape, index)] ?? Number(shape, index).ToString("0.####", CultureInfo.InvariantCulture);

    public bool Equals(Coordinate? other) => other is not null && Name == other.Name && Axes.AsSpan().SequenceEqual(other.Axes)
        && Values.AsSpan().SequenceEqual(other.Values) && Texts.AsSpan().SequenceEqual(other.Texts);

    public override int GetHashCode() => HashCode.Combine(Name, Values?.FirstOrDefault());

    private int Place(int[] shape, int[] index)
    {
        int place = 0;
        foreach (int axis in Axes)
            place = place * shape[axis] + index[axis];
        return place;
    }
}
