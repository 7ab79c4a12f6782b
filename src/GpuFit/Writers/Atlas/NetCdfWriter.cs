using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace GpuFit.Writers.Atlas;

/// <summary>
/// Writes NetCDF's classic format with 64-bit offsets, which every reader opens, as the appendix "File Format Specifications" of
/// Unidata's NetCDF User's Guide gives it. The libraries that write it are native. Values are doubles, shorts or UTF-8 text.
/// </summary>
internal sealed class NetCdfWriter
{
    private const int DimensionTag = 10, VariableTag = 11, AttributeTag = 12;

    private readonly List<Dimension> dimensions = [];
    private readonly List<Variable> variables = [];
    private long recordBytes;

    public enum Kind
    {
        Text = 2,
        Short = 3,
        Double = 6,
    }

    /// <summary>The file's own. A value is a string, a double[] or a short[].</summary>
    public Dictionary<string, object> Attributes { get; } = [];

    /// <summary>At most one may be unlimited, and it comes first in the variables that have it.</summary>
    public Dimension AddDimension(string name, int length, bool isUnlimited = false)
    {
        dimensions.Add(new(name, length, isUnlimited));
        return dimensions[^1];
    }

    /// <summary>
    /// Adds a variable. Its values are asked for when they are written: all at once, or for each index of the unlimited dimension.
    /// Without any, it is given room, for <see cref="Fill"/>.
    /// </summary>
    public Variable AddVariable(string name, Kind kind, Dimension[] shape, Dictionary<string, object> attributes, Func<int, Array>? values)
    {
        variables.Add(new(name, kind, shape, attributes, values));
        return variables[^1];
    }

    public void Write(Stream stream)
    {
        // The header says where the values begin, which depends on its own length.
        using var draft = new MemoryStream();
        WriteHeader(draft, start: 0);
        WriteHeader(stream, start: draft.Length);
        recordBytes = variables.Where(variable => variable.HasRecords).Sum(variable => variable.Bytes);
        foreach (Variable variable in variables.Where(variable => !variable.HasRecords))
            WriteOrSkip(stream, variable, record: 0);
        for (int record = 0; record < RecordCount(); record++)
        {
            foreach (Variable variable in variables.Where(variable => variable.HasRecords))
                WriteOrSkip(stream, variable, record);
        }
        if (variables.Exists(variable => variable.Values is null))
            stream.SetLength(stream.Position);
    }

    /// <summary>After <see cref="Write"/>, puts so many values into a record of a variable, from a position on.</summary>
    public void Fill(Stream stream, Variable variable, int record, int position, Array values, int count)
    {
        int length = count * variable.ValueBytes;
        byte[] bytes = ArrayPool<byte>.Shared.Rent(length);
        CopyBigEndian(values, bytes, length);
        stream.Position = variable.Start + record * recordBytes + (long)position * variable.ValueBytes;
        stream.Write(bytes, 0, length);
        ArrayPool<byte>.Shared.Return(bytes);
    }

    private static void WriteOrSkip(Stream stream, Variable variable, int record)
    {
        if (variable.Values is null)
            stream.Position += variable.Bytes;
        else
            WriteValues(stream, variable.Values(record));
    }

    private static void WriteIntegers(Stream stream, params ReadOnlySpan<int> numbers)
    {
        Span<byte> bytes = stackalloc byte[sizeof(int)];
        foreach (int number in numbers)
        {
            BinaryPrimitives.WriteInt32BigEndian(bytes, number);
            stream.Write(bytes);
        }
    }

    private static void WriteName(Stream stream, string name) => WriteCounted(stream, Encoding.UTF8.GetBytes(name));

    private static void WriteCounted(Stream stream, Array values)
    {
        WriteIntegers(stream, values.Length);
        WriteValues(stream, values);
    }

    // They are padded to four bytes.
    private static void WriteValues(Stream stream, Array values)
    {
        byte[] bytes = new byte[Padded(Buffer.ByteLength(values))];
        CopyBigEndian(values, bytes, Buffer.ByteLength(values));
        stream.Write(bytes);
    }

    private static void CopyBigEndian(Array values, byte[] into, int length)
    {
        Buffer.BlockCopy(values, 0, into, 0, length);
        Span<byte> bytes = into.AsSpan(0, length);
        if (BitConverter.IsLittleEndian && values is double[])
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, long>(bytes), MemoryMarshal.Cast<byte, long>(bytes));
        if (BitConverter.IsLittleEndian && values is short[])
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, short>(bytes), MemoryMarshal.Cast<byte, short>(bytes));
    }

    private static void WriteAttributes(Stream stream, Dictionary<string, object> attributes)
    {
        WriteIntegers(stream, attributes.Count == 0 ? 0 : AttributeTag, attributes.Count);
        foreach ((string name, object value) in attributes)
        {
            WriteName(stream, name);
            WriteIntegers(stream, (int)(value switch { string => Kind.Text, short[] => Kind.Short, _ => Kind.Double }));
            WriteCounted(stream, value is string text ? Encoding.UTF8.GetBytes(text) : (Array)value);
        }
    }

    private static long Padded(long bytes) => (bytes + 3) / 4 * 4;

    private int RecordCount() => dimensions.Find(dimension => dimension.IsUnlimited)?.Length ?? 0;

    private void WriteHeader(Stream stream, long start)
    {
        stream.Write("CDF\x02"u8);
        WriteIntegers(stream, RecordCount(), DimensionTag, dimensions.Count);
        foreach (Dimension dimension in dimensions)
        {
            WriteName(stream, dimension.Name);
            WriteIntegers(stream, dimension.IsUnlimited ? 0 : dimension.Length);
        }
        WriteAttributes(stream, Attributes);
        WriteIntegers(stream, VariableTag, variables.Count);
        foreach (Variable variable in variables.OrderBy(variable => variable.HasRecords))
        {
            WriteName(stream, variable.Name);
            WriteIntegers(stream, [variable.Shape.Length, .. variable.Shape.Select(dimension => dimensions.IndexOf(dimension))]);
            WriteAttributes(stream, variable.Attributes);
            WriteIntegers(stream, (int)variable.Kind, checked((int)variable.Bytes), (int)(start >> 32), (int)start);
            variable.Start = start;
            start += variable.Bytes;
        }
    }

    public sealed record Dimension(string Name, int Length, bool IsUnlimited);

    public sealed record Variable(
        string Name, Kind Kind, Dimension[] Shape, Dictionary<string, object> Attributes, Func<int, Array>? Values)
    {
        /// <summary>Where its values, or its first record, begin in the file.</summary>
        public long Start { get; set; }

        public bool HasRecords => Shape is [{ IsUnlimited: true }, ..];

        /// <summary>Of all its values, or of one record.</summary>
        public long Bytes =>
            Padded(Shape.Where(dimension => !dimension.IsUnlimited).Aggregate((long)ValueBytes, (bytes, next) => bytes * next.Length));

        public int ValueBytes => Kind switch { Kind.Text => 1, Kind.Short => sizeof(short), _ => sizeof(double) };
    }
}
