using System.Buffers;
using GpuFit.Core.Devices;
using GpuFit.Kernels;

namespace GpuFit.Core.Fitting;

/// <summary>Some starts of one search, and the leads that their ends will join.</summary>
internal sealed record ScoutParty(SearchSpace Space, List<double[]> Starts, Leads Leads)
{
    public Table Table => Space.Likelihood.Search;
}

/// <summary>Sends the scouts of many searches to a device together, a lane for each start, and reads where they ended.</summary>
internal static class ScoutLaunch
{
    public static void Run(Device device, ScoutKernels kernels, ScoutOrders orders, List<ScoutParty> parties, bool wantsHessians)
    {
        int count = 0, cells = 0, longest = 0, columns = Table.Columns(kernels.Kind);
        foreach (ScoutParty party in parties)
            (count, cells, longest) = (count + party.Starts.Count, cells + columns * party.Table.Rows, Math.Max(longest, party.Table.Rows));
        if (cells > Lanes.MostShared && parties.Count > 1)
        {
            Run(device, kernels, orders, parties[..(parties.Count / 2)], wantsHessians);
            Run(device, kernels, orders, parties[(parties.Count / 2)..], wantsHessians);
            return;
        }

        ScoutSlots slots = kernels.Slots;
        double[] tables = ArrayPool<double>.Shared.Rent(cells), numbers = ArrayPool<double>.Shared.Rent(count * slots.End);
        WriteInputs(parties, orders, slots, tables, numbers);
        int width = (wantsHessians ? slots.Products : slots.Gradient) - slots.Value;
        using (Lanes lanes = device.OpenLanes(kernels.Precision, count, slots.End, tables.AsSpan(0, cells)))
        {
            lanes.Write(0, numbers.AsSpan(0, count * slots.Inputs));
            lanes.Run(kernels.Climb, state: 0, new(ScoutSlots.Rows, columns, IsShared: true), new(longest, orders.Steps));
            lanes.Read(slots.Value, numbers.AsSpan(0, count * width));
        }

        int lane = 0;
        foreach (ScoutParty party in parties)
        {
            for (int i = 0; i < party.Starts.Count; i++)
                ReadEnd(party, slots, kernels.Precision, numbers.AsSpan(width * lane++, width));
        }
        ArrayPool<double>.Shared.Return(tables);
        ArrayPool<double>.Shared.Return(numbers);
    }

    private static void WriteInputs(List<ScoutParty> parties, ScoutOrders orders, ScoutSlots slots, Span<double> tables, Span<double> lanes)
    {
        int first = 0;
        foreach (ScoutParty party in parties)
        {
            SearchSpace space = party.Space;
            double[] inputs = orders.Inputs(space, slots);
            (inputs[ScoutSlots.Rows], inputs[ScoutSlots.Rows + 1]) = (party.Table.Rows, first);
            first += party.Table.CopyByRow(tables[first..]);
            foreach (double[] start in party.Starts)
            {
                for (int i = 0; i < start.Length; i++)
                    inputs[slots.Trial + space.Slots[i]] = start[i];
                inputs.CopyTo(lanes);
                lanes = lanes[inputs.Length..];
            }
        }
    }

    private static void ReadEnd(ScoutParty party, ScoutSlots slots, Precision precision, ReadOnlySpan<double> read)
    {
        SearchSpace space = party.Space;
        double readings = space.Likelihood.Count, progress = read[slots.Progress - slots.Value];
        space.Effort.Count((int)Math.Abs(progress));
        if (!double.IsFinite(read[0]))
            return;

        int size = space.Slots.Length;
        double[] point = new double[size];
        double[]? hessian = read.Length > slots.Matrix - slots.Value ? new double[size * size] : null;
        for (int i = 0; i < size; i++)
        {
            point[i] = space.Snap(i, read[slots.Point - slots.Value + space.Slots[i]]);
            for (int j = 0; hessian is not null && j < size; j++)
                hessian[i * size + j] = read[slots.Matrix - slots.Value + Algebra.Place(space.Slots[i], space.Slots[j])];
        }
        double promise = readings * read[slots.Promise - slots.Value];
        party.Leads.Add(new(point, readings * read[0], promise, progress > 0, precision) { Hessian = hessian });
    }
}
