namespace GpuFit.Readers;

/// <summary>Where a table has the air's temperature and pressure, and in what units.</summary>
/// <param name="Temperature">Its column.</param>
/// <param name="Pressure">Its column.</param>
internal sealed record AirColumns(int Temperature, int Pressure)
{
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

    private double degree = 1, pressureScale = 1;
    private bool isFahrenheit;

    /// <summary>Those nearest to the height of a speed, or null. What is doubtful in them joins the warnings.</summary>
    public static AirColumns? Of(TableHead head, TableFormat format, List<int> free, double? height, List<Warning> warnings)
    {
        Label[] labels = head.Labels;
        bool IsAtSeaLevel(int column) => format.PressureIsAtSeaLevel || Has(labels[column], SeaLevelStems);
        int Nearest(string[] stems, string[] words) => free
            .Where(column => head.KindOf(column) != CellKind.Text && Names(labels[column], stems, words))
            .OrderBy(IsAtSeaLevel).ThenBy(column => Math.Abs((labels[column].Height ?? 2) - (height ?? 2))).FirstOrDefault(-1);
        (int temperature, int pressure) = (Nearest(TemperatureStems, TemperatureWords), Nearest(PressureStems, PressureWords));
        if (temperature < 0 || pressure < 0)
            return null;

        if (IsAtSeaLevel(pressure))
            warnings.Add(AirTally.AtSeaLevel(labels[pressure].Text));
        string[] WordsOf(int column) => Label.Runs(
            Label.Fold(string.Join(' ', [labels[column].Text, .. head.Subheaders.Select(row => row[column].Text)])), char.IsLetter);
        return new(temperature, pressure)
        {
            degree = format.TemperatureScale,
            isFahrenheit = WordsOf(temperature).Any(word => word is "f" or "degf" or "tmpf" or "tempf" or "fahrenheit"),
            pressureScale = WordsOf(pressure).Contains("mmhg") ? 133.322 : 1,
        };
    }

    public double Kelvin(double value) => AirTally.Kelvin(degree * value, isFahrenheit);

    public double Pascals(double value) => AirTally.Pascals(pressureScale * value);

    private static bool Has(Label label, string[] stems) => Array.Exists(stems, stem => label.Key.Contains(stem, StringComparison.Ordinal));

    // Such as "air temperature", "T" or "T2m", but not "T10N".
    private static bool Names(Label label, string[] stems, string[] words) => !Has(label, OtherStems)
        && (Has(label, stems) || (Label.Runs(label.Name, char.IsLetter) is [var word, .. [] or ["m" or "mavg"]] && words.Contains(word)));
}
