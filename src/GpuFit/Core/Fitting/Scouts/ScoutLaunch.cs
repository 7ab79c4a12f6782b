using System.Buffers;
using GpuFit.Core.Devices;
using GpuFit.Kernels;

namespace GpuFit.Core.Fitting;

/// <summary>Some starts of one search, the table that they climb on, and how far they may go.</summary>
internal sealed record ScoutParty(SearchSpace Space, Table Table, List<double[]> Starts, ScoutOrders Orders);

/// <summary>Sends the starts of many searches to a device together, a lane for each, and reads where they ended.</summary>
internal static class ScoutLaunch
{
    /// <summary>Hears of each lane in turn, with the place of its party.</summary>
    public delegate void Listener(int party, LaneEnd end);

    /// <param name="device">Where to run.</param>
    /// <param name="kernel">What each lane repeats.</param>
    /// <param name="slots">Its layout.</param>
    /// <param name="parties">Their tables are of one kind.</param>
    /// <param name="readUpTo">The slot before which reading stops.</param>
    /// <param name="listener">Takes the ends.</param>
    public static void Run(Device device, LaneKernel kernel, ScoutSlots slots, List<ScoutParty> parties, int readUpTo, Listener listener)
    {
        int count = 0, cells = 0, longest = 0, steps = 0, columns = Table.Columns(parties[0].Table.Kind);
        foreach (ScoutParty party in parties)
        {
            count += party.Starts.Count;
            cells += columns * party.Table.Rows;
            longest = Math.Max(longest, party.Table.Rows);
            steps = Math.Max(steps, party.Orders.Steps);
        }
        if (cells > Lanes.MostShared && parties.Count > 1)
        {
            int half = parties.Count / 2;
            Run(device, kernel, slots, parties[..half], readUpTo, listener);
            Run(device, kernel, slots, parties[half..], readUpTo, (party, end) => listener(half + party, end));
            return;
        }

        double[] tables = ArrayPool<double>.Shared.Rent(cells), numbers = ArrayPool<double>.Shared.Rent(count * slots.End);
        WriteInputs(parties, slots, tables, numbers);
        int width = readUpTo - slots.Trial;
        using (Lanes lanes = device.OpenLanes(kernel.Precision, count, slots.End, tables.AsSpan(0, cells)))
        {
            lanes.Write(0, numbers.AsSpan(0, count * slots.Inputs));
            lanes.Run(kernel, state: 0, new(ScoutSlots.Rows, columns, IsShared: true), new(longest, steps));
            lanes.Read(slots.Trial, numbers.AsSpan(0, count * width));
        }

        for (int place = 0, lane = 0; place < parties.Count; place++)
        {
            ScoutParty party = parties[place];
            for (int i = 0; i < party.Starts.Count; i++)
            {
                var end = new LaneEnd(party.Space, slots, numbers.AsSpan(width * lane++, width));
                party.Space.Effort.Count(end.Passes);
                listener(place, end);
            }
        }
        ArrayPool<double>.Shared.Return(tables);
        ArrayPool<double>.Shared.Return(numbers);
    }

    private static void WriteInputs(List<ScoutParty> parties, ScoutSlots slots, Span<double> tables, Span<double> lanes)
    {
        Span<double> inputs = stackalloc double[slots.Inputs];
        int first = 0;
        foreach (ScoutParty party in parties)
        {
            SearchSpace space = party.Space;
            party.Orders.WriteInputs(space, inputs);
            inputs[ScoutSlots.Rows] = party.Table.Rows;
            inputs[ScoutSlots.Rows + 1] = first;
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
}
