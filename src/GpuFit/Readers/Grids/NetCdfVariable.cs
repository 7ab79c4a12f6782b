namespace GpuFit.Readers;

/// <summary>A variable's description, which outlives the open file.</summary>
/// <param name="Name">Its name, after the path of any group: "mast/speed".</param>
/// <param name="Dimensions">The names of its dimensions, likewise. The characters of a text are no dimension.</param>
/// <param name="Shape">Their lengths.</param>
/// <param name="Type">How a value is stored: as a number, or as <see cref="TypeCode.String"/>.</param>
/// <param name="Attributes">Each is a string, an array of doubles, or an array of longs.</param>
internal record NetCdfVariable(string Name, string[] Dimensions, int[] Shape, TypeCode Type, Dictionary<string, object> Attributes)
{
    /// <summary>The shape of the pieces that can only be unpacked whole, if any.</summary>
    public int[]? Chunk { get; init; }

    /// <summary>What its container has to say of every series that is read from it.</summary>
    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    /// <summary>The times whose values its container marks as provisional.</summary>
    public IReadOnlySet<long>? ProvisionalTimes { get; init; }

    /// <summary>The path of its group with the last stroke, or nothing.</summary>
    public string Group => Name[..(Name.LastIndexOf('/') + 1)];

    public string ShortName => Name[(Name.LastIndexOf('/') + 1)..];

    public bool IsText => Type == TypeCode.String;

    /// <summary>The number of values, or the largest long if there are more.</summary>
    public long Length => (long)Shape.Aggregate(1.0, (product, length) => product * length);

    public int ValueBytes => SizeOf(Type);

    public static int SizeOf(TypeCode type) => type switch
    {
        TypeCode.SByte or TypeCode.Byte or TypeCode.String => 1,
        TypeCode.Int16 or TypeCode.UInt16 => 2,
        TypeCode.Int32 or TypeCode.UInt32 or TypeCode.Single => 4,
        _ => 8,
    };

    public string Text(string attribute) => Attributes.GetValueOrDefault(attribute) as string ?? "";

    public double[] Numbers(string attribute) => Attributes.GetValueOrDefault(attribute) switch
    {
        double[] reals => reals,
        long[] integers => Array.ConvertAll(integers, integer => (double)integer),
        _ => [],
    };
}
