namespace GpuFit.Readers;

/// <summary>Where a table has the air's temperature and pressure, and in what units. It may have several sensors of each.</summary>
internal sealed record AirColumns(List<AirSensor> Thermometers, List<AirSensor> Barometers)
{
    // Every pair is tallied, so only the nearest few of each kind are read.
    private const int MostSensors = 4;

    private static readonly string[] TemperatureStems = ["temp", "drybulb", "tmpf", "tmpc", "atmp", "tair", "airt"];
    private static readonly string[] TemperatureWords = ["t", "ta", "tt", "tmp", "tas"];
    private static readonly string[] PressureStems = ["pres", "baro", "luftdruck", "mslp"];
    private static readonly string[] PressureWords = ["p", "ps", "sp", "bp", "bar", "msl", "slp"];
    private static readonly string[] SeaLevelStems = ["sealevel", "msl", "slp", "niveldomar"];

    private static readonly string[] OtherStems =
    [
        "dew", "orvalho", "wet", "water", "soil", "surfacetemp", "seatemp", "skin", "apparent", "max", "minim", "tempmin", "horaant",
        "flag", "source", "uncert", "quali", "vap", "tend", "present", "panel", "ptemp", "logger", "nacelle", "gear", "bearing",
        "generator", "std", "p01",
    ];

    /// <summary>Null unless the table has both.</summary>
    public static AirColumns? Find(TableHead head, TableFormat format, List<int> free)
    {
        List<int> FindAll(string[] stems, string[] words) =>
            free.FindAll(column => Names(head.Labels[column], stems, words) && head.KindOf(column) != CellKind.Text);
        if (FindAll(TemperatureStems, TemperatureWords) is not [_, ..] temperatures
            || FindAll(PressureStems, PressureWords) is not [_, ..] pressures)
            return null;

        string[] WordsOf(int column) => Label.Runs(
            Label.Fold(string.Join(' ', [head.Labels[column].Text, .. head.Subheaders.Select(row => row[column].Text)])), char.IsLetter);
        AirSensor Thermometer(int column) => new(column, head.Labels[column], format.TemperatureScale)
        {
            IsFahrenheit = WordsOf(column).Any(word => word is "f" or "degf" or "tmpf" or "tempf" or "fahrenheit"),
        };
        AirSensor Barometer(int column) => new(column, head.Labels[column], WordsOf(column).Contains("mmhg") ? 133.322 : 1)
        {
            IsAtSeaLevel = format.PressureIsAtSeaLevel || Has(head.Labels[column], SeaLevelStems),
        };
        return new(temperatures.ConvertAll(Thermometer), pressures.ConvertAll(Barometer));
    }

    /// <summary>Those for a speed at this height, the nearest first.</summary>
    public AirColumns Near(double? height) => new(Near(Thermometers, height), Near(Barometers, height));

    private static List<AirSensor> Near(List<AirSensor> sensors, double? height)
    {
        if (sensors.Count == 1)
            return sensors;
        double Distance(AirSensor sensor) => Math.Abs((sensor.Name.Height ?? 2) - (height ?? 2));
        return [.. sensors.OrderBy(sensor => sensor.IsAtSeaLevel).ThenBy(Distance).Take(MostSensors)];
    }

    private static bool Has(Label label, string[] stems) => Array.Exists(stems, stem => label.Key.Contains(stem, StringComparison.Ordinal));

    // Such as "air temperature", "T" or "T2m", but not "T10N".
    private static bool Names(Label label, string[] stems, string[] words) =>
        (Has(label, stems) || (Label.Runs(label.Name, char.IsLetter) is [var word, .. [] or ["m" or "mavg"]] && words.Contains(word)))
        && !Has(label, OtherStems);
}

/// <summary>A thermometer's or a barometer's column, and what its values are multiplied by.</summary>
internal sealed record AirSensor(int Column, Label Name, double Scale)
{
    public bool IsFahrenheit { get; init; }

    public bool IsAtSeaLevel { get; init; }
}
