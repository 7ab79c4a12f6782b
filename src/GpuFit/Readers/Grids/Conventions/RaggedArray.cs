namespace GpuFit.Readers;

/// <summary>The rows of several stations along one dimension, one station after another or in any order (CF 9.3.3 and 9.3.4).</summary>
/// <param name="SampleDimension">That of the rows.</param>
/// <param name="StationDimension">That of the stations' names and places.</param>
/// <param name="Stations">Its length.</param>
internal sealed record RaggedArray(string SampleDimension, string StationDimension, int Stations)
{
    /// <summary>In a contiguous array, each station's first row, and then the end of the last.</summary>
    public int[]? Starts { get; private init; }

    /// <summary>In an indexed array, the variable that gives each row's station.</summary>
    public NetCdfVariable? Index { get; private init; }

    /// <summary>Null for an ordinary array.</summary>
    public static RaggedArray? Of(INetCdf file, NetCdfVariable wind)
    {
        var lists = file.Variables.FindAll(variable => variable is { IsText: false, Shape.Length: 1 });
        var counts = lists.Find(variable => Dimension(wind, variable.Text("sample_dimension")) is not null);
        var index = lists.Find(
            variable => variable.Text("instance_dimension") is not "" && wind.Dimensions.Contains(variable.Dimensions[0]));
        var ragged = counts is not null ? Contiguous(file, wind, counts) : index is not null ? Indexed(file, index) : null;
        if (ragged is not null && file.Variables.Exists(variable => variable.Text("cf_role") == "profile_id"
            || (variable.Text("instance_dimension") is not "" && variable.Dimensions.Contains(ragged.StationDimension))))
        {
            throw new InputException("It holds profiles in a ragged array, which are not read. Give each height a time series.");
        }
        return ragged;
    }

    private static string? Dimension(NetCdfVariable variable, string name) =>
        Array.Find(
            variable.Dimensions, path => name is not "" && ("/" + path).EndsWith("/" + name.TrimStart('/'), StringComparison.Ordinal));

    private static RaggedArray Contiguous(INetCdf file, NetCdfVariable wind, NetCdfVariable counts)
    {
        string sample = Dimension(wind, counts.Text("sample_dimension"))!;
        double[] rows = Packing.ReadCoordinate(file, counts);
        int[] starts = new int[rows.Length + 1];
        for (int station = 0; station < rows.Length; station++)
        {
            double end = starts[station] + (double.IsNaN(rows[station]) ? 0 : rows[station]);
            if (end < starts[station] || end > wind.Shape[Array.IndexOf(wind.Dimensions, sample)])
                throw new InputException($"The counts in {Words.Quote(counts.Name)} do not fit the rows of {Words.Quote(wind.Name)}.");
            starts[station + 1] = (int)end;
        }
        return new(sample, counts.Dimensions[0], rows.Length) { Starts = starts };
    }

    private static RaggedArray Indexed(INetCdf file, NetCdfVariable index)
    {
        string name = index.Text("instance_dimension");
        var ofStations = file.Variables.Find(variable => variable.Shape.Length == 1 && Dimension(variable, name) is not null)
            ?? throw new InputException($"Nothing in it describes the stations that {Words.Quote(index.Name)} refers to.");
        return new(index.Dimensions[0], ofStations.Dimensions[0], ofStations.Shape[0]) { Index = index };
    }
}
