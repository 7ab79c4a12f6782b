namespace GpuFit.Readers;

/// <summary>A frequency table that states the edges of its bins, with a column of counts or shares, or one for each sector.</summary>
internal sealed class BinTable
{
    /// <summary>The gap from "1.0-1.9" to "2.0-2.9" is the readings' rounding, and no empty bin.</summary>
    private const double FineRounding = 0.1 + 1e-9;

    private const int FewestToSeemCumulative = 5;

    private readonly BinColumns columns;
    private readonly AmountColumns amounts;
    private readonly List<Bin> bins = [];
    private readonly List<Row> rows;
    private double calms;

    private BinTable(List<Row> all, BinColumns columns, ReadOptions options)
    {
        (this.columns, amounts) = (columns, AmountColumns.Of(columns, options.CountColumn));
        rows = all.FindAll(row => row.Line > columns.Header.Line && !row.IsBlank && !row.IsComment && !AmountColumns.IsTotal(row[0]));
        if (rows is [var first, ..] && !first.HasValue && columns.In(first) is null)
        {
            Units = first;
            rows.RemoveAt(0);
        }
    }

    /// <summary>A row of them under the names.</summary>
    private Row? Units { get; }

    public static BinnedFile Open(Source source, Dialect dialect, BinColumns columns, ReadJob job)
    {
        if (job.Options.Where.Count > 0)
            throw new InputException(
                $"{Flag.Where} does not apply to a table of bins. Save the rows that you want in a file of their own.");
        var table = new BinTable(dialect.Split(BinnedFile.TextOf(source)), columns, job.Options);
        table.ReadRows(dialect);
        List<Warning> warnings = [];
        Unit unit = Unit.Choose(Unit.Asked(job.Options), table.StatedUnit(job.Options), warnings);
        string name = string.Join(", ", columns.All.Select(column => columns.Header[column].Text));
        var origin = new SeriesOrigin("table of bins", name is "" ? "bins" : name, unit.Description)
        {
            Height = columns.Header[columns.All[0]].Label.Height,
            Sectors = table.amounts.SectorOffset is null ? null : table.amounts.Columns.Count,
            SectorOffset = table.amounts.SectorOffset,
        };
        return new(source, table.ToWind(unit), origin, job) { Warnings = warnings };
    }

    private static InputException ErrorAt(int line, string what) => new($"Line {line}: {what}");

    private void ReadRows(Dialect dialect)
    {
        if (Thousands.Doubtful(rows.SelectMany(row => amounts.Columns.Select(column => row[column])), dialect) is { } doubtful)
            throw new InputException($"The mark in {Words.Quote(doubtful.Text)} may set off thousands. Write the counts without them.");
        foreach (Row row in rows)
        {
            if (columns.In(row) is not { } range || row.Width > columns.Header.Cells.Length)
                throw ErrorAt(row.Line, "it should hold a bin such as 1-2, and its count. If it is a note, start it with #.");
            double[] held = [.. amounts.Columns.Select(column => Amount(row, column))];
            if (range.IsCalm)
                calms += held.Sum();
            else
                bins.Add(new(row.Line, range.Lower, range.Upper, held, range.Unit));
        }
        if (bins.Count < 2)
            throw new InputException("It has fewer than two bins above calm.");
    }

    /// <summary>A rose leaves empty bins blank.</summary>
    private double Amount(Row row, int column) =>
        row[column].Text is "-" || (row[column].IsEmpty && amounts.SectorOffset is not null) ? 0
        : Cells.TryNumber(row[column].Bytes.AsSpan().TrimEnd((byte)'%'), out double amount) && amount >= 0 ? amount
        : throw ErrorAt(row.Line, $"{Words.Quote(row[column].Text)} should be a count or a share, of 0 or more.");

    private Unit? StatedUnit(ReadOptions options)
    {
        List<Label> labels = [.. new[] { columns.Header, Units }.OfType<Row>().SelectMany(row => columns.All.Select(i => row[i].Label))];
        if (labels.Find(label => label.IsBeaufort || (label.OtherUnit is not null && Unit.Asked(options) is null)) is { } unknown)
            throw new InputException($"The unit of {Words.Quote(unknown.Text)} is not known. Give the bins in m/s.");
        return labels.Select(label => label.Unit).Concat(bins.Select(bin => bin.Unit)).OfType<Unit>().Distinct().ToList() switch
        {
            [] => null,
            [var only] => only,
            _ => throw new InputException("Its bins are in more than one unit. Give them all in m/s."),
        };
    }

