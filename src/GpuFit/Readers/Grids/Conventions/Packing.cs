using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GpuFit.Readers;

/// <summary>
/// How a variable's stored values become true ones (CF 2.5.1 and 8.1): NaN for a fill value or one outside the valid range, and
/// else value x scale + offset.
/// </summary>
internal sealed class Packing
{
    private readonly TypeCode type;
    private readonly double scale;
    private readonly double offset;
    private readonly double fill;
    private readonly double[] missing;
    private readonly double least = double.NegativeInfinity;
    private readonly double most = double.PositiveInfinity;

    /// <param name="variable">A variable of numbers.</param>
    /// <param name="isCoordinate">Many files give coordinates a fill value of 0, or a valid range that they have outgrown.</param>
    public Packing(NetCdfVariable variable, bool isCoordinate = false)
    {
        bool unsigned = variable.Text("_Unsigned").Equals("true", StringComparison.OrdinalIgnoreCase)
            && variable.Type is TypeCode.SByte or TypeCode.Int16 or TypeCode.Int32;
        // Each unsigned type follows its signed one.
        type = unsigned ? variable.Type + 1 : variable.Type;
        // Outside CF a scale may divide or be applied already, and an offset may come first. A fraction of whole numbers is sure.
        scale = Term(variable, "scale_factor", AttributeNames.OtherScales, 1, other => other is > 0 and < 1 && !StoredNumbers.IsReal(type));
        offset = Term(variable, "add_offset", AttributeNames.OtherOffsets, 0, _ => false);
        fill = isCoordinate && FillOf(variable) == 0 ? double.NaN : AsStored(FillOf(variable));
        missing = Array.ConvertAll(variable.Numbers("missing_value"), AsStored);
        missing = Array.FindAll(missing, code => code != fill);
        if (isCoordinate)
            return;

        double[] range = variable.Numbers("valid_range") is [_, _] both ? both
            : [variable.Numbers("valid_min").FirstOrDefault(least), variable.Numbers("valid_max").FirstOrDefault(most)];
        // CF states the range in stored values, but NCEP and others give whole numbers a range of true ones, in a real type.
        bool inTrueValues = !StoredNumbers.IsReal(type)
            && Array.Exists(["valid_range", "valid_min", "valid_max"], name => variable.Attributes.GetValueOrDefault(name) is double[]);
        range = Array.ConvertAll(range, bound => inTrueValues ? (bound - offset) / scale : AsStored(bound));
        if (inTrueValues)
            range = [Math.Round(range.Min()), Math.Round(range.Max())];
        if (range[0] < range[1])
            (least, most) = (range[0], range[1]);

        double AsStored(double value) => type == TypeCode.Single ? (float)value
            : unsigned && value < 0 ? value + Math.ScaleB(1, 8 * variable.ValueBytes)
            : value;
    }

    /// <summary>What stands where nothing was written: the variable's own fill value, or that of the NetCDF library.</summary>
    public static double FillOf(NetCdfVariable variable) => variable.Numbers("_FillValue").FirstOrDefault(variable.Type switch
    {
        TypeCode.Int16 => -32767,
        TypeCode.UInt16 => 65535,
        TypeCode.Int32 => -2147483647,
        TypeCode.UInt32 => 4294967295,
        TypeCode.Int64 => -9223372036854775806,
        TypeCode.Single or TypeCode.Double => 9.969209968386869e36,
        _ => double.NaN,
    });

    /// <summary>The whole of a coordinate, or a box of it.</summary>
    public static double[] ReadCoordinate(INetCdf file, NetCdfVariable variable, int[]? start = null, int[]? count = null)
    {
        long length = (variable with { Shape = count ?? variable.Shape }).Length;
        if (length > Limits.ReadingsInSeries)
        {
            throw new InputException(
                $"Variable {Words.Quote(variable.Name)} is longer than the limit of {Words.Number(Limits.ReadingsInSeries)}.");
        }
        byte[] stored = new byte[length * variable.ValueBytes];
        double[] values = new double[length];
        if (length > 0)
            file.Read(variable, start ?? new int[variable.Shape.Length], count ?? variable.Shape, stored);
        new Packing(variable, isCoordinate: true).Unpack(stored, values);
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Unpack(ReadOnlySpan<byte> stored, Span<double> values)
    {
        StoredNumbers.Widen(stored, type, values);
        foreach (double code in missing)
        {
            // As whole numbers, which the library compares a vector at a time.
            MemoryMarshal.Cast<double, long>(values)
                .Replace(BitConverter.DoubleToInt64Bits(code), BitConverter.DoubleToInt64Bits(double.NaN));
        }

        Vector<double> fills = new(fill), leasts = new(least), mosts = new(most), scales = new(scale), offsets = new(offset);
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        foreach (ref var next in vectors)
        {
            // A lane of all ones is a NaN.
            var isMissing = Vector.Equals<double>(next, fills)
                | Vector.LessThan<double>(next, leasts) | Vector.GreaterThan<double>(next, mosts);
            next = (next * scales + offsets) | isMissing;
        }
        foreach (ref double value in values[(vectors.Length * Vector<double>.Count)..])
            value = value == fill || value < least || value > most ? double.NaN : value * scale + offset;
    }

    /// <summary>The scale or the offset: by its name in CF, or else by another if its meaning is sure.</summary>
    private static double Term(NetCdfVariable variable, string name, string[] others, double neutral, Func<double, bool> isSure)
    {
        string[] stated = variable.Attributes.ContainsKey(name) ? [name]
            : Array.FindAll(others, other => variable.Numbers(other) is [var number, ..] && number != neutral);
        if (stated is [] || (variable.Numbers(stated[0]) is [] && variable.Text(name) is ""))
            return neutral;
        if (stated is [var only] && variable.Numbers(only) is [var value, ..] && (only == name || isSure(value)))
            return value;
        throw new InputException(
            $"It is not clear how the attribute {Words.Quote(stated[0])} of {Words.Quote(variable.Name)} is to be applied. State the " +
            $"true value as stored x scale_factor + add_offset, as with: ncatted -a {name},{variable.ShortName},o,d,NUMBER FILE");
    }
}
