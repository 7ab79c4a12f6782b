namespace GpuFit.Readers;

/// <summary>Chooses the columns that give a row its time.</summary>
internal static class TimeChoice
{
    private const long SerialOfEpoch = 25569;

    /// <summary>From the largest to the smallest.</summary>
    private static readonly string[][] Parts =
        [Vocabulary.Years, Vocabulary.Months, Vocabulary.Days, Vocabulary.DaysOfYear, Vocabulary.Hours, Vocabulary.Minutes];

    public static bool IsTimeName(Label label) =>
        (Vocabulary.Dates.Contains(label.Name) && label.Name != "data") || label.Name is "year" or "yy" or "yyyy";

    /// <param name="head">The top of the table.</param>
    /// <param name="format">Its format.</param>
    /// <param name="asked">The user's column, or several with commas between them.</param>
    public static TimeLayout? Of(TableHead head, TableFormat format, string? asked)
    {
        int[] named = asked is null ? []
            : Array.Exists(head.Labels, label => label.Text.Equals(asked, StringComparison.OrdinalIgnoreCase)) ? [Require(asked)]
            : Array.ConvertAll(asked.Split(','), Require);
        var layout = named.Length > 1 ? OfSeveral(head, named) : OfOne(head, named is [int only] ? only : -1);
        if (layout is null && asked is not null)
        {
            throw new InputException(
                $"Column {head.ColumnList(named)} ({Flag.TimeColumn}) holds no dates: line {head.Data[0].Line} has " +
                $"{Words.List(named.Select(column => Words.Quote(head.Data[0][column].Text)))}. Write them like 2020-01-31 13:00, or " +
                $"name all the columns of the time, as in {Flag.TimeColumn} year,month,day,hour.");
        }
        return format.HourEnding && layout is { IsDaily: false } ? layout with { Shift = -Timestamps.Hour } : layout;

        int Require(string name) => head.Require(name, Flag.TimeColumn);
    }

    private static TimeLayout? OfOne(TableHead head, int named)
    {
        bool namesClock = named >= 0 && head.KindOf(named) == CellKind.Clock;
        var layout = named >= 0 && !namesClock
            ? OfStamp(head, named, anyNumber: true) ?? (OfParts(head) is { } parts && parts.Uses(named) ? parts : null)
            : Detect(head);
        return layout is { IsDaily: true } && (namesClock ? named : FindClock(head, layout)) is >= 0 and int clock
            ? WithClock(head, layout, clock)
            : layout;
    }

    /// <summary>A date, or a year with its day, or year, month and day. Then any hour, minute and second.</summary>
    private static TimeLayout? OfSeveral(TableHead head, int[] columns)
    {
        int[] ranks = Array.ConvertAll(columns, column => Array.FindIndex(Parts, names => names.Contains(head.Labels[column].Name)));
        if (!ranks.Contains(-1) && ranks.Distinct().Count() == ranks.Length)
            Array.Sort(ranks, columns);
        var date = OfStamp(head, columns[0], anyNumber: true);
        int used = 1;
        if (date is null && head.KindOf(columns[0]) == CellKind.Number)
        {
            bool hasMonth = columns.Length > 2 && !Vocabulary.DaysOfYear.Contains(head.Labels[columns[1]].Name)
                && !head.Data.Exists(row => row[columns[1]].Number > 12);
            used = hasMonth ? 3 : 2;
            date = new() { Year = columns[0], Month = hasMonth ? columns[1] : -1, Day = columns[used - 1], IsDaily = true };
            if (!hasMonth && Vocabulary.Months.Contains(head.Labels[columns[1]].Name))
                return null;
        }
        return date is null || columns.Length == used ? date : WithClock(head, date, columns[used]) with
        {
            Minute = columns.Length > used + 1 ? columns[used + 1] : -1,
            Second = columns.Length > used + 2 ? columns[used + 2] : -1,
        };
    }

