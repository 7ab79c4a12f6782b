namespace GpuFit.Readers;

/// <summary>Version 1 of a Windcube's .sta file numbers its columns by range gate, and lists the gates' heights in its preamble.</summary>
internal static class WindcubeColumns
{
    public static string? Describe(TableHead head, Label label)
    {
        string? quantity = Heights.LettersOf(label) switch { "vhm" => "wind speed (m/s)", "azim" => "wind direction", _ => null };
        var altitudes = head.Preamble.Find(row => row[0].Text.StartsWith("Altitudes", StringComparison.Ordinal));
        return quantity is not null && label.BareNumber is { } gate && altitudes?[(int)gate].Number is { } height
            ? $"{quantity} at {Words.Exact(height)} m"
            : quantity;
    }
}
