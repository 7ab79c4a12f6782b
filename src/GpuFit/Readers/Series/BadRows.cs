namespace GpuFit.Readers;

/// <summary>Warns of the rows that were rejected as they were read, once for each kind of fault.</summary>
internal static class BadRows
{
    public static void Warn(List<Piece> pieces, double speedLimit, List<Warning> warnings)
    {
        if (!pieces.Exists(piece => piece.OutOfRange.Count + piece.Text.Count + piece.Malformed.Count > 0))
            return;
        string cure = $" If that is a code for no reading, say so with {Flag.Missing}.";
        if (Describe(pieces, piece => piece.OutOfRange, "reading", $"below 0 or above {Words.Exact(speedLimit)} m/s") is { } outOfRange)
            warnings.Add(WarningCode.RejectedRows, $"{outOfRange}{cure} {Flag.MaxSpeed} sets the upper limit.");
        if (Describe(pieces, piece => piece.Text, "reading", "of text that is not a number") is { } text)
            warnings.Add(WarningCode.RejectedRows, text + cure);
        if (Describe(pieces, piece => piece.Malformed, "row", "that could not be read") is { } malformed)
            warnings.Add(WarningCode.RejectedRows, malformed);
    }

    /// <summary>How many rows had one fault, and which was the first. Null if none had it.</summary>
    private static string? Describe(List<Piece> pieces, Func<Piece, RowTally> tally, string noun, string fault)
    {
        if (pieces.Find(piece => tally(piece).Count > 0) is not { } first)
            return null;
        long count = pieces.Sum(piece => tally(piece).Count);
        string lead = count > 1 ? ", the first" : ":";
        string file = pieces.Count > 1 && first.Sources.Count == 1 ? $" of {first.File.Source.Name}" : "";
        return $"Rejected {Words.Count(count, noun)} {fault}{lead} {tally(first).First}{file}.";
    }
}
