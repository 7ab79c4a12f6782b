using System.Collections;
using System.Reflection;
using PureHDF;
using PureHDF.VOL.Native;

namespace GpuFit.Readers;

/// <summary>
/// Where a dataset's values lie, in the layouts that the NetCDF library writes. PureHDF unpacks each chunk through several new
/// arrays of its size, and looks each up from the root of the index, so these layouts are read without it. It keeps these
/// facts to itself, which is why they are taken by reflection, and why its version is pinned.
/// </summary>
/// <param name="Address">Of the values, or of the version 1 B-tree of their chunks. It is -1 if nothing was written.</param>
/// <param name="Filters">What was done to each chunk, in order: nothing but shuffle and then deflate.</param>
internal sealed record Hdf5Storage(long Address, int[] Filters)
{
    public const int Deflate = 1;
    public const int Shuffle = 2;

    private const BindingFlags Hidden = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>Null for any other layout.</summary>
    public static Hdf5Storage? Of(NativeDataset dataset)
    {
        object? message = Member(dataset, "InternalDataLayout");
        object? layout = message!.GetType().Name == "DataLayoutMessage12" ? null : Member(message, "Properties");
        if (layout?.GetType().Name is not ("ContiguousStoragePropertyDescription" or "ChunkedStoragePropertyDescription3")
            || Member(dataset, "InternalExternalFileList") is not null)
        {
            return null;
        }
        int[] filters = Member(Member(dataset, "InternalFilterPipeline"), "FilterDescriptions") is IEnumerable all
            ? [.. all.Cast<object>().Select(filter => (int)(ushort)Member(filter, "Identifier")!)]
            : [];
        return filters is [] or [Deflate] or [Shuffle] or [Shuffle, Deflate] ? new((long)(ulong)Member(layout, "Address")!, filters) : null;
    }

    public static bool IsBigEndian(IH5DataType type) => type.Class is H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint
        && Member(Member(type.GetType().GetField("_dataType", Hidden)!.GetValue(type), "BitField"), "ByteOrder")!.ToString() == "BigEndian";

    /// <summary>An attribute's numbers in this machine's byte order. PureHDF would refuse those of the other.</summary>
    public static byte[] NumbersOf(IH5Attribute attribute)
    {
        byte[] stored = ((Memory<byte>)Member(Member(attribute, "Message"), "InputData")!).ToArray();
        if (IsBigEndian(attribute.Type))
            StoredNumbers.ReverseBytes(stored, attribute.Type.Size);
        return stored;
    }

    private static object? Member(object? owner, string name) => owner?.GetType().GetProperty(name, Hidden)!.GetValue(owner);
}
