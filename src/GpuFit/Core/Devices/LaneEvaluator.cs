using GpuFit.Kernels;

namespace GpuFit.Core.Devices;

/// <summary>
/// Sums a round's likelihoods on an accelerator, a lane to each problem. The tables are the lanes' shared numbers, and are sent once.
/// </summary>
/// <remarks>
/// A table gets one group of threads for every 1,024 rows, and each thread is a strand of its lane. Three passes follow:
/// <list type="number">
/// <item>Each strand sums the value and the gradient over its rows. Call those k numbers a set.</item>
/// <item>The strands' sets are added up into one set for each group.</item>
/// <item>Those are added up into one. Where no table has a second group, this pass is left out.</item>
/// </list>
/// One kernel does the adding for every k. It reads the sets as a single column, and deals that among a multiple of k strands, so that
/// each strand meets only one of the k sums. The order of every addition follows from the table's own length, and so a problem gets the
/// same digits whatever else is in the round.
/// </remarks>
internal sealed class LaneEvaluator : Evaluator
{
    private const int RowsAGroup = 1024, MostProblems = 16_384;

    // A lane's slots begin with a header for each pass. The parameters and the table's edge follow, and then what each pass leaves.
    private const int FirstHeader = 0, SecondHeader = 3, ThirdHeader = 6, Parameters = 9;

    private readonly IlgpuLanes<double, Scalar> lanes;
    private readonly Dictionary<Table, int> places = [];
    private readonly int groupSize;
    private double[] inputs = [];

    public LaneEvaluator(IlgpuDevice device, IReadOnlyList<Table> tables)
    {
        groupSize = device.GroupSize;
        long length = 0;
        int longest = 0;
        foreach (Table table in tables)
        {
            places[table] = (int)length;
            length += (long)table.Rows * Table.Columns(table.Kind);
            longest = Math.Max(longest, table.Rows);
        }
        if (length > Array.MaxLength)
            throw new DeviceException(device, new InsufficientMemoryException("The tables are too large for one buffer."));

        long laneBytes = (long)LayOut(longest, sums: Model.MostParameters + 1).End * sizeof(double);
        Capacity = (int)Math.Clamp(device.TableRoom / 8 / laneBytes, 1, MostProblems);

        double[] rows = GC.AllocateUninitializedArray<double>((int)length);
        foreach (Table table in tables)
            table.CopyByRow(rows.AsSpan(places[table]));
        lanes = new(device, count: 0, slots: 0, rows);
    }

    /// <summary>The kernel of the second and third passes.</summary>
    public static LaneKernel Adder { get; } = LaneKernel.InStrands("add-strands", tape => tape.Sum(0, tape[0]));

    public override int Capacity { get; }

    public override bool IsThreadSafe => false;

    public override void Evaluate(Round round)
    {
        int longest = 0;
        for (int row = 0; row < round.Count; row++)
            longest = Math.Max(longest, round.Table(row).Rows);
        int sums = round.SumCount;
        int strands = CountStrands(longest);
        int groups = CountGroups(longest);
        Slots slots = LayOut(longest, sums);
        lanes.Reshape(round.Count, slots.End);
        WriteInputs(round, slots);

        ObjectiveKind kind = round.Table(0).Kind;
        var tableRows = new LaneRows(FirstHeader, Table.Columns(kind), IsShared: true);
        int strandRows = (Math.Min(longest, RowsAGroup) + groupSize - 1) / groupSize;
        lanes.RunStrands(round.Family.Compiled.SumKernel(kind), Parameters, tableRows, strands, strandRows, slots.OfStrands);
        Add(SecondHeader, strands: groups * sums, strandRows: groupSize, slots.OfGroups);
        if (groups == 1)
        {
            lanes.Read(slots.OfGroups, round.AllSums);
            return;
        }
        Add(ThirdHeader, strands: sums, strandRows: groups, slots.Totals);
        lanes.Read(slots.Totals, round.AllSums);
    }

    public override void Dispose()
    {
        lanes.Dispose();
        base.Dispose();
    }

    private static int CountGroups(int rows) => (rows + RowsAGroup - 1) / RowsAGroup;

    private static void WriteHeader(Span<double> header, int rows, int first, int strands)
    {
        header[0] = rows;
        header[1] = first;
        header[2] = strands;
    }

    private int CountStrands(int rows) => Math.Min(rows, CountGroups(rows) * groupSize);

    // The parameters and the edge are as many as the value and the gradient.
    private Slots LayOut(int longest, int sums)
    {
        int ofStrands = Parameters + sums;
        int ofGroups = ofStrands + CountStrands(longest) * sums;
        int totals = ofGroups + CountGroups(longest) * sums;
        return new(ofStrands, ofGroups, totals, End: totals + sums);
    }

    private void WriteInputs(Round round, Slots slots)
    {
        int sums = round.SumCount;
        int width = slots.OfStrands;
        if (inputs.Length < round.Count * width)
            inputs = new double[2 * round.Count * width];
        for (int row = 0; row < round.Count; row++)
        {
            Table table = round.Table(row);
            int strands = CountStrands(table.Rows);
            int groups = CountGroups(table.Rows);
            Span<double> lane = inputs.AsSpan(row * width, width);
            WriteHeader(lane[FirstHeader..], rows: table.Rows, first: places[table], strands);
            WriteHeader(lane[SecondHeader..], rows: strands * sums, first: slots.OfStrands, strands: groups * sums);
            WriteHeader(lane[ThirdHeader..], rows: groups * sums, first: slots.OfGroups, strands: sums);
            round.Parameters(row).CopyTo(lane[Parameters..]);
            lane[^1] = table.Edge;
        }
        lanes.Send(0, inputs.AsSpan(0, round.Count * width));
    }

    private void Add(int header, int strands, int strandRows, int sums) =>
        lanes.RunStrands(Adder, state: 0, new(header, Columns: 1, IsShared: false), strands, strandRows, sums);

    // The first slot of what each pass leaves.
    private readonly record struct Slots(int OfStrands, int OfGroups, int Totals, int End);
}
