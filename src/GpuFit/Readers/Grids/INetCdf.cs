namespace GpuFit.Readers;

/// <summary>
/// An open NetCDF file, or a file of another format that describes itself by the same conventions. One thread uses it at a time.
/// A file is opened once for its variables, and then again for each block of values, so that should be cheap.
/// </summary>
internal interface INetCdf : IDisposable
{
    /// <summary>The format's name, as users see it.</summary>
    string Format { get; }

    List<NetCdfVariable> Variables { get; }

    /// <summary>What the file says that it is of.</summary>
    IEnumerable<string> Titles => [];

    /// <summary>
    /// Reads a box of a variable of numbers as they are stored: in its <see cref="NetCdfVariable.Type"/>, in this machine's byte
    /// order, and with the last dimension varying fastest.
    /// </summary>
    void Read(NetCdfVariable variable, int[] start, int[] count, Span<byte> values);

    /// <summary>Reads the whole of a variable of text.</summary>
    string[] ReadTexts(NetCdfVariable variable);
}
