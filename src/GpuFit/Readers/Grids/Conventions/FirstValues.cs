namespace GpuFit.Readers;

/// <summary>Looks at a small box at the start of a variable, as the first rows of a table are looked at.</summary>
internal static class FirstValues
{
    private const int MostValues = 4096;

    /// <summary>Interpolation or a sensor's offset can take a speed a little below 0, but not below this.</summary>
    private const double LeastSpeed = -1;

    /// <summary>Whether they have the negative values of a component.</summary>
    public static bool AreSigned(INetCdf file, NetCdfVariable variable)
    {
        if (variable.Length == 0)
            return false;
        try
        {
            IEnumerable<double?> negatives = Read(file, variable).Where(value => value < LeastSpeed).Cast<double?>();
            return AxisHint.CountNegatives(negatives) >= AxisHint.NegativesOfComponent;
        }
        catch (InputException)
        {
            // The job may not want this variable. If it does, reading it meets the fault again and reports it.
            return false;
        }
    }

    private static double[] Read(INetCdf file, NetCdfVariable variable)
    {
        // Halve the longest side until the box is small enough.
        NetCdfVariable box = variable with { Shape = [.. variable.Shape] };
        while (box.Length > MostValues)
            box.Shape[Array.IndexOf(box.Shape, box.Shape.Max())] /= 2;

        byte[] stored = new byte[box.Length * variable.ValueBytes];
        file.Read(variable, new int[box.Shape.Length], box.Shape, stored);
        double[] values = new double[box.Length];
        new Packing(variable).Unpack(stored, values);
        return values;
    }
}
