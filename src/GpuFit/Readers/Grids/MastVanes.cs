namespace GpuFit.Readers;

/// <summary>Judges the vanes of a mast that has a variable for each. A model's grid has no dead sensors, and is not looked at.</summary>
internal static class MastVanes
{
    private const long MostValues = 10_000_000;

    /// <summary>Takes out of a file's fields the vanes that have far fewer readings than its best.</summary>
    public static void RemoveFaulty(GridFile mast, INetCdf file)
    {
        List<GridField> vanes = mast.Fields.FindAll(field => field.Wind.Role == WindRole.Direction);
        bool IsOfMast(GridField vane) => vane.Axes == vanes[0].Axes && vane.Axes.Points.Count == 1 && vane.Variable.Length <= MostValues;
        if (vanes.Count < 2 || !vanes.TrueForAll(IsOfMast))
            return;
        int[] readings = [.. vanes.Select(vane => CountReadings(vane, file))];
        for (int i = 0; i < vanes.Count; i++)
        {
            if (readings[i] >= SensorCoverage.Enough * readings.Max())
                continue;
            mast.Fields.Remove(vanes[i]);
            mast.Warnings.Add(WarningCode.SensorReplaced,
                $"The vane {Words.Quote(vanes[i].Variable.Name)} was passed over in each file where it was often out of order.");
        }
    }

    private static int CountReadings(GridField vane, INetCdf file)
    {
        NetCdfVariable variable = vane.Variable;
        byte[] stored = new byte[variable.Length * variable.ValueBytes];
        file.Read(variable, new int[variable.Shape.Length], variable.Shape, stored);
        double[] values = new double[variable.Length];
        vane.Packing.Unpack(stored, values);
        int readings = 0;
        foreach (double value in values)
            readings += value is >= -180 and <= 360 ? 1 : 0;
        return readings;
    }
}
