namespace GpuFit.Readers;

/// <summary>Warns of the rows that were rejected as they were read, once for each kind of fault.</summary>
internal static class BadRows
{
    /// <summary>Where more of the rows than this are out of range, they may not be wind at all.</summary>
    private const double ShareOfOtherData = 0.25;

    public static void Warn(List<Piece> pieces, ReadOptions options, int rows, List<Warning> warnings)
    {
        if (!pieces.Exists(piece => piece.OutOfRange.Count + piece.Text.Count + piece.Malformed.Count > 0))
            return;
        string cure = $" If that is a code for no reading, say so with {Flag.Missing}.";
        string range = options.NotWind
            ? $"of 0 or less, or outside {Limits.ValueRange}"
            : $"below 0 or above {Words.Exact(Limits.SpeedUnder(options))} m/s";
        if (Describe(pieces, piece => piece.OutOfRange, "reading", range) is { } outOfRange)
            warnings.Add(WarningCode.RejectedRows, $"{outOfRange}{cure} {ExplainRange(pieces, options, rows)}");
        if (Describe(pieces, piece => piece.Text, "reading", "of text that is not a number") is { } text)
            warnings.Add(WarningCode.RejectedRows, text + cure);
        if (Describe(pieces, piece => piece.Malformed, "row", "that could not be read") is { } malformed)
            warnings.Add(WarningCode.RejectedRows, malformed);
    }

    private static string ExplainRange(List<Piece> pieces, ReadOptions options, int rows)
    {
        if (options.NotWind)
            return "The models are of positive numbers: write a rounded 0 as half its step, or shift or rescale all the values.";
        string limit = $"{Flag.MaxSpeed} sets the upper limit.";
        bool areMany = pieces.Sum(piece => piece.OutOfRange.Count) > ShareOfOtherData * rows;
        return areMany ? $"{limit} {InputException.OtherDataHint}" : limit;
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
