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

    private double Density => densityCubes / cubes;

    public bool IsAtSeaLevel { get; init; }

    /// <summary>Those with a wind, and a temperature and a pressure that can be. None count if too many others cannot.</summary>
    public long SoundRows => tooHot <= MostTooHot * rows && impossible <= MostImpossible * rows ? rows : 0;

    /// <summary>The mean over a series' pieces, in kg/m³. Null if no row has a temperature and a pressure that can be.</summary>
    public static double? Mean(List<Piece> pieces, List<Warning> warnings)
    {
        AirTally? all = Sum(pieces);
        if (all is null)
            return null;
        if (all.rows < FewOfReadings * all.winds || pieces.Exists(piece => piece.Air is null))
        {
            warnings.Add(WarningCode.AirDoubtful,
                $"Only {Words.Count(all.rows, "reading")} came with a temperature and a pressure, and their air was taken for all.");
        }
        return all.Density;
    }

    /// <summary>The same for a job that did not ask for it. Null also where the air is known for too few of the rows.</summary>
    public static AirSample? Sample(List<Piece> pieces) =>
        Sum(pieces) is { } all && all.rows >= FewOfReadings * all.winds
            ? new(all.Density, pieces.Exists(piece => piece.Air?.IsAtSeaLevel == true))
            : null;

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

    /// <summary>Null unless the sum gives a density.</summary>
    private static AirTally? Sum(List<Piece> pieces)
    {
        AirTally? all = null;
        foreach (Piece piece in pieces)
        {
            if (piece.Air is not { } air)
                continue;
            all ??= new();
            all.cubes += air.cubes;
            all.densityCubes += air.densityCubes;
            all.winds += air.winds;
            all.rows += air.rows;
            all.tooHot += air.tooHot;
            all.impossible += air.impossible;
        }
        return all is { cubes: > 0, SoundRows: > 0 } ? all : null;
    }
}

/// <summary>The density of a series' air in some of its rows, in kg/m³, and whether their pressure is reduced to sea level.</summary>
internal sealed record AirSample(double Density, bool IsAtSeaLevel);
