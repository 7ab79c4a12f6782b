namespace GpuFit.Readers;

/// <summary>
/// Calls into the library that parses a format. Those throw all manner of exceptions on bad bytes, so whatever comes out of
/// such a call is the file's fault. An exception from anywhere else is ours.
/// </summary>
internal static class Parser
{
    /// <param name="format">What the file is taken for, such as "a zip".</param>
    /// <param name="call">The library's work, with as little of ours as can be.</param>
    public static T Call<T>(string format, Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception exception) when (IsRefusal(exception))
        {
            UnexpectedError.Trace(exception);
            throw new InputException(
                $"It is corrupt, cut short or {format} of a kind that cannot be read " +
                $"({Words.Printable(exception.GetBaseException().Message, 200).TrimEnd('.')}). Download it again.");
        }
    }

    private static bool IsRefusal(Exception exception) => exception.GetBaseException() is EndOfStreamException
        or not (InputException or OperationCanceledException or OutOfMemoryException or IOException or UnauthorizedAccessException);
}
