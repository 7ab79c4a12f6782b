namespace GpuFit.Readers;

/// <summary>Finds numbers whose mark may be decimal or may set off thousands.</summary>
internal static class Thousands
{
    /// <summary>"1,180" may be 1180 or 1.18, unless another cell, such as "0,320" or "12,5", shows the mark to be decimal.</summary>
    public static Cell? Doubtful(IEnumerable<Cell> cells, Dialect dialect)
    {
        // A table with commas between its cells has decimal points.
        foreach (char mark in dialect.Separator == ',' ? "," : ",.")
        {
            List<Cell> marked = [.. cells.Where(cell => cell.Text.Contains(mark))];
            if (marked.Count > 0
                && marked.TrueForAll(cell => cell.Text.Split(mark) is [[> '0' and <= '9', ..] and { Length: <= 3 }, [_, _, _]]))
                return marked[0];
        }
        return null;
    }
}
