using System.Buffers.Binary;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace GpuFit.Readers;

/// <summary>NetCDF-4, which is HDF5 with a dataset for each variable and a dimension scale for each dimension.</summary>
internal sealed class Hdf5NetCdf : INetCdf
{
    private const string Kind = "a NetCDF-4 file";
    private const int MostNestedGroups = 8;
    private const int MostScales = 1000;

    /// <summary>Deflate shrinks nothing more than this.</summary>
    private const int Expansion = 1032;
    private const int SmallVariable = 4 << 20;

    /// <summary>NetCDF's mark on a variable that shares its name with a dimension and is not its coordinate.</summary>
    private const string NoCoordinate = "_nc4_non_coord_";

    private readonly FileWindow bytes;
    private readonly bool hasLongAddresses;
    private readonly Dictionary<NativeObjectReference1, string> scaleNames = [];
    private NativeFile? file;

    public Hdf5NetCdf(Stream stream)
    {
        bytes = new(stream);
        // The superblock states the file's length, which is the only sure sign of a download that stopped early.
        Span<byte> superblock = stackalloc byte[56];
        bytes.Read(0, superblock);
        (int sizeAt, int endAt) = superblock[8] switch { 0 => (13, 40), 1 => (13, 44), _ => (9, 28) };
        hasLongAddresses = superblock[sizeAt] == 8;
        if (hasLongAddresses && BinaryPrimitives.ReadUInt64LittleEndian(superblock[endAt..]) > (ulong)bytes.Length)
            throw new InputException("The NetCDF file is cut short. Download it again.");
    }

    public string Format => "NetCDF";

    public List<NetCdfVariable> Variables => field ??= Parser.Call(Kind, DescribeAll);

    public IEnumerable<string> Titles => field ??= Parser.Call(Kind, () =>
    {
        var attributes = new Dictionary<string, object>();
        foreach (var attribute in File.Attributes())
            AttributeNames.Keep(attributes, attribute.Name, () => ValueOf(attribute));
        return AttributeNames.TitlesIn(attributes);
    });

    private NativeFile File => file ??= Hdf5Driver.Open(new Hdf5Stream(bytes));

    public void Read(NetCdfVariable variable, int[] start, int[] count, Span<byte> values)
    {
        var dataset = (Dataset)variable;
        CheckSize(dataset);
        if (dataset.Storage is not { } storage)
            ReadByLibrary(dataset, start, count).CopyTo(values);
        else if (storage.Address == -1)
            Fill(dataset, values);
        else if (dataset.Chunk is null)
            bytes.ReadBox(storage.Address, BoxRuns.Strides(dataset.Shape, dataset.ValueBytes), start, count, dataset.ValueBytes, values);
        else
            ReadChunks(dataset, new(bytes, dataset, storage, start, count), values);
        if (dataset.IsBigEndian)
            StoredNumbers.ReverseBytes(values, dataset.ValueBytes);
    }

    public string[] ReadTexts(NetCdfVariable variable)
    {
        var dataset = (Dataset)variable;
        CheckSize(dataset);
        return Parser.Call(Kind, () => dataset.Letters is { } letters
            ? ClassicNetCdf.Texts(File.Dataset(dataset.Path).Read<byte[]>(), (int)dataset.Length, letters)
            : Array.ConvertAll(File.Dataset(dataset.Path).Read<string?[]>(), text => text?.Trim('\0', ' ') ?? ""));
    }

    public void Dispose()
    {
        file?.Dispose();
        bytes.Dispose();
    }

    private static void ReadChunks(Dataset dataset, Hdf5Chunks chunks, Span<byte> values)
    {
        var found = chunks.Find(out bool coversBox);
        if (!coversBox)
            Fill(dataset, values);
        foreach (var chunk in found)
            chunks.Read(chunk, values);
    }

    private static void Fill(Dataset dataset, Span<byte> values)
    {
        byte[] fill = StoredNumbers.Narrow(Packing.FillOf(dataset), dataset.Type);
        if (dataset.IsBigEndian)
            Array.Reverse(fill);
        for (int at = 0; at < values.Length; at += fill.Length)
            fill.CopyTo(values[at..]);
    }

    private static ulong[] Unsigned(int[] values) => Array.ConvertAll(values, value => (ulong)value);

