using System.Runtime.InteropServices;

namespace GpuFit.Readers;

/// <summary>One wind at stations that each have times of their own: in a ragged array, or in one that is padded (CF 9.3.2).</summary>
internal sealed class StationFile(GridWind wind, List<GridWind> ofItsFile, ReadJob job) : PointFile(wind, ofItsFile, job), ITrackReader
{
    private const int ValuesABlock = 1 << 20;

    private readonly GridWind wind = wind;
    private readonly GridAxes axes = wind.Main.Axes;

    public override Standing StandingAt(long time) => wind.Main.StandingAt(time);

    public override ITrackReader ReaderFor(List<int> tracks) => this;

    public void Read(IReadOnlyList<TrackRequest> requests, Action<SourceError> onError, CancellationToken cancellation) =>
        wind.Main.File.Use(file => Read(file, requests, cancellation));

    protected override long RowsOf(int[] index) => axes.Ragged switch
    {
        { Starts: { } starts } => starts[index[0] + 1] - starts[index[0]],
        { Stations: int stations } => axes.Steps / stations + 1,
        null => axes.Steps,
    };

    private void Read(INetCdf file, IReadOnlyList<TrackRequest> requests, CancellationToken cancellation)
    {
        int[][] points = [.. requests.Select(request => Points.IndexOf(request.Track))];
        int[] corner = [.. Points.Shape.Select((_, axis) => points.Min(index => index[axis]))];
        int[] extent = [.. Points.Shape.Select((_, axis) => points.Max(index => index[axis]) - corner[axis] + 1)];
        (int first, int end) = axes.Ragged?.Starts is { } starts ? (starts[corner[0]], starts[corner[0] + extent[0]]) : (0, axes.Steps);
        int length = Math.Max(1, ValuesABlock / axes.Dimensions(extent, 1, 1).Aggregate(1, (product, count) => product * count));
        var rows = new WindRows(Job);
        foreach (var request in requests)
        {
            rows.Describe(request.Into.Current, [wind]);
            request.Into.Current.HasTimes = true;
        }
        Timing? timing = null;
        for (; first < end; first += length)
        {
            cancellation.ThrowIfCancellationRequested();
            var block = new Block(file, wind, axes.Dimensions(corner, first, 0), axes.Dimensions(extent, Math.Min(length, end - first), 1));
            if (block.WhyNoDates is not null && Job.NeedsTimes)
                throw new InputException($"{block.WhyNoDates}, and this job needs dates.");
            timing ??= Job.TimingOf(GridClock.Find(Source, block.Times));
            for (int i = 0; i < requests.Count; i++)
            {
                requests[i].Into.Current.Timing = timing;
                Add(block, points[i], requests[i], rows, timing);
            }
        }
    }

    /// <summary>A row with neither a time nor a value only pads the array.</summary>
    private void Add(Block block, int[] point, TrackRequest request, WindRows rows, Timing timing)
    {
        var piece = request.Into.Current;
        List<int> steps = [];
        List<long> times = [];
        foreach (int step in block.StepsOf(point))
        {
            long time = block.Time(point, step);
            if (time != CfTime.None && time >= timing.From && time <= timing.To)
            {
                steps.Add(step);
                times.Add(time);
            }
            else if (time == CfTime.None && !double.IsNaN(block.Value(0, point, step)) && piece.Malformed.Add())
            {
                piece.Malformed.First = "a row without a time";
            }
        }
        if (block.WhyNoDates is { } why && piece.HasTimes)
        {
            piece.HasTimes = false;
            piece.Warnings.Add(WarningCode.TimesUnused, $"{why}, so times were not used.");
        }
        timing.Move(CollectionsMarshal.AsSpan(times));
        var slices = wind.Slices();
        for (int slice = 0; slice < slices.Count; slice++)
        {
            var values = rows.Values(slices[slice], steps.Count);
            for (int row = 0; row < values.Length; row++)
                values[row] = block.Value(slice, point, steps[row]);
        }
        rows.Append(wind, request.Track, steps.Count, piece.HasTimes ? [.. times] : null, request.Into);
        times.CopyTo(request.Into.Times, request.Into.Length - times.Count);
    }

    /// <summary>Some steps of every variable, in a box around the wanted points.</summary>
    private sealed class Block
    {
        private readonly GridAxes axes;
        private readonly int[] start;
        private readonly int steps;
        private readonly long[] strides;
        private readonly List<double[]> values = [];
        private readonly long[]? times;

        /// <summary>For each of the wind's dimensions, which is 0 for those that the time does not vary along.</summary>
        private readonly long[] timeStrides;
        private readonly ILookup<double, int>? stepsOfStation;

        public Block(INetCdf file, GridWind wind, int[] start, int[] count)
        {
            (axes, this.start, strides) = (wind.Main.Axes, start, BoxRuns.Strides(count, 1));
            steps = count[axes.TimeAxis];
            foreach (var field in wind.Slices().Select(slice => slice.Field))
            {
                values.Add(new double[strides[0] * count[0]]);
                byte[] stored = new byte[values[^1].Length * field.Variable.ValueBytes];
                file.Read(field.Variable, start, count, stored);
                field.Packing.Unpack(stored, values[^1]);
            }
            timeStrides = new long[count.Length];
            var time = axes.Time is { IsText: false } known && known.Dimensions.All(wind.Main.Variable.Dimensions.Contains) ? known : null;
            int[] own = Array.ConvertAll(time?.Dimensions ?? [], name => Array.IndexOf(wind.Main.Variable.Dimensions, name));
            int[] timeCount = Array.ConvertAll(own, axis => count[axis]);
            foreach (var (axis, stride) in own.Zip(BoxRuns.Strides(timeCount, 1)))
                timeStrides[axis] = stride;
            var read = GridTimes.Read(file, time, Array.ConvertAll(own, axis => start[axis]), timeCount);
            (times, WhyNoDates) = (read.Dates, read.WhyNoDates);
            if (axes.Ragged?.Index is { } index)
                stepsOfStation = Packing.ReadCoordinate(file, index, [First], [steps]).Index().ToLookup(row => row.Item, row => row.Index);
        }

        public string? WhyNoDates { get; }

        public long[] Times => times ?? [];

        private int First => start[axes.TimeAxis];

        /// <summary>Counted from the block's first.</summary>
        public IEnumerable<int> StepsOf(int[] point)
        {
            if (axes.Ragged?.Starts is not { } starts)
                return stepsOfStation?[point[0]] ?? Enumerable.Range(0, steps);
            int first = Math.Clamp(starts[point[0]] - First, 0, steps), end = Math.Clamp(starts[point[0] + 1] - First, 0, steps);
            return Enumerable.Range(first, end - first);
        }

        public double Value(int slice, int[] point, int step) => values[slice][Place(strides, point, step)];

        /// <summary>It is 0 throughout where there are no dates.</summary>
        public long Time(int[] point, int step) => times?[Place(timeStrides, point, step)] ?? 0;

        private long Place(long[] along, int[] point, int step)
        {
            long place = step * along[axes.TimeAxis];
            for (int axis = 0; axis < point.Length; axis++)
                place += axes.PointAxes[axis] is >= 0 and int own ? (point[axis] - start[own]) * along[own] : 0;
            return place;
        }
    }
}
