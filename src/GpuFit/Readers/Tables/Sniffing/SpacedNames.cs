namespace GpuFit.Readers;

/// <summary>In a table separated by spaces, a name or a time can hold spaces too. This lines the names up with the columns again.</summary>
internal static class SpacedNames
{
    /// <param name="names">The words of the header.</param>
    /// <param name="shape">The columns below it.</param>
    /// <param name="numbered">The first column counts from 1, as the unnamed row names of R do.</param>
    public static void Align(List<string> names, TableShape shape, bool numbered)
    {
        names.RemoveAll(name => name is "");
        for (int i = names.Count - 1; i > 0; i--)
        {
            if (names[i][0] is '(' or '[' || (names[i][^1] is ')' or ']' && names[i].AsSpan().IndexOfAny('(', '[') < 0))
                Join(names, i);
        }
        for (int i = names.Count - 1; i > 0 && names.Count > Named(shape); i--)
        {
            if (names[i - 1].Equals("wind", StringComparison.OrdinalIgnoreCase) || Unit.Spelled(Label.KeyOf(names[i])) is not null)
                Join(names, i);
        }
        for (int column = 1; column <= names.Count && names.Count < shape.Width; column++)
        {
            if (IsClockOfDate(shape, column))
                names.Insert(column, "");
        }
        if (numbered && names.Count == shape.Width - 1)
            names.Insert(0, "index");
    }

    private static int Named(TableShape shape) => Enumerable.Range(0, shape.Width).Count(column => !IsClockOfDate(shape, column));

    private static bool IsClockOfDate(TableShape shape, int column) =>
        column > 0 && shape[column] == CellKind.Clock && shape[column - 1] == CellKind.Date;

    private static void Join(List<string> names, int second)
    {
        names[second - 1] += " " + names[second];
        names.RemoveAt(second);
    }
}