    private static int[] Signed(ulong[] values) =>
        Array.ConvertAll(values, value => value <= int.MaxValue ? (int)value : throw FileWindow.Corrupt());

    private static TypeCode TypeOf(IH5DataType type) => (type.Class, type.Size) switch
    {
        (H5DataTypeClass.FloatingPoint, 4) => TypeCode.Single,
        (H5DataTypeClass.FloatingPoint, 8) => TypeCode.Double,
        (H5DataTypeClass.FixedPoint, 1) => type.FixedPoint.IsSigned ? TypeCode.SByte : TypeCode.Byte,
        (H5DataTypeClass.FixedPoint, 2) => type.FixedPoint.IsSigned ? TypeCode.Int16 : TypeCode.UInt16,
        (H5DataTypeClass.FixedPoint, 4) => type.FixedPoint.IsSigned ? TypeCode.Int32 : TypeCode.UInt32,
        (H5DataTypeClass.FixedPoint, 8) => type.FixedPoint.IsSigned ? TypeCode.Int64 : TypeCode.UInt64,
        (H5DataTypeClass.String or H5DataTypeClass.VariableLength, _) => TypeCode.String,
        _ => TypeCode.Empty,
    };

    private static object? ValueOf(IH5Attribute attribute)
    {
        if (attribute.Space.Type == H5DataspaceType.Null || attribute.Space.Dimensions is [> 1000 or 0, ..] or [_, _, ..])
            return null;
        var type = TypeOf(attribute.Type);
        if (type is TypeCode.String or TypeCode.Empty)
            return type == TypeCode.String ? string.Join(' ', attribute.Read<string[]>()).TrimEnd('\0') : null;
        return StoredNumbers.ToAttribute(Hdf5Storage.NumbersOf(attribute), type);
    }

    private static void Collect(IH5Group group, string path, int depth, Dictionary<string, NativeDataset> datasets)
    {
        foreach (var child in group.Children())
        {
            if (child is NativeDataset dataset)
                datasets[path + child.Name] = dataset;
            else if (child is IH5Group inner && depth < MostNestedGroups)
                Collect(inner, $"{path}{child.Name}/", depth + 1, datasets);
        }
    }

    /// <summary>A dimension lies in the nearest group, from the variable's own upward, that has one of its name.</summary>
    private static string InScope(string dimension, string path, Dictionary<string, NativeDataset> datasets)
    {
        for (int end = path.LastIndexOf('/'); end > 0; end = path.LastIndexOf('/', end - 1))
        {
            if (datasets.ContainsKey(path[..(end + 1)] + dimension))
                return path[..(end + 1)] + dimension;
        }
        return dimension;
    }

    /// <summary>A corrupt header may state any size, and room would be made for it.</summary>
    private void CheckSize(Dataset dataset)
    {
        double most = (double)bytes.Length * Expansion + SmallVariable;
        double chunkBytes = dataset.Chunk is null ? 1 : (dataset with { Shape = dataset.Chunk }).Length * (double)dataset.ValueBytes;
        double allBytes = (double)dataset.Length * (dataset.Letters ?? dataset.ValueBytes);
        bool hasRank = dataset.Chunk is null || dataset.IsText || (dataset.Chunk.Length == dataset.Shape.Length && dataset.Shape is not []);
        if (allBytes > most || chunkBytes < 1 || chunkBytes > Math.Min(most, int.MaxValue) || !hasRank)
            throw new InputException($"Variable {Words.Quote(dataset.Name)} claims a size that the file cannot hold. It is corrupt.");
    }

    private byte[] ReadByLibrary(Dataset dataset, int[] start, int[] count) => Parser.Call(Kind, () =>
    {
        var box = start.Length == 0 ? null : new HyperslabSelection(start.Length, Unsigned(start), Unsigned(count));
        long chunks = 1;
        for (int axis = 1; axis < start.Length && dataset.Chunk is { } chunk; axis++)
            chunks *= (start[axis] + count[axis] - 1) / chunk[axis] - start[axis] / chunk[axis] + 1;
        return ((NativeDataset)File.Dataset(dataset.Path)).Read<byte[]>(new H5DatasetAccess(ChunkCache: new ChunkLayer(chunks)), box);
    });

