using ILGPU;

namespace GpuFit.Kernels;

/// <summary>Where in an accelerator's memory a thread finds the first slot that it reads, the first that it sets, and its rows.</summary>
internal readonly record struct ThreadPlaces(int State, int Results, int FirstRow, int Rows, int RowStep, int ColumnStep)
{
    public static ThreadPlaces OfLane(Index1D thread, ArrayView<float> memory, ThreadLaunch launch)
    {
        int lane = launch.FirstLane + thread;
        int header = launch.Header * launch.Lanes + lane;
        return Locate(lane, launch, rows: (int)memory[header], first: (int)memory[header + launch.Lanes]);
    }

    public static ThreadPlaces OfLane(Index1D thread, ArrayView<double> memory, ThreadLaunch launch)
    {
        int lane = launch.FirstLane + thread;
        int header = launch.Header * launch.Lanes + lane;
        return Locate(lane, launch, rows: (int)memory[header], first: (int)memory[header + launch.Lanes]);
    }

    /// <summary>For a strand that leaves so many sums. A launch is as wide as its widest lane, so some strands get no rows.</summary>
    public static ThreadPlaces OfStrand(Index1D thread, ArrayView<double> memory, ThreadLaunch launch, int sums)
    {
        int lane = (launch.FirstLane + thread) % launch.Lanes;
        int strand = (launch.FirstLane + thread) / launch.Lanes;
        int header = launch.Header * launch.Lanes + lane;
        ThreadPlaces whole = Locate(lane, launch, rows: (int)memory[header], first: (int)memory[header + launch.Lanes]);
        int strands = (int)memory[header + 2 * launch.Lanes];
        return new(
            whole.State,
            Results: (launch.StrandSums + strand * sums) * launch.Lanes + lane,
            FirstRow: whole.FirstRow + strand * whole.RowStep,
            Rows: strand < strands ? (whole.Rows - strand + strands - 1) / strands : 0,
            RowStep: strands * whole.RowStep,
            whole.ColumnStep);
    }

    private static ThreadPlaces Locate(int lane, ThreadLaunch launch, int rows, int first)
    {
        int state = launch.State * launch.Lanes + lane;
        int origin = launch.IsShared > 0 ? launch.SharedStart : lane;
        int step = launch.IsShared > 0 ? 1 : launch.Lanes;
        return new(state, Results: state, FirstRow: origin + first * step, rows, RowStep: launch.Columns * step, ColumnStep: step);
    }
}