    /// <summary>A full stamp is preferred, then a date with its hour in another column, then year, month and day.</summary>
    private static TimeLayout? Detect(TableHead head)
    {
        var stamps = new List<TimeLayout>();
        for (int column = 0; column < head.Labels.Length; column++)
        {
            bool named = NamesDate(head.Labels[column]);
            if ((named || head.KindOf(column) == CellKind.Date) && OfStamp(head, column, anyNumber: named) is { } stamp)
                stamps.Add(stamp);
        }
        Prefer(stamp => !IsOfEvent(head.Labels[stamp.Stamp]));
        Prefer(stamp => NamesDate(head.Labels[stamp.Stamp]));
        Prefer(stamp => Varies(head, stamp));
        Prefer(stamp => !stamp.IsDaily);
        // A count of seconds may be from any epoch.
        Prefer(stamp => stamp.StampScale is 0 or Timestamps.Day);
        Prefer(stamp => Vocabulary.Dates.Contains(head.Labels[stamp.Stamp].Name));
        Prefer(stamp => head.Labels[stamp.Stamp].HasWord(["start"]));
        return stamps.Find(stamp => Varies(head, stamp)) ?? OfParts(head) ?? stamps.FirstOrDefault() ?? OfUnnamedStamp(head);

        void Prefer(Predicate<TimeLayout> isBetter)
        {
            if (stamps.Count > 1 && stamps.FindAll(isBetter) is { Count: > 0 } better)
                stamps = better;
        }
    }

    /// <summary>The time of a gust, of sunrise or of a row's entry in a database is not the reading's.</summary>
    private static bool IsOfEvent(Label label) =>
        !label.IsMean || label.HasWord(["sunrise", "sunset", "created", "updated", "modified", "inserted", "received", "issued"]);

    private static bool NamesDate(Label label) =>
        Vocabulary.Dates.Contains(label.Name) || label.Name.Contains("date", StringComparison.Ordinal)
        || label.Name.Contains("time", StringComparison.Ordinal) || label.Name.StartsWith("datamedicao", StringComparison.Ordinal);

    /// <summary>Numbers like 20200131 need no name in the first column, nor elsewhere if they change.</summary>
    private static TimeLayout? OfUnnamedStamp(TableHead head)
    {
        for (int column = 0; column < head.Labels.Length && head.Labels.Length > 1; column++)
        {
            if (OfStamp(head, column, anyNumber: false) is { } stamp && (column == 0 || Varies(head, stamp))
                && !Vocabulary.Stations.Contains(head.Labels[column].Name))
                return stamp;
        }
        return null;
    }

    private static TimeLayout? OfStamp(TableHead head, int column, bool anyNumber)
    {
        var cells = head.Data.ConvertAll(row => row[column]).FindAll(cell => cell.Kind != CellKind.Missing);
        int dates = 0, midnights = 0;
        foreach (var cell in cells)
        {
            if (Dates.TryStampInAnyOrder(cell.Bytes, out long time))
            {
                dates++;
                midnights += time % Timestamps.Day == 0 ? 1 : 0;
            }
        }
        if (dates > 0 && dates * 3 >= cells.Count * 2)
            return new() { Stamp = column, IsDaily = midnights == dates };
        if (!anyNumber || cells.Count == 0)
            return null;

        // Days since 1900, as spreadsheets count, or seconds or milliseconds since 1970.
        if (cells.TrueForAll(cell => cell.Number is null or (> 10_000 and < 80_000)) && cells[0].Number is not null
            && !(cells[^1].Number - cells[0].Number > 1500))
        {
            bool whole = cells.TrueForAll(cell => !(cell.Number % 1 > 0));
            return new() { Stamp = column, StampScale = Timestamps.Day, StampOrigin = SerialOfEpoch, IsDaily = whole };
        }
        return (Cells.TryPlainNumber(cells[0].Bytes, out double first) ? first : 0) switch
        {
            > 1e8 and < 5e9 => new() { Stamp = column, StampScale = 1 },
            > 1e11 and < 5e12 => new() { Stamp = column, StampScale = 1e-3 },
            _ => null,
        };
    }

    private static TimeLayout? OfParts(TableHead head)
    {
        int year = head.Find(Vocabulary.Years), month = Part(Vocabulary.Months, 12), day = Part(Vocabulary.Days, 31);
        if (month < 0 || day < 0)
            (month, day) = (-1, month < 0 && day >= 0 ? -1 : Part([.. Vocabulary.DaysOfYear, "day"], 366));
        return year < 0 || day < 0 || head.KindOf(year) != CellKind.Number || head.KindOf(day) != CellKind.Number ? null
            : new() { Year = year, Month = month, Day = day, IsDaily = true };

        // "DD" may as well be a direction, and "mm" rain.
        int Part(string[] names, int most) =>
            head.Find(names) is >= 0 and int column
            && head.Data.FindAll(row => row[column].Number > most || row[column].Number % 1 > 0).Count * 4 <= head.Data.Count ? column : -1;
    }

