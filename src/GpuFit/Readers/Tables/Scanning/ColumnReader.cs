using System.Runtime.CompilerServices;
using CsvHelper;

namespace GpuFit.Readers;

/// <summary>Adds the current row of a table to one series.</summary>
internal sealed class ColumnReader
{
    private readonly SpeedColumn speed;
    private readonly TableLayout layout;
    private readonly ReadJob job;
    private readonly double[] missingCodes;
    private readonly double metres;
    private readonly double seconds;
    private readonly double speedLimit;

    /// <summary>Only wind can be 0.</summary>
    private readonly double least;

    /// <summary>Any plain number below this is a speed: it is within the limit, and no missing code.</summary>
    private readonly double plainBelow;

    private readonly AirReader? air;

    /// <summary>The rows since the last whose air was tallied. It starts so that the first is.</summary>
    private int sinceAir = AirReader.SampleStride;
    private int lengthAtAir;

    public ColumnReader(TableLayout layout, SpeedColumn speed, Readings into, ReadJob job)
    {
        (this.layout, this.speed, this.job, Into) = (layout, speed, job, into);
        (Column, metres, seconds) = (speed.Column, speed.Unit.Metres, speed.Unit.Seconds);
        missingCodes = [.. layout.Format.Missing, .. job.MissingCodes()];
        speedLimit = job.SpeedLimit;
        if (layout.Format.LikelyMissing is { } likely && likely * metres / seconds > speedLimit)
            missingCodes = [.. missingCodes, likely];
        least = job.Options.NotWind ? Limits.LeastValue : 0;
        plainBelow = job.Options.NotWind ? 0 : speedLimit * seconds / metres;
        foreach (double code in missingCodes)
            plainBelow = code >= 0 ? Math.Min(plainBelow, code) : plainBelow;
        into.Current.HasDirections = job.NeedsDirections && (speed.Direction >= 0 || speed.Northward >= 0);
        into.Current.HasCounts = layout.CountColumn >= 0;
        lengthAtAir = into.Length;
        air = speed.Air is null ? null : new(speed.Air, missingCodes);
        IsSimple = speed is { Northward: < 0, UnitColumn: null } && layout.Format is { SpeedPart: null, Suspicion: null }
            && !into.Current.HasCounts;
        DirectionColumn = into.Current.HasDirections ? speed.Direction : -1;
    }

    public Readings Into { get; }

    public int Column { get; }

    /// <summary>-1 unless directions are wanted and have a column.</summary>
    public int DirectionColumn { get; }

    /// <summary>A row adds nothing but its time, and a speed and a direction from one whole cell each.</summary>
    public bool IsSimple { get; }

    public bool ReadsAir => air is not null;

    /// <summary>If it is set, there is one for the speed's vane and one for each of its spares, and every row is counted in them.</summary>
    public VaneTally[]? Vanes { get; init; }

    /// <summary>The missing readings that the format's <see cref="Suspicion"/> holds for.</summary>
    public long Suspects { get; private set; }

    public bool HasNumber(CsvReader row) => Cells.TryNumber(Cell(row), out _);

    public bool IsEmpty(CsvReader row) => Cells.IsMissing(Cell(row));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(TableRows rows, long time)
    {
        if (!IsSimple || Vanes is not null || !TryAddSound(rows.Csv.GetSpan(Column), time))
            AddAny(rows, time);
        else if (DirectionColumn >= 0)
            AddDirection(rows.Csv.GetSpan(DirectionColumn));
        if (air is not null && IsAirDue())
            AddAir(new CsvCells(rows.Csv));
    }

    /// <summary>Counts a row, and says whether its air is to be tallied.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAirDue() => ++sinceAir >= AirReader.SampleStride || job.NeedsAir;

    /// <summary>Tallies the air of the row that was just added.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void AddAir<TRow>(TRow row)
        where TRow : IRowCells, allows ref struct
    {
        sinceAir = 0;
        // A count of 0 adds no row.
        if (Into.Length > lengthAtAir)
            air!.Add(Into.Speeds[Into.Length - 1], row);
        lengthAtAir = Into.Length;
    }

    /// <summary>Comes after the last row.</summary>
    public void FinishAir() => air?.Finish(Into.Current, warns: job.NeedsAir);

    /// <summary>Gives the row that was just added its direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddDirection(ReadOnlySpan<byte> cell) => Into.SetDirection(Degrees(cell, speed));

