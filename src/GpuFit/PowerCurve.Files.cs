using GpuFit.Readers;

namespace GpuFit;

// This reaches up to the readers, so it lies above them.
public sealed partial class PowerCurve
{
    /// <summary>Reads a .wtg, .trbx or .pow file, or a table of speeds and powers, in m/s and kW unless it names other units.</summary>
    /// <exception cref="InvalidDataException">It is not one. The message names the line.</exception>
    public static PowerCurve Load(string path) => Load(path, CurveXml.StandardAir);

    /// <summary>
    /// Of a file's curves for several densities of air, reads the one nearest to this, in kg/m³. Under
    /// <see cref="ReadOptions.AutoAirDensity"/>, each series takes the one nearest to its own air instead.
    /// </summary>
    /// <exception cref="InvalidDataException">It is no power curve. The message names the line.</exception>
    public static PowerCurve Load(string path, double airDensity) => PowerCurveFile.Read(path, airDensity);
}
