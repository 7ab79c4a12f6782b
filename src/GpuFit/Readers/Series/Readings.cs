using System.Runtime.CompilerServices;

namespace GpuFit.Readers;

/// <summary>
/// The rows of one series, file after file, in arrays that serve one series after another. Rows without a usable speed keep their place, as
/// <see cref="Missing"/> or <see cref="Rejected"/>, until the files have been joined.
/// </summary>
internal sealed class Readings
{
    public const double Missing = -1;
    public const double Rejected = -2;

    private const int MostReserved = 1 << 25;

    private long expectedRows;

    public double[] Speeds { get; private set; } = [];

    public long[] Times { get; private set; } = [];

    public float[] Directions { get; private set; } = [];

    public double[] Counts { get; private set; } = [];

    public int Length { get; set; }

    public bool HasDirections { get; private set; }

    /// <summary>A frequency table is among the files.</summary>
    public bool HasCounts { get; private set; }

    /// <summary>The times of all the rows, while they are shared with other series and so are not in <see cref="Times"/>.</summary>
    public Timeline? Timeline { get; private set; }

    public List<Piece> Pieces { get; } = [];

    /// <summary>The piece that rows are being added to.</summary>
    public Piece Current => Pieces[^1];

    /// <summary>Makes ready for another series.</summary>
    public void Reset(long rows)
    {
        (expectedRows, Length, HasDirections, HasCounts, Timeline) = (rows, 0, false, false, null);
        Pieces.Clear();
    }

    /// <summary>Gives up the room that no row uses, which a file that ran out of memory would otherwise keep from the others.</summary>
    public void Trim()
    {
        expectedRows = 0;
        (Speeds, Times) = (Speeds[..Length], Times[..Length]);
        Directions = Directions[..Math.Min(Length, Directions.Length)];
        Counts = Counts[..Math.Min(Length, Counts.Length)];
    }

    public void Begin(WindFile file, int track)
    {
        OwnTimes();
        Pieces.Add(new(file, track, Length));
    }

    /// <summary>Gives the current piece its times.</summary>
    public void SetTimes(Timeline timeline)
    {
        if (Pieces.Count == 1)
            Timeline = timeline;
        else
            timeline.Times.CopyTo(Times, Current.Start);
    }

    /// <summary>Must come before rows are added or moved.</summary>
    public void OwnTimes()
    {
        Timeline?.Times.CopyTo(Times, 0);
        Timeline = null;
    }

    /// <summary>Forgets the rows of a file that turned out to be bad.</summary>
    public void Undo(WindFile file)
    {
        OwnTimes();
        while (Pieces.Count > 0 && Current.File == file)
            Drop(Pieces.Count - 1);
    }

