using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace GpuFit.Readers;

/// <summary>Arrays of numbers whose type is known only from a file.</summary>
internal static class StoredNumbers
{
    public static bool IsReal(TypeCode type) => type is TypeCode.Single or TypeCode.Double;

    public static void ReverseBytes(Span<byte> values, int size)
    {
        if (size == 2)
            BinaryPrimitives.ReverseEndianness(Cast<byte, short>(values), Cast<byte, short>(values));
        else if (size == 4)
            BinaryPrimitives.ReverseEndianness(Cast<byte, int>(values), Cast<byte, int>(values));
        else if (size == 8)
            BinaryPrimitives.ReverseEndianness(Cast<byte, long>(values), Cast<byte, long>(values));
    }

    /// <summary>In the form of <see cref="NetCdfVariable.Attributes"/>.</summary>
    public static object ToAttribute(ReadOnlySpan<byte> stored, TypeCode type)
    {
        double[] values = new double[stored.Length / NetCdfVariable.SizeOf(type)];
        Widen(stored, type, values);
        return IsReal(type) ? values : Array.ConvertAll(values, value => (long)value);
    }

    /// <summary>One value as a file would store it.</summary>
    public static byte[] Narrow(double value, TypeCode type) => type switch
    {
        TypeCode.Single => BitConverter.GetBytes((float)value),
        TypeCode.Double => BitConverter.GetBytes(value),
        _ => BitConverter.GetBytes((long)value)[..NetCdfVariable.SizeOf(type)],
    };

    public static void Widen(ReadOnlySpan<byte> stored, TypeCode type, Span<double> values)
    {
        switch (type)
        {
            case TypeCode.Single: WidenSingles(Cast<byte, float>(stored), values); break;
            case TypeCode.Int16: WidenShorts(Cast<byte, short>(stored), values); break;
            case TypeCode.Double: Cast<byte, double>(stored).CopyTo(values); break;
            case TypeCode.SByte: WidenEach(Cast<byte, sbyte>(stored), values); break;
            case TypeCode.Byte: WidenEach(stored, values); break;
            case TypeCode.UInt16: WidenEach(Cast<byte, ushort>(stored), values); break;
            case TypeCode.Int32: WidenEach(Cast<byte, int>(stored), values); break;
            case TypeCode.UInt32: WidenEach(Cast<byte, uint>(stored), values); break;
            case TypeCode.Int64: WidenEach(Cast<byte, long>(stored), values); break;
            default: WidenEach(Cast<byte, ulong>(stored), values); break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WidenSingles(ReadOnlySpan<float> stored, Span<double> values)
    {
        var narrow = Cast<float, Vector<float>>(stored);
        var wide = Cast<double, Vector<double>>(values);
        for (int i = 0; i < narrow.Length; i++)
            Vector.Widen(narrow[i], out wide[2 * i], out wide[2 * i + 1]);
        for (int i = narrow.Length * Vector<float>.Count; i < stored.Length; i++)
            values[i] = stored[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WidenShorts(ReadOnlySpan<short> stored, Span<double> values)
    {
        var narrow = Cast<short, Vector<short>>(stored);
        var wide = Cast<double, Vector<double>>(values);
        for (int i = 0; i < narrow.Length; i++)
        {
            Vector.Widen(narrow[i], out Vector<int> low, out Vector<int> high);
            Vector.Widen(Vector.ConvertToSingle(low), out wide[4 * i], out wide[4 * i + 1]);
            Vector.Widen(Vector.ConvertToSingle(high), out wide[4 * i + 2], out wide[4 * i + 3]);
        }
        for (int i = narrow.Length * Vector<short>.Count; i < stored.Length; i++)
            values[i] = stored[i];
    }

    private static void WidenEach<T>(ReadOnlySpan<T> stored, Span<double> values)
        where T : INumberBase<T>
    {
        for (int i = 0; i < stored.Length; i++)
            values[i] = double.CreateTruncating(stored[i]);
    }
}
