using System.Buffers.Binary;
using System.Text;
using static GpuFit.Readers.FileWindow;

namespace GpuFit.Readers;

/// <summary>The classic NetCDF formats CDF-1, CDF-2 (64-bit offsets) and CDF-5 (64-bit data): a header, then big-endian arrays.</summary>
internal sealed class ClassicNetCdf : INetCdf
{
    private const long MostBytes = 1L << 48;

    /// <summary>By the file's own number for each type.</summary>
    private static readonly TypeCode[] Types =
    [
        TypeCode.Empty, TypeCode.SByte, TypeCode.String, TypeCode.Int16, TypeCode.Int32, TypeCode.Single, TypeCode.Double,
        TypeCode.Byte, TypeCode.UInt16, TypeCode.UInt32, TypeCode.Int64, TypeCode.UInt64,
    ];

    private readonly FileWindow file;
    private readonly int version;
    private readonly Dictionary<string, Place> places = [];
    private readonly long recordBytes;
    private long cursor;

    public ClassicNetCdf(Stream stream)
    {
        file = new(stream);
        version = Next(4)[3];
        long records = Count();
        var dimensions = List(() => new Dimension(Name(), Length(Count())));
        Titles = AttributeNames.TitlesIn(Attributes());
        var all = List(() => Variable(dimensions));

        // A record holds one slice of each record variable, each padded to four bytes unless it is the only one.
        var slices = places.Values.Where(place => place.InRecords).ToList();
        recordBytes = slices.Count == 1 ? slices[0].Bytes : slices.Sum(place => Padded(place.Bytes));
        if (records < 0 && recordBytes > 0)
            records = (file.Length - slices.Min(place => place.Begin)) / recordBytes;
        foreach (var variable in all)
        {
            var place = places[variable.Name];
            if (place.InRecords)
                place.Shape[0] = Length(records);
            double end = place.Begin + place.Bytes + (place.InRecords ? (records - 1.0) * recordBytes : 0);
            if (!variable.Shape.Contains(0) && end > file.Length)
                throw Corrupt();
        }
        Variables = all.ConvertAll(variable => variable is { IsText: true, Shape.Length: > 0 }
            ? variable with { Dimensions = variable.Dimensions[..^1], Shape = variable.Shape[..^1] }
            : variable);
    }

    public string Format => "NetCDF";

    public List<NetCdfVariable> Variables { get; }

    public IEnumerable<string> Titles { get; }

    /// <summary>Texts that are stored as rows of characters.</summary>
    public static string[] Texts(byte[] rows, int count, int letters) =>
        [.. Enumerable.Range(0, count).Select(row => Encoding.UTF8.GetString(rows, row * letters, letters).Split('\0')[0].Trim())];

    public void Read(NetCdfVariable variable, int[] start, int[] count, Span<byte> values)
    {
        var place = places[variable.Name];
        long[] strides = BoxRuns.Strides(place.Shape, variable.ValueBytes);
        if (place.InRecords)
            strides[0] = recordBytes;
        file.ReadBox(place.Begin, strides, start, count, variable.ValueBytes, values);
        StoredNumbers.ReverseBytes(values, variable.ValueBytes);
    }

    public string[] ReadTexts(NetCdfVariable variable)
    {
        int[] shape = places[variable.Name].Shape;
        int letters = shape.Length == 0 ? 1 : shape[^1];
        byte[] rows = new byte[Length(variable.Length * letters)];
        if (rows.Length > 0)
            Read(variable, new int[shape.Length], shape, rows);
        return Texts(rows, (int)variable.Length, letters);
    }

    public void Dispose() => file.Dispose();

    private static int Length(long count) => count is >= 0 and <= int.MaxValue ? (int)count : throw Corrupt();

    private static long Product(long bytes, long count) =>
        count >= 0 && (double)bytes * count < MostBytes ? bytes * count : throw Corrupt();

    private static long Padded(long bytes) => (bytes + 3) & ~3;

    private NetCdfVariable Variable(List<Dimension> dimensions)
    {
        string name = Name();
        var own = Repeat(Count(), () => Count() is >= 0 and var id && id < dimensions.Count ? dimensions[(int)id] : throw Corrupt());
        var attributes = Attributes();
        var type = Type();
        Count(); // The stated size, which overflows for large variables.
        bool inRecords = own is [{ Length: 0 }, ..];
        long bytes = own.Skip(inRecords ? 1 : 0)
            .Aggregate((long)NetCdfVariable.SizeOf(type), (product, dimension) => Product(product, dimension.Length));
        int[] shape = [.. own.Select(dimension => dimension.Length)];
        long begin = Integer(version == 1 ? 4 : 8);
        if (begin is < 0 or > MostBytes || !places.TryAdd(name, new(begin, bytes, inRecords, shape)))
            throw Corrupt();
        return new(name, [.. own.Select(dimension => dimension.Name)], shape, type, attributes);
    }

    private Dictionary<string, object> Attributes()
    {
        var attributes = new Dictionary<string, object>();
        foreach (var (name, value) in List(() => (Name(), AttributeValue())))
            AttributeNames.Keep(attributes, name, () => value);
        return attributes;
    }

    private object AttributeValue()
    {
        var type = Type();
        long count = Count();
        byte[] bytes = Next(Product(NetCdfVariable.SizeOf(type), count));
        if (type == TypeCode.String)
            return Encoding.UTF8.GetString(bytes).TrimEnd('\0');
        StoredNumbers.ReverseBytes(bytes, NetCdfVariable.SizeOf(type));
        return StoredNumbers.ToAttribute(bytes, type);
    }

    private List<T> List<T>(Func<T> item)
    {
        Integer(4); // The tag that says what the list is of.
        return Repeat(Count(), item);
    }

    private List<T> Repeat<T>(long count, Func<T> item) =>
        count >= 0 && count <= file.Length / 4 ? [.. Enumerable.Range(0, (int)count).Select(_ => item())] : throw Corrupt();

    private TypeCode Type() => Integer(4) is > 0 and var number && number < Types.Length ? Types[number] : throw Corrupt();

    private string Name() => Cells.Text(Next(Count()));

    private long Count() => Integer(version == 5 ? 8 : 4);

    private long Integer(int bytes) =>
        bytes == 4 ? BinaryPrimitives.ReadInt32BigEndian(Next(4)) : BinaryPrimitives.ReadInt64BigEndian(Next(8));

    private byte[] Next(long count)
    {
        byte[] bytes = count is >= 0 and <= Limits.HeadBytes ? new byte[count] : throw Corrupt();
        file.Read(cursor, bytes);
        cursor += Padded(count);
        return bytes;
    }

    private sealed record Dimension(string Name, int Length);

    /// <summary>Where a variable's data begins, and its size: that of one slice, if it is spread over the records.</summary>
    private sealed record Place(long Begin, long Bytes, bool InRecords, int[] Shape);
}
