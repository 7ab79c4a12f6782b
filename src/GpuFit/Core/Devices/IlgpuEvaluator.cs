using GpuFit.Kernels;
using ILGPU;
using ILGPU.Runtime;

namespace GpuFit.Core.Devices;

/// <summary>A batch's tables in an accelerator's memory. A round is one upload, one or two launches, and one download.</summary>
internal sealed class IlgpuEvaluator : Evaluator
{
    private const int MostProblems = 16_384;

    private readonly IlgpuDevice device;
    private readonly Dictionary<Table, int> offsets = [];
    private readonly Buffer cells = new(), problems = new(), partials = new(), results = new();

    // Pinned, since its upload is not waited for.
    private double[] staging = [];

    public IlgpuEvaluator(IlgpuDevice device, IReadOnlyList<Table> tables)
    {
        this.device = device;
        long length = 0;
        int longest = 0;
        foreach (Table table in tables)
        {
            offsets[table] = (int)length;
            length += table.Cells.Length;
            longest = Math.Max(longest, table.Stride);
        }
        if (length > Array.MaxLength)
            throw new DeviceException(device, new InsufficientMemoryException("The tables are too large for one buffer."));

        // Each problem in a round needs room for the sums of every chunk of the longest table.
        long problemBytes = (long)Chunks(longest) * DeviceKernels.MostSums * sizeof(double);
        Capacity = (int)Math.Clamp(device.TableRoom / 8 / problemBytes, 1, MostProblems);

        double[] all = GC.AllocateUninitializedArray<double>((int)length);
        foreach (Table table in tables)
            table.Cells.CopyTo(all.AsSpan(offsets[table]));
        try
        {
            device.Use(all, values => cells.View(device.Accelerator, values.Length).CopyFromCPU(values));
        }
        catch (DeviceException)
        {
            Dispose();
            throw;
        }
    }

    public override int Capacity { get; }

    public override bool IsThreadSafe => false;

    public override void Evaluate(Round round)
    {
        int width = round.SumCount + 2, longest = 0;
        if (staging.Length < round.Count * width)
            staging = GC.AllocateArray<double>(2 * round.Count * width, pinned: true);
        for (int row = 0; row < round.Count; row++)
        {
            Table table = round.Table(row);
            (staging[row * width], staging[row * width + 1]) = (offsets[table], table.Stride);
            round.Parameters(row).CopyTo(staging.AsSpan(row * width + 2));
            staging[(row + 1) * width - 1] = table.Edge;
            longest = Math.Max(longest, table.Stride);
        }
        IlgpuDevice.SumChunks summer = device.Summer(round.Family, round.Table(0).Kind);
        IlgpuDevice.AddChunks? adder = Chunks(longest) > 1 ? device.Adder : null;
        device.Use(round, batch => Launch(batch, longest, summer, adder));
    }

    public override void Dispose()
    {
        foreach (Buffer buffer in (ReadOnlySpan<Buffer>)[cells, problems, partials, results])
            device.Free(buffer);
        base.Dispose();
    }

    private static int Chunks(int rows) => Math.Max((rows + DeviceKernels.ChunkRows - 1) / DeviceKernels.ChunkRows, 1);

    private void Launch(Round round, int longest, IlgpuDevice.SumChunks summer, IlgpuDevice.AddChunks? adder)
    {
        int chunks = Chunks(longest);
        Accelerator accelerator = device.Accelerator;
        int inputs = round.Count * (round.SumCount + 2), outputs = round.Count * round.SumCount;
        ArrayView<double> parameters = problems.View(accelerator, inputs), sums = results.View(accelerator, outputs);

        // With one chunk to a problem there is nothing to add up.
        ArrayView<double> ofChunks = chunks == 1 ? sums : partials.View(accelerator, checked(outputs * chunks));
        parameters.CopyFromCPUUnsafeAsync(accelerator.DefaultStream, ref staging[0], inputs);
        double aProblem = (double)longest * round.Family.Compiled.OperationsARow(round.Table(0).Kind);
        int most = (int)Math.Clamp(LaunchLimit.OfAll(Precision.Double) / aProblem, 1, round.Count);
        for (int first = 0; first < round.Count; first += most)
        {
            summer(accelerator.DefaultStream, new(Math.Min(most, round.Count - first) * chunks, device.GroupSize),
                cells.View(accelerator, cells.Length), parameters.SubView(first * (round.SumCount + 2)),
                ofChunks.SubView(first * chunks * round.SumCount), round.SumCount, chunks);
        }
        adder?.Invoke(accelerator.DefaultStream, outputs, ofChunks, sums, round.SumCount, chunks);
        sums.CopyToCPU(accelerator.DefaultStream, round.AllSums);
    }

    // Device memory that grows as needed.
    private sealed class Buffer : IDisposable
    {
        private MemoryBuffer1D<double, Stride1D.Dense>? memory;

        public int Length => (int)(memory?.Length ?? 0);

        public ArrayView<double> View(Accelerator accelerator, int length)
        {
            if (memory is null || length > Length)
            {
                int room = memory is null ? length : Math.Max(length, 2 * Length);
                Dispose();
                memory = accelerator.Allocate1D<double>(room);
            }
            return memory.View.BaseView.SubView(0, length);
        }

        public void Dispose()
        {
            memory?.Dispose();
            memory = null;
        }
    }
}