    private BinnedWind ToWind(Unit unit)
    {
        CompleteEnds();
        double rounding = Rounding();
        List<double> edges = [Math.Max(bins[0].Lower - rounding / 2, 0)];
        List<double[]> held = [];
        if (edges[0] > 0 && calms == 0)
        {
            edges.Insert(0, 0);
            held.Add(new double[amounts.Columns.Count]);
        }
        foreach ((int i, Bin bin) in bins.Index())
        {
            double gap = i + 1 < bins.Count ? bins[i + 1].Lower - bin.Upper : rounding;
            bool isClosed = gap <= Math.Max(rounding, FineRounding);
            edges.Add(isClosed ? bin.Upper + gap / 2 : bin.Upper);
            held.Add(bin.Amounts);
            if (isClosed)
                continue;
            edges.Add(bins[i + 1].Lower);
            held.Add(new double[amounts.Columns.Count]);
        }
        double[][] sectors = [.. amounts.Columns.Select((_, sector) => held.Select(bin => bin[sector]).ToArray())];
        RefuseWhatIsNoHistogram(sectors);
        return new([.. edges.Select(edge => edge * unit.Metres / unit.Seconds)], sectors) { AreShares = AreShares(), Calms = calms };
    }

    /// <summary>Takes an end that is not stated from the next bin. An open last bin is as wide as the one before it.</summary>
    private void CompleteEnds()
    {
        for (int i = 0; i < bins.Count; i++)
        {
            Bin bin = bins[i];
            Bin? previous = i > 0 ? bins[i - 1] : null;
            double lower = double.IsFinite(bin.Lower) ? bin.Lower : previous?.Upper ?? 0;
            double upper = double.IsFinite(bin.Upper) ? bin.Upper
                : i + 1 < bins.Count ? bins[i + 1].Lower
                : lower + previous!.Upper - Math.Max(previous.Lower, 0);
            // Several open bins, such as "<1, <2, <3", each hold those before.
            bool isOpenWithin = (i > 0 && double.IsInfinity(bin.Lower)) || (i + 1 < bins.Count && double.IsInfinity(bin.Upper));
            if (isOpenWithin || !(upper > lower) || lower < previous?.Upper)
                throw ErrorAt(bin.Line, "the bins must rise, and not overlap. Save each station's or period's table in a file of its own.");
            bins[i] = bin with { Lower = lower, Upper = upper };
        }
    }

    /// <summary>"1-3, 4-6, 7-10" are whole readings, so the edges are at 3.5 and 6.5. An open last bin may be "over 10".</summary>
    private double Rounding() =>
        bins.Zip(bins.Skip(1), (bin, next) => next.Lower - bin.Upper).ToList() is var gaps
        && gaps.Count(gap => gap == 1) * 2 > gaps.Count && gaps.TrueForAll(gap => gap is 0 or 1) ? 1 : 0;

    private bool AreShares() =>
        bins.Exists(bin => Array.Exists(bin.Amounts, amount => amount % 1 != 0)) || calms % 1 != 0
        || amounts.Columns.Exists(column => FrequencyTable.NamesShares(columns.Header[column].Label)
            || (Units is not null && FrequencyTable.NamesShares(Units[column].Label)) || rows[^1][column].Text.EndsWith('%'));

    private void RefuseWhatIsNoHistogram(double[][] sectors)
    {
        double[] all = [.. bins.Select(bin => bin.Amounts.Sum())];
        if (all.Length >= FewestToSeemCumulative && all[^1] > all[0] && all.SequenceEqual(all.Order()))
            throw new InputException("Its counts never fall, so they seem to be cumulative. Give each bin's own count.");
        double[] totals = [.. sectors.Select(sector => sector.Sum()).Where(total => total > 0)];
        bool AllMake(double whole) => Array.TrueForAll(totals, total => Math.Abs(total / whole - 1) < 0.02);
        if (totals.Length > 1 && (AllMake(1) || AllMake(100) || AllMake(1000)))
            throw new InputException("Each sector's shares make a whole, so how often it blows is not known. Give shares of all the time.");
    }

    private sealed record Bin(int Line, double Lower, double Upper, double[] Amounts, Unit? Unit);
}
