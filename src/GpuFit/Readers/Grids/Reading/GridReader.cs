using System.Buffers;

namespace GpuFit.Readers;

/// <summary>
/// Reads the wanted points of a grid. A tile is loaded when the first of its points is asked for, and let go after the last.
/// Any number of threads may use it.
/// </summary>
internal sealed class GridReader : ITrackReader
{
    private readonly Grid grid;
    private readonly List<int[]> pointsOfTile;

    /// <summary>For each wanted point, its tile and its place among that tile's points.</summary>
    private readonly Dictionary<int, (int Tile, int Place)> places = [];
    private readonly Dictionary<int, Loan> loans = [];

    public GridReader(Grid grid, List<int> tracks)
    {
        (this.grid, pointsOfTile) = (grid, Tiling.Divide(grid, tracks));
        for (int tile = 0; tile < pointsOfTile.Count; tile++)
        {
            for (int place = 0; place < pointsOfTile[tile].Length; place++)
                places[pointsOfTile[tile][place]] = (tile, place);
        }
    }

    /// <summary>What every point is made of while no file fails.</summary>
    private GridRecord Whole => field ??= new(grid, []);

    public int GroupOf(int track) => places[track].Tile;

    public void Read(IReadOnlyList<TrackRequest> requests, Action<SourceError> onError, CancellationToken cancellation)
    {
        foreach (var ofTile in requests.GroupBy(request => GroupOf(request.Track)))
        {
            List<TrackRequest> inOrder = [.. ofTile.OrderBy(request => request.Track)];
            var loan = Borrow(ofTile.Key);
            try
            {
                loan.Tile.Load(cancellation);
                foreach (var error in loan.Tile.Failures.Values)
                    onError(error);
                var record = loan.Tile.Failures.Count == 0 ? Whole : new(grid, [.. loan.Tile.Failures.Keys]);
                for (int first = 0, end; first < inOrder.Count; first = end)
                {
                    end = first + 1;
                    while (end < inOrder.Count && places[inOrder[end].Track].Place == places[inOrder[end - 1].Track].Place + 1)
                        end++;
                    Fill(inOrder[first..end], loan.Tile, record);
                }
            }
            finally
            {
                GiveBack(ofTile.Key, inOrder.Count);
            }
        }
    }

    /// <summary>Where there are versions, each value comes from the first that has it.</summary>
    private static void Unpack(GridField field, ReadOnlySpan<byte> versions, int bytesAVersion, int at, Span<double> values)
    {
        int bytes = values.Length * field.Variable.ValueBytes;
        field.Packing.Unpack(versions.Slice(at, bytes), values);
        for (int version = 1; version < field.Axes.Versions; version++)
        {
            double[] later = ArrayPool<double>.Shared.Rent(values.Length);
            field.Packing.Unpack(versions.Slice(version * bytesAVersion + at, bytes), later.AsSpan(0, values.Length));
            for (int i = 0; i < values.Length; i++)
                values[i] = double.IsNaN(values[i]) ? later[i] : values[i];
            ArrayPool<double>.Shared.Return(later);
        }
    }

    private Loan Borrow(int tile)
    {
        lock (loans)
        {
            if (!loans.ContainsKey(tile))
                loans[tile] = new(new(grid, pointsOfTile[tile]), pointsOfTile[tile].Length);
            return loans[tile];
        }
    }

    private void GiveBack(int tile, int points)
    {
        lock (loans)
        {
            loans[tile].Unread -= points;
            if (loans[tile].Unread <= 0 && loans.Remove(tile, out var loan))
                loan.Tile.Release();
        }
    }

    /// <summary>Gives neighbours in a tile their rows: a piece for each stretch, which is one unless files overlap.</summary>
    private void Fill(List<TrackRequest> requests, Tile tile, GridRecord record)
    {
        var rows = new WindRows(grid.Job);
        requests.ForEach(request => request.Into.Undo(grid));
        foreach (var stretch in record.Stretches)
        {
            Func<long, Standing> standings = time => stretch.FieldAt(time + grid.Timing.Shift).StandingAt(time);
            var model = new Piece(grid, 0, 0);
            rows.Describe(model, stretch.Winds);
            foreach (var (track, into) in requests)
            {
                into.Begin(grid, track);
                var piece = into.Current;
                piece.HasTimes = stretch.Timeline is not null;
                (piece.HasDirections, piece.UnitIsAssumed) = (model.HasDirections, model.UnitIsAssumed);
                piece.Timing = grid.Timing;
                piece.Standings = standings;
                piece.Sources = record.Sources;
                piece.Warnings.AddRange(model.Warnings);
                piece.Malformed.Add(stretch.Undated, "a step without a time");
            }
            stretch.Segments.ForEach(segment => Fill(requests, tile, segment, rows));
            if (stretch.Timeline is { } timeline)
                requests.ForEach(request => request.Into.SetTimes(timeline));
        }
    }

    private void Fill(List<TrackRequest> requests, Tile tile, GridSegment segment, WindRows rows)
    {
        int valuesAVersion = requests.Count * segment.Steps;
        var stored = segment.Slices.ConvertAll(slice => Gather(tile, segment, slice, places[requests[0].Track].Place, requests.Count));
        for (int point = 0; point < requests.Count; point++)
        {
            for (int i = 0; i < stored.Count; i++)
            {
                var field = segment.Slices[i].Field;
                var values = rows.Values(segment.Slices[i], segment.Steps);
                int size = field.Variable.ValueBytes;
                Unpack(field, stored[i], valuesAVersion * size, point * segment.Steps * size, values);
                for (int row = 0; row < segment.Kept?.Length; row++)
                    values[row] = values[segment.Kept[row]];
            }
            rows.Append(segment.Wind, requests[point].Track, segment.Rows, segment.Times, requests[point].Into);
        }
        stored.ForEach(bytes => ArrayPool<byte>.Shared.Return(bytes));
    }

    /// <summary>A field's stored values at some points, version after version, in an array of the shared pool.</summary>
    private static byte[] Gather(Tile tile, GridSegment segment, GridSlice slice, int first, int count)
    {
        int length = count * segment.Steps * slice.Field.Variable.ValueBytes, versions = slice.Field.Axes.Versions;
        byte[] stored = ArrayPool<byte>.Shared.Rent(length * (versions + 1));
        var spare = stored.AsSpan(versions * length, length);
        for (int version = 0; version < versions; version++)
        {
            var key = (segment, slice, slice.Field.Axes.VersionOrder[version]);
            tile.Read(key, first, count, stored.AsSpan(version * length, length), spare);
        }
        return stored;
    }

    private sealed class Loan(Tile tile, int unread)
    {
        public Tile Tile => tile;

        public int Unread { get; set; } = unread;
    }
}