    public int End(int piece) => piece + 1 < Pieces.Count ? Pieces[piece + 1].Start : Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long time, double speed)
    {
        int at = Length;
        if (at == Speeds.Length)
            Grow();
        Speeds[at] = speed;
        Times[at] = time;
        Length = at + 1;
    }

    /// <summary>Adds rows for the caller to fill, and returns the first.</summary>
    public int Extend(int count)
    {
        while (Speeds.Length - Length < count)
            Grow();
        Length += count;
        return Length - count;
    }

    public void SetDirection(double degrees) => SetDirection(Length - 1, degrees);

    /// <summary>
    /// Sets a row's direction. A piece that has directions sets them for every row. 360 and any negative one are left for
    /// <see cref="SignedDirections"/> to judge.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetDirection(int row, double degrees)
    {
        if (Directions.Length < Speeds.Length)
            Directions = Resized(Directions, Speeds.Length);
        HasDirections = true;
        float direction = (float)degrees;
        Directions[row] = direction is >= -180 and <= 360 ? direction : float.NaN;
    }

    /// <summary>The directions of some rows, for the caller to fill with degrees from 0 to 360, or NaN.</summary>
    public Span<float> OpenDirections(int start, int count)
    {
        if (Directions.Length < Speeds.Length)
            Directions = Resized(Directions, Speeds.Length);
        HasDirections = true;
        return Directions.AsSpan(start, count);
    }

    /// <summary>Sets the last row's count. A piece that has counts sets them for every row.</summary>
    public void SetCount(double count)
    {
        if (Counts.Length < Speeds.Length)
            Counts = Resized(Counts, Speeds.Length);
        HasCounts = true;
        Counts[Length - 1] = count;
    }

    /// <summary>
    /// Where only some files have directions or counts, gives the rows of the others an unknown direction and a count of 1.
    /// </summary>
    public void FillOptionalColumns()
    {
        if (HasDirections && Directions.Length < Length)
            Directions = Resized(Directions, Length);
        if (HasCounts && Counts.Length < Length)
            Counts = Resized(Counts, Length);
        for (int i = 0; i < Pieces.Count; i++)
        {
            var rows = Pieces[i].Start..End(i);
            if (HasDirections && !Pieces[i].HasDirections)
                Directions.AsSpan(rows).Fill(float.NaN);
            if (HasCounts && !Pieces[i].HasCounts)
                Counts.AsSpan(rows).Fill(1);
        }
    }

    /// <summary>A column that is mostly text is not a column of speeds, whatever its name.</summary>
    public void DropPiecesOfText(Action<SourceError> onError)
    {
        for (int i = Pieces.Count - 1; i >= 0; i--)
        {
            var piece = Pieces[i];
            if (piece.Text.Count == 0)
                continue;
            int filled = 0;
            foreach (double speed in Speeds.AsSpan(piece.Start..End(i)))
                filled += speed == Missing ? 0 : 1;
            if (piece.Text.Count * 2 <= filled)
                continue;
            onError(new(
                piece.File.Source.Name,
                $"Column {Words.Quote(piece.Origin.Column)} is mostly text, not numbers: {piece.Text.First}. " +
                $"Name the right column with {Flag.Column}, or a word for a missing reading with {Flag.Missing}."));
            Drop(i);
        }
    }

    /// <summary>Moves rows towards the start.</summary>
    public void Move(int from, int to, int count)
    {
        if (from == to)
            return;
        Array.Copy(Speeds, from, Speeds, to, count);
        Array.Copy(Times, from, Times, to, count);
        if (HasDirections)
            Array.Copy(Directions, from, Directions, to, count);
        if (HasCounts)
            Array.Copy(Counts, from, Counts, to, count);
    }

    /// <summary>Keeps the given rows, in the given order.</summary>
    public void Select(ReadOnlySpan<int> rows)
    {
        (Speeds, Times) = (Selected(Speeds, rows), Selected(Times, rows));
        Directions = HasDirections ? Selected(Directions, rows) : Directions;
        Counts = HasCounts ? Selected(Counts, rows) : Counts;
        Length = rows.Length;
    }

    private static T[] Selected<T>(T[] column, ReadOnlySpan<int> rows)
    {
        var selected = new T[rows.Length];
        for (int i = 0; i < rows.Length; i++)
            selected[i] = column[rows[i]];
        return selected;
    }

    private static T[] Resized<T>(T[] column, int length)
    {
        var resized = new T[length];
        Array.Copy(column, resized, column.Length);
        return resized;
    }

    private void Drop(int piece)
    {
        FillOptionalColumns();
        int start = Pieces[piece].Start, end = End(piece);
        Move(end, start, Length - end);
        Length -= end - start;
        Pieces.RemoveAt(piece);
        for (int i = piece; i < Pieces.Count; i++)
            Pieces[i].Start -= end - start;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow()
    {
        if (Speeds.Length >= Limits.ReadingsInSeries)
            throw new InputException($"The series has more than the limit of {Words.Number(Limits.ReadingsInSeries)} rows. Split it.");
        long expected = Math.Clamp(expectedRows, 16, MostReserved);
        int capacity = (int)Math.Min(expected > Speeds.Length ? expected : Speeds.Length * 3L / 2, Limits.ReadingsInSeries);
        // Both or neither, since memory may run out between them.
        (Speeds, Times) = (Resized(Speeds, capacity), Resized(Times, capacity));
    }
}
