namespace GpuFit.Common;

/// <summary>The ways in which writing a file fails.</summary>
internal static class WriteFault
{
    public const string TooLarge = "a file would be larger than the limit on file sizes: see `ulimit -f`, or use another file system";

    public static bool Is(Exception exception) => exception is IOException || IsTooLarge(exception);

    /// <summary>The runtime reports EFBIG as an argument that is out of range, and only its words tell it from others.</summary>
    public static bool IsTooLarge(Exception exception) =>
        exception is ArgumentOutOfRangeException && exception.Message.Contains("too large for the file system", StringComparison.Ordinal);

    // .NET follows the system's words with the path of a file that means nothing to the user.
    public static string Explain(Exception exception) => exception switch
    {
        UnauthorizedAccessException => "there is no permission",
        _ when IsTooLarge(exception) => TooLarge,
        _ => exception.Message.Split(" : '")[0].TrimEnd('.'),
    };
}
