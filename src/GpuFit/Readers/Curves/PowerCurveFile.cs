namespace GpuFit.Readers;

/// <summary>Finds out from its content what kind of power curve a file holds. What could be read in two ways is refused.</summary>
internal static class PowerCurveFile
{
    private const int MostBytes = 4 << 20;
    private static string Kinds =>
        $"{Flag.PowerCurve} takes a CSV file of speeds in m/s and powers in kW, or a .wtg, .trbx or .pow file.";

    public static PowerCurve Read(string path, double airDensity)
    {
        if (!File.Exists(path))
            throw new FileNotFoundException($"{path}: there is no such file. {Kinds}");
        if (new FileInfo(path).Length > MostBytes)
            throw new InvalidDataException($"{path} is far too long for a power curve.");
        try
        {
            string text = File.ReadAllText(path);
            if (text.Contains('\0'))
                throw new InputException($"it is not text. {Kinds}");
            return CurveXml.Holds(text) ? CurveXml.Read(text, airDensity)
                : PowFile.Holds(text) ? PowFile.Read(text)
                : CurveTable.Read(text);
        }
        catch (Exception fault) when (fault is InputException or ArgumentException)
        {
            throw new InvalidDataException($"{path}: {fault.Message}", fault);
        }
    }

    public static InputException ErrorAt(int line, string what) => new($"line {line}: {what}");
}
