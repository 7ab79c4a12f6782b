namespace GpuFit.Readers;

/// <summary>Gathers what the top of a table says of each column: its heading, the rows below that, and the legend above.</summary>
internal sealed class ColumnEvidence
{
    private readonly TableHead head;
    private readonly TableFormat format;
    private readonly Source source;
    private readonly Evidence?[] weighed;
    private readonly List<Label> lines;
    private readonly bool isAmongOtherMovers;
    private readonly Lazy<Unit?> unitInPreamble;

    public ColumnEvidence(TableHead head, TableFormat format, Source source, Element? element)
    {
        (this.head, this.format, this.source) = (head, format, source);
        weighed = new Evidence?[head.Labels.Length];
        lines = head.Preamble.ConvertAll(row => Label.Of(row.Text));
        isAmongOtherMovers = Evidence.TellOfOtherMovers([.. lines, .. head.Labels]);
        unitInPreamble = new(FindUnitInPreamble);
        if (element is not null)
            weighed[element.ValueColumn] = element.Evidence;
    }

    /// <summary>The file's name or its preamble speaks of wind.</summary>
    public bool IsAboutWind => new Label(source.Stem) is { SaysWind: true, IsMean: true, IsOnlyOfDirection: false }
        || lines.Exists(line => line is { SaysWind: true, IsOnlyOfDirection: false } && !Label.TellsOfFigure(line.Text)
            && !Begins(line, "station", "location"));

    public bool IsAboutOtherThing => !IsAboutWind
        && (isAmongOtherMovers || IsNamedForOtherThing
            || lines.Exists(line => line.NamesOtherQuantity || !line.IsMean || line.IsOnlyOfDirection));

    /// <summary>A line that says the values are gusts or maxima, where no column's name accounts for it.</summary>
    public Label? LineOfFigure => Array.Exists(head.Labels, label => !label.IsMean) ? null
        : lines.Find(line => Begins(line, "parameter", "aggregation", "statistic") && Label.TellsOfFigure(line.Text));

    // Many a file of wind is called temp.csv or max.csv.
    private bool IsNamedForOtherThing => new Label(source.Stem) is var name
        && (name.HasWord(["temperature", "pressure", "precipitation", "humidity", "gust", "gusts"])
            || (name.SaysWind && (name.IsOnlyOfDirection || Label.TellsOfFigure(name.Text))));

    public Evidence this[int column] => weighed[column] ??= Weigh(column);

    /// <summary>The only unit in the preamble's lines about wind, speed or units.</summary>
    public Unit? UnitInPreamble() => unitInPreamble.Value;

    private Unit? FindUnitInPreamble()
    {
        static bool States(Label text) => text.Unit is not null && text.MentionsWindOrUnit;

        // What is said of gusts counts only where nothing else is said.
        List<Label> stating = [.. lines.SelectMany(line => line.Text.Split(';')).Select(Label.Of)
            .Where(clause => States(clause) && !Label.TellsOfFigure(clause.Text))];
        stating = stating.Count > 0 ? stating : lines.FindAll(States);
        return stating.Count > 0 && stating.TrueForAll(line => line.Unit == stating[0].Unit) ? stating[0].Unit : null;
    }

    private static bool Begins(Label line, params string[] words) =>
        Array.Exists(words, word => line.Key.StartsWith(word, StringComparison.Ordinal));

    private Evidence Weigh(int column)
    {
        var label = head.Labels[column];
        string below = "";
        foreach (var row in head.Subheaders)
            below += Under(column, row) is { Kind: CellKind.Text } cell ? $"({cell.Text.Trim('(', ')', '[', ']')})" : "";
        return new(label, new()
        {
            Description = format.Describe?.Invoke(head, label) ?? Legend(label),
            Below = below is "" ? null : new($"- {below}"),
            IsAmongOtherMovers = isAmongOtherMovers,
            IsAmongPowerFigures = label.Name is "wind" && Array.Exists(head.Labels, other => other.HasWord(Vocabulary.SignsOfPower)),
        });
    }

    /// <summary>Between spaces, a blank cell moves the rest of its row. If that row has one unit of speed, it is the speed's.</summary>
    private Cell Under(int column, Row row) =>
        head.Dialect.IsSpaced && row.Cells.Length < head.Labels.Length && head.Labels[column].IsSpeed
        && row.Cells.Where(cell => cell is { Kind: CellKind.Text, Label.Unit: not null }).DistinctBy(cell => cell.Label.Unit).ToList()
            is [var unit]
            ? unit
            : row[column];

    /// <summary>What follows the name in "FG : wind speed", "WS2M  Wind Speed" or "long_name,ws,Wind speed".</summary>
    private string Legend(Label label)
    {
        foreach (var line in label.Name is "" || format.Speed is not null ? [] : lines)
        {
            int at = line.Text.IndexOf(label.Text, StringComparison.Ordinal);
            if (at < 0)
                continue;
            string before = Label.KeyOf(line.Text[..at]), after = line.Text[(at + label.Text.Length)..];
            bool isDefined = after.TrimStart() is [':' or '=' or '-', ..] || after is [' ', ' ', ..] || before is "longname";
            if (isDefined && after is [' ' or ':' or '=', ..] && (before is "longname" || before.All(char.IsAsciiDigit)))
                return after.TrimStart(' ', ':', '=', '-');
        }
        return "";
    }
}
