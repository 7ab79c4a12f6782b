using System.Runtime.InteropServices;

namespace GpuFit.Readers;

/// <summary>An open GRIB file, read as if it were NetCDF. Only the bytes of the box that is asked for are read and unpacked.</summary>
internal sealed class GribFile(GribIndex index, Stream stream) : INetCdf
{
    private readonly GribBytes file = new(stream);

    public string Format => "GRIB";

    public List<NetCdfVariable> Variables => index.Variables;

    /// <summary>Indexes a file, and gives the way to open it.</summary>
    public static Func<Stream, INetCdf> Opener(Source source, CancellationToken cancellation)
    {
        var index = new GribIndex(source, cancellation);
        return stream => new GribFile(index, stream);
    }

    public void Read(NetCdfVariable variable, int[] start, int[] count, Span<byte> values) =>
        Read(variable, start, count, MemoryMarshal.Cast<byte, double>(values));

    public string[] ReadTexts(NetCdfVariable variable) => throw new ArgumentException("GRIB has no variables of text.", nameof(variable));

    public void Dispose() => stream.Dispose();

    private void Read(NetCdfVariable variable, int[] start, int[] count, Span<double> values)
    {
        if (index.Coordinates.TryGetValue(variable.Name, out double[]? coordinate))
        {
            coordinate.AsSpan(start[0], count[0]).CopyTo(values);
            return;
        }
        (GribGrid grid, PackedField[] fields) = index.Fields[variable.Name];
        Dictionary<GribScanning, PackedField.Places> places = [];
        int points = count[^2] * count[^1];
        foreach (int slot in Slots(variable.Shape[..^2], start, count))
        {
            PackedField field = fields[slot];
            if (field == default)
            {
                values[..points].Fill(double.NaN);
            }
            else
            {
                if (!places.ContainsKey(field.Scanning))
                    places[field.Scanning] = PlacesOf(grid, start, count, field.Scanning);
                field.Unpack(file, places[field.Scanning], values[..points]);
            }
            values = values[points..];
        }
    }

    // The box's fields, as indices into an array of that shape.
    private static IEnumerable<int> Slots(int[] shape, int[] start, int[] count) => shape.Length == 0
        ? [0]
        : Slots(shape[..^1], start, count)
            .SelectMany(outer => Enumerable.Range(outer * shape[^1] + start[shape.Length - 1], count[shape.Length - 1]));

    private static PackedField.Places PlacesOf(GribGrid grid, int[] start, int[] count, GribScanning scanning)
    {
        int[] places = new int[count[^2] * count[^1]];
        for (int row = 0; row < count[^2]; row++)
        {
            for (int column = 0; column < count[^1]; column++)
                places[row * count[^1] + column] = grid.PlaceOf(start[^2] + row, start[^1] + column, scanning);
        }
        return new(places);
    }
}
