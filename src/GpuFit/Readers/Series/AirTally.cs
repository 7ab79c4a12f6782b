namespace GpuFit.Readers;

/// <summary>The density of a series' air. Each row weighs as its wind's power, so that the mean gives the exact power density.</summary>
internal sealed class AirTally
{
    private const double ZeroCelsius = 273.15;

    // Of dry air, in J/(kg K).
    private const double GasConstant = 287.05;

    // With fewer of the readings than this, their air may be that of one season.
    private const double FewOfReadings = 0.75;

    // More rows than this share that are hotter than any air are no slips, but degrees Fahrenheit.
    private const double MostTooHot = 0.01;

    // More rows than this share with a pressure that no air has are of something else, such as rain or power.
    private const double MostImpossible = 0.1;

    private const double Coldest = ZeroCelsius - 90, Hottest = ZeroCelsius + 57, HottestInFahrenheit = ZeroCelsius + 135;

    private double cubes, densityCubes;
    private long winds, rows, tooHot, impossible;

    /// <summary>The mean over a series' pieces, in kg/m³. Null if no row has a temperature and a pressure that can be.</summary>
    public static double? Mean(List<Piece> pieces, List<Warning> warnings)
    {
        List<AirTally> all = [.. pieces.Select(piece => piece.Air).OfType<AirTally>()];
        long rows = all.Sum(air => air.rows), winds = all.Sum(air => air.winds);
        double cubes = all.Sum(air => air.cubes);
        if (cubes == 0 || all.Sum(air => air.tooHot) > MostTooHot * rows || all.Sum(air => air.impossible) > MostImpossible * rows)
            return null;
        if (rows < FewOfReadings * winds || all.Count < pieces.Count)
        {
            warnings.Add(WarningCode.AirDoubtful,
                $"Only {Words.Count(rows, "reading")} came with a temperature and a pressure, and their air was taken for all.");
        }
        return all.Sum(air => air.densityCubes) / cubes;
    }

    public static Warning AtSeaLevel(string name) => new(WarningCode.AirDoubtful,
        $"The pressure {Words.Quote(name)} is reduced to sea level, so the air density is 1.2% too high for each 100 m of the site's " +
        $"elevation. On high ground, give {Flag.AirDensity} a number.");

    /// <summary>No air is 170 °C, so such a value is in kelvin already.</summary>
    public static double Kelvin(double temperature, bool isFahrenheit) =>
        isFahrenheit ? (temperature - 32) / 1.8 + ZeroCelsius : temperature > 170 ? temperature : temperature + ZeroCelsius;

    /// <summary>The units of pressure lie so far apart that a value near the ground shows its own. 0 if it is none of them.</summary>
    public static double Pascals(double pressure) => pressure switch
    {
        > 50_000 and < 110_000 => pressure,
        > 5_000 and < 11_000 => 10 * pressure,
        > 500 and < 1_100 => 100 * pressure,
        > 50 and < 110 => 1_000 * pressure,
        > 15 and < 33 => 3_386.389 * pressure,
        > 0.5 and < 1.1 => 101_325 * pressure,
        >= 0 => 0,
        _ => double.NaN,
    };

    /// <summary>Counts a row. A negative speed marks one without a reading.</summary>
    public void Add(double speed, double kelvin, double pascals)
    {
        if (!(speed >= 0))
            return;
        winds++;
        tooHot += kelvin is > Hottest and < HottestInFahrenheit ? 1 : 0;
        impossible += pascals == 0 ? 1 : 0;
        if (kelvin is not (>= Coldest and <= Hottest) || !(pascals > 0))
            return;
        double cube = speed * speed * speed;
        rows++;
        cubes += cube;
        densityCubes += cube * pascals / (GasConstant * kelvin);
    }
}