    private static int FindClock(TableHead head, TimeLayout date)
    {
        int dateColumn = date.Stamp >= 0 ? date.Stamp : date.Day, next = dateColumn + 1;
        bool repeats = head.Data.DistinctBy(row => row[dateColumn].Text).Count() * 3 <= head.Data.Count * 2 || head.Data.Count < 3;
        if (next < head.Labels.Length && head.KindOf(next) == CellKind.Clock
            && (repeats || head.Labels[next].Key is "" || NamesHour(head.Labels[next]) || NamesDate(head.Labels[next]))
            && !IsOfEvent(head.Labels[next]))
        {
            return next;
        }
        var others = Enumerable.Range(0, head.Labels.Length)
            .Where(column => !date.Uses(column) && !IsOfEvent(head.Labels[column])).ToList();
        // In daily data, "H" may be a humidity.
        int at = others.FindIndex(column => NamesHour(head.Labels[column]) && head.KindOf(column) is CellKind.Clock or CellKind.Number
            && (repeats || head.Labels[column].Name != "h"));
        if (at < 0 && repeats)
            at = others.FindIndex(column => head.KindOf(column) == CellKind.Clock || RunsThroughDay(head, column));
        return at < 0 ? -1 : others[at];
    }

    private static bool NamesHour(Label label) => Vocabulary.Hours.Contains(label.Name) || Vocabulary.Zones.Contains(label.Name);

    /// <summary>Whatever its name, it rises in even steps through a day and starts again, as 0 to 23 or 100 to 2400 do.</summary>
    private static bool RunsThroughDay(TableHead head, int column)
    {
        List<double> hours = [.. head.Data.Select(row => row[column].Number ?? -1).Distinct().Order()];
        if (hours.Count < 4 || hours.Count == head.Data.Count || Vocabulary.Stations.Contains(head.Labels[column].Name))
            return false;
        double step = hours[1] - hours[0];
        return step * hours.Count is 24 or 2400 && hours[0] >= 0 && hours[0] <= step
            && hours.Zip(hours.Skip(1)).All(pair => pair.Second - pair.First == step);
    }

    private static bool Varies(TableHead head, TimeLayout time) =>
        head.Data.FindAll(row => !row[time.Stamp].IsEmpty) is [var first, ..] filled
        && filled.Exists(row => !row[time.Stamp].Bytes.AsSpan().SequenceEqual(first[time.Stamp].Bytes));

    private static TimeLayout WithClock(TableHead head, TimeLayout date, int clock)
    {
        var cells = head.Data.ConvertAll(row => row[clock]);
        var numbers = cells.Exists(IsHoursAndMinutes) || NameAt(clock) is "hhmm" or "hrmn" ? ClockNumbers.HoursAndMinutes
            : cells.TrueForAll(cell => !(cell.Number > 1)) && cells.Exists(cell => cell.Number % 1 > 0) ? ClockNumbers.DayFractions
            : ClockNumbers.Hours;
        bool hoursAlone = numbers == ClockNumbers.Hours && head.KindOf(clock) == CellKind.Number;
        // NDBC has both MM and mm, so the minute is known by its place after the hour.
        int minute = !hoursAlone ? -1 : Vocabulary.Minutes.Contains(NameAt(clock + 1)) ? clock + 1 : head.Find("minute");
        minute = minute == date.Month ? -1 : minute;
        int second = minute >= 0 && Vocabulary.Seconds.Contains(NameAt(minute + 1)) ? minute + 1 : -1;
        return date with { Clock = clock, ClockNumbers = numbers, Minute = minute, Second = second, IsDaily = false };

        string NameAt(int column) => column < head.Labels.Length ? head.Labels[column].Name : "";
    }

    /// <summary>Such as 1300 or 0010.</summary>
    private static bool IsHoursAndMinutes(Cell cell) =>
        cell.Number > 24 || (cell is { Number: not null, Bytes.Length: 4 } && cell.Text.All(char.IsAsciiDigit));
}