    /// <summary>A dimension without coordinates is a dataset too, and says so in its NAME.</summary>
    private List<NetCdfVariable> DescribeAll()
    {
        var datasets = new Dictionary<string, NativeDataset>();
        Collect(File, "", 0, datasets);
        return
        [
            .. datasets.Keys.Where(path => TypeOf(datasets[path].Type) != TypeCode.Empty).Select(path => Describe(path, datasets))
                .Where(variable => !variable.Text("NAME").Contains("not a netCDF variable", StringComparison.Ordinal)),
        ];
    }

    private Dataset Describe(string path, Dictionary<string, NativeDataset> datasets)
    {
        var dataset = datasets[path];
        var attributes = new Dictionary<string, object>();
        int[] shape = Signed(dataset.Space.Dimensions);
        string[]? dimensions = null;
        foreach (var attribute in dataset.Attributes())
        {
            if (attribute.Name == "DIMENSION_LIST" && attribute.Space.Dimensions is [var rank] && rank == (ulong)shape.Length)
                dimensions = Array.ConvertAll(DimensionsIn(attribute), name => InScope(name, path, datasets));
            else if (attribute.Name == "NAME" && ValueOf(attribute) is { } value)
                attributes[attribute.Name] = value;
            else
                AttributeNames.Keep(attributes, attribute.Name, () => ValueOf(attribute));
        }
        // Coordinates have no list, since they are their own dimension, and plain HDF5 has none at all.
        dimensions ??= [.. shape.Select((length, axis) => axis == 0 && attributes.ContainsKey("NAME") ? path : $"axis{axis}of{length}")];
        bool hasLetters = dataset.Type is { Class: H5DataTypeClass.String, Size: 1 } && shape.Length > 0;
        int kept = shape.Length - (hasLetters ? 1 : 0);
        return new(path, dimensions[..kept], shape[..kept], TypeOf(dataset.Type), attributes)
        {
            Chunk = dataset.Layout.Class == H5DataLayoutClass.Chunked ? Signed(dataset.Layout.Chunks) : null,
            Storage = hasLongAddresses ? Hdf5Storage.Of(dataset) : null,
            IsBigEndian = Hdf5Storage.IsBigEndian(dataset.Type),
            Letters = hasLetters ? shape[^1] : null,
        };
    }

    /// <summary>Each entry starts with its number of scales, for which PureHDF makes room unchecked.</summary>
    private string[] DimensionsIn(IH5Attribute list) =>
        Hdf5Storage.NumbersOf(list).Chunk(list.Type.Size).All(entry => BinaryPrimitives.ReadUInt32LittleEndian(entry) <= MostScales)
            ? Array.ConvertAll(list.Read<NativeObjectReference1[][]>(), scales => NameOf(scales[0]))
            : throw FileWindow.Corrupt();

    private string NameOf(NativeObjectReference1 scale) =>
        scaleNames.TryGetValue(scale, out string? name) ? name : scaleNames[scale] = File.Get(scale).Name;

    /// <summary>A variable, with all that is needed to read it without looking at the file's structure again.</summary>
    internal sealed record Dataset(string Path, string[] Dimensions, int[] Shape, TypeCode Type, Dictionary<string, object> Attributes)
        : NetCdfVariable(Path.Replace(NoCoordinate, ""), Dimensions, Shape, Type, Attributes)
    {
        public Hdf5Storage? Storage { get; init; }

        public bool IsBigEndian { get; init; }

        /// <summary>The length of each text, where texts are stored as rows of characters.</summary>
        public int? Letters { get; init; }
    }

    /// <summary>
    /// A box is walked row by row, returning to each chunk of a layer until the layer is done. PureHDF's own cache of 1 MB
    /// would unpack them again on every return.
    /// </summary>
    private sealed class ChunkLayer(long chunksInLayer) : IReadingChunkCache
    {
        private readonly Dictionary<ulong, Memory<byte>> chunks = [];

        public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader)
        {
            if (chunks.TryGetValue(chunkIndex, out var chunk))
                return chunk;
            if (chunks.Count >= chunksInLayer)
                chunks.Clear();
            return chunks[chunkIndex] = chunkReader();
        }
    }
}