    /// <summary>The same from a cell that has eight readable bytes from its start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void AddDirection(byte* cell, int length)
    {
        if (!Cells.TryShortNumber(*(ulong*)cell, length, out double number))
            number = OddDirection(new(cell, length), speed.Compass);
        Into.SetDirection(ToDegrees(number, speed));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Degrees(ReadOnlySpan<byte> cell, SpeedColumn paired)
    {
        if (!Cells.TryPlainNumber(cell, out double degrees))
            degrees = OddDirection(cell, paired.Compass);
        return ToDegrees(degrees, paired);
    }

    // A format's code for a missing speed, such as NDBC's 99, may be a good direction.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ToDegrees(double number, SpeedColumn paired) =>
        paired.ZeroIsNoDirection && number == 0 ? double.NaN : number * paired.DirectionScale;

    private double OddDirection(ReadOnlySpan<byte> cell, Compass compass) =>
        !Cells.TryNumber(cell, out double degrees) ? compass.Degrees(cell)
        : degrees < 0 && IsMissingCode(degrees) ? double.NaN : degrees;

    /// <summary>Adds a speed or a missing reading. Anything else is a fault, which only <see cref="Add"/> can report.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAddSound(ReadOnlySpan<byte> cell, long time)
    {
        bool isPlain = Cells.TryPlainNumber(cell, out double number);
        return (isPlain && TryAddPlain(number, time)) || TryAddOdd(cell, time);
    }

    /// <summary>The same from a cell that has eight readable bytes from its start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe bool TryAddSound(byte* cell, int length, long time)
    {
        bool isPlain = length <= sizeof(ulong)
            ? Cells.TryShortNumber(*(ulong*)cell, length, out double number)
            : Cells.TryPlainNumber(new(cell, length), out number);
        return (isPlain && TryAddPlain(number, time)) || TryAddOdd(new(cell, length), time);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryAddPlain(double number, long time)
    {
        if (number >= plainBelow)
            return false;
        Into.Add(time, metres == seconds ? number : number * metres / seconds);
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryAddOdd(ReadOnlySpan<byte> cell, long time)
    {
        double value = Speed(cell);
        if (value == Readings.Rejected)
            return false;
        Into.Add(time, value);
        return true;
    }

    private ReadOnlySpan<byte> Cell(CsvReader row) => layout.Format.SpeedPart is { } part ? part(row.GetSpan(Column)) : row.GetSpan(Column);

    /// <summary>In m/s, or the mark of a missing or rejected reading.</summary>
    private double Speed(ReadOnlySpan<byte> cell) => TryValue(cell, out double value, out double mark) ? Converted(value) : mark;

    private double Converted(double value) =>
        value * metres / seconds is var speed && speed >= least && speed <= speedLimit ? speed : Readings.Rejected;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddAny(TableRows rows, long time)
    {
        var row = rows.Csv;
        speed.UnitColumn?.Check(row, rows.Line);
        double count = layout.CountColumn < 0 ? 1 : Count(row.GetSpan(layout.CountColumn), rows.Line);
        if (count == 0)
            return;
        var cell = Cell(row);
        double direction = double.NaN, northward = 0;
        bool numeric = TryValue(cell, out double value, out double result)
            && (speed.Northward < 0 || TryValue(cell = row.GetSpan(speed.Northward), out northward, out result));
        if (numeric && speed.Northward >= 0)
            (value, direction) =
                (Components.Speed(value, northward), Into.Current.HasDirections ? Components.Direction(value, northward) : 0);
        result = numeric ? Converted(value) : result;
        if (result == Readings.Rejected && (numeric ? Into.Current.OutOfRange : Into.Current.Text) is var fault && fault.Add())
            fault.First = $"{(numeric ? Words.Exact(value) : Words.Quote(Cells.Text(cell)))} on line {rows.Line}";

        if (result == Readings.Missing && layout.Format.Suspicion?.Holds(row) == true)
            Suspects++;

        Into.Add(time, result);
        if (DirectionColumn >= 0)
            AddDirection(layout.Format.DirectionPart is { } part ? part(row.GetSpan(DirectionColumn)) : row.GetSpan(DirectionColumn));
        else if (Into.Current.HasDirections)
            Into.SetDirection(direction);
        if (layout.CountColumn >= 0)
            Into.SetCount(count);
        for (int i = 0; i < Vanes?.Length; i++)
        {
            SpeedColumn paired = i == 0 ? speed : speed.Spares[i - 1];
            Vanes[i].Add(result, (float)Degrees(row.GetSpan(paired.Direction), paired));
        }
    }

    /// <summary>Reads a number that is no missing code, or "calm" as 0, or else gives the mark for the row.</summary>
    private bool TryValue(ReadOnlySpan<byte> cell, out double value, out double mark)
    {
        mark = Readings.Missing;
        if (Cells.TryNumber(cell, out value))
            return !IsMissingCode(value);
        if (Cells.IsMissing(cell) || (job.Options.MissingValues.Count > 0 && IsMissingWord(Cells.Text(cell))))
            return false;
        (value, mark) = (0, Readings.Rejected);
        return !job.Options.NotWind && Cells.IsCalm(cell);
    }

    private bool IsMissingCode(double value)
    {
        foreach (double code in missingCodes)
        {
            if (value == code)
                return true;
        }
        return false;
    }

    private bool IsMissingWord(string text) =>
        job.Options.MissingValues.Any(word => word.Trim().Equals(text, StringComparison.OrdinalIgnoreCase));

    private double Count(ReadOnlySpan<byte> cell, long line)
    {
        // "12,000" would read as 12.
        bool grouped = Cells.Trim(cell).EndsWith(layout.Dialect.Separator == ';' ? ".000"u8 : ",000"u8);
        if (Cells.TryNumber(cell, out double count) && count >= 0 && count % 1 == 0 && !grouped)
        {
            return count < Limits.Count ? count : throw new InputException(
                $"The count {Words.Quote(Cells.Text(cell))} on line {line} is too large: the limit is {Words.Number(Limits.Count - 1)}. " +
                $"Check {Flag.CountColumn}.");
        }
        return Cells.IsMissing(cell) ? 0 : throw new InputException(
            $"The count {Words.Quote(Cells.Text(cell))} on line {line} is not a plain whole number. " +
            "A frequency table needs numbers of readings, not shares, without thousands separators.");
    }

    private readonly struct CsvCells(CsvReader row) : IRowCells
    {
        public ReadOnlySpan<byte> GetCell(int column) => row.GetSpan(column);
    }
}
