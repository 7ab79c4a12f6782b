namespace GpuFit.Readers;

/// <summary>Finds the air's temperature and pressure among the variables that lie as a wind does.</summary>
internal static class AirVariables
{
    /// <summary>Fields are read whole, so a job that did not ask for the air reads it only if it has at most so many values.</summary>
    public const long MostUnasked = 1_000_000;

    // Standard names and the usual short ones, the most fitting first.
    private static readonly string[] Temperatures = ["t2m", "2t", "t2", "tas", "airtemperature", "t10m", "temperature", "temp", "t", "ta"];
    private static readonly string[] Pressures = ["surfaceairpressure", "sp", "ps", "psfc", "airpressure", "pressure", "pres", "p"];
    private static readonly string[] SeaLevelPressures = ["airpressureatmeansealevel", "airpressureatsealevel", "msl", "slp", "psl"];

    /// <summary>Both, or neither.</summary>
    public static List<WindVariable> Beside(NetCdfVariable wind, List<NetCdfVariable> all)
    {
        List<NetCdfVariable> alike = all.FindAll(variable => !variable.IsText && variable.Dimensions.SequenceEqual(wind.Dimensions));
        NetCdfVariable? Find(string[] names) =>
            names.Select(name => alike.Find(variable => IsCalled(variable, name))).FirstOrDefault(found => found is not null);
        return (Find(Temperatures), Find(Pressures) ?? Find(SeaLevelPressures)) is ({ } temperature, { } pressure)
            ? [new(temperature, WindRole.Temperature), new(pressure, WindRole.Pressure)]
            : [];
    }

    public static bool IsAtSeaLevel(NetCdfVariable pressure) => Array.Exists(SeaLevelPressures, name => IsCalled(pressure, name));

    public static bool IsFahrenheit(NetCdfVariable temperature) => Label.KeyOf(temperature.Text("units")) is [.., 'f'] or "fahrenheit";

    private static bool IsCalled(NetCdfVariable variable, string name) =>
        Label.KeyOf(variable.ShortName) == name || Label.KeyOf(variable.Text("standard_name")) == name;
}
