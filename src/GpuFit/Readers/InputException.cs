using CsvHelper;

namespace GpuFit.Readers;

/// <summary>A fault in the input, told to the user as it stands: the cause, then the cure.</summary>
internal sealed class InputException(string message) : Exception(message)
{
    /// <summary>The file holds no table or grid at all, so a folder search may pass over it.</summary>
    public bool IsNotData { get; init; }

    /// <summary>The table is sound, but nothing in it is plainly a wind speed.</summary>
    public bool HasNoWind { get; init; }

    /// <summary>The table has numbers that might be fitted as other data than wind.</summary>
    public bool MayBeOtherData { get; init; }

    /// <summary>The file may be sound, but the temporary file cannot hold it.</summary>
    public bool IsOutOfRoom { get; init; }

    public static string OtherDataHint => $"For data that are not wind, give {Flag.NotWind}.";

    /// <summary>What to tell of any exception that stopped the reading of one file.</summary>
    public static SourceError Describe(string source, Exception exception) => new(source, exception switch
    {
        InputException { MayBeOtherData: true } => $"{exception.Message} {OtherDataHint}",
        InputException => exception.Message,
        FileNotFoundException or DirectoryNotFoundException => "There is no such file or folder.",
        UnauthorizedAccessException => "There is no permission to read it.",
        CsvFormatException { RecordNumber: var line } =>
            $"A row{(line > 0 ? " near line " + line : "")} is longer than the limit of {Limits.LineBytes >> 20} MB. Is a quote left open?",
        InvalidDataException => "Its packed data is corrupt or cut short. Download it again.",
        EndOfStreamException => "It became shorter while it was being read.",
        IOException => $"It cannot be read: {Words.Printable(exception.Message, 200)}",
        _ => Words.Printable(UnexpectedError.Describe(exception), 400),
    });
}
