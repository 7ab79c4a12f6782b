namespace GpuFit.Readers;

/// <summary>Tallies a series' air by every pair of a thermometer and a barometer, since only the whole file shows which work.</summary>
internal sealed class AirReader
{
    /// <summary>A job that did not ask for the air looks at one row in so many. A prime keeps out of step with the day.</summary>
    public const int SampleStride = 13;

    // A pressure at sea level is taken only where those at the site have less than this share of its readings.
    private const double LeastAtSite = 0.1;

    private readonly AirColumns air;
    private readonly double[] missingCodes;
    private readonly double[] kelvins;

    /// <summary>Barometer after barometer, each with every thermometer.</summary>
    private readonly AirTally[] tallies;

    public AirReader(AirColumns air, double[] missingCodes)
    {
        this.air = air;
        this.missingCodes = missingCodes;
        kelvins = new double[air.Thermometers.Count];
        tallies = new AirTally[kelvins.Length * air.Barometers.Count];
        for (int pair = 0; pair < tallies.Length; pair++)
            tallies[pair] = new() { IsAtSeaLevel = air.Barometers[pair / kelvins.Length].IsAtSeaLevel };
    }

    public void Add<TRow>(double speed, TRow row)
        where TRow : IRowCells, allows ref struct
    {
        for (int i = 0; i < kelvins.Length; i++)
            kelvins[i] = AirTally.Kelvin(Read(row, air.Thermometers[i]), air.Thermometers[i].IsFahrenheit);
        int pair = 0;
        foreach (AirSensor barometer in air.Barometers)
        {
            double pascals = AirTally.Pascals(Read(row, barometer));
            foreach (double kelvin in kelvins)
                tallies[pair++].Add(speed, kelvin, pascals);
        }
    }

    /// <summary>Gives a piece the tally of the nearest pair that works, and the warnings about it if they are wanted.</summary>
    public void Finish(Piece piece, bool warns)
    {
        int pair = Choose();
        piece.Air = tallies[pair];
        if (!warns)
            return;
        AirSensor thermometer = air.Thermometers[pair % kelvins.Length];
        AirSensor barometer = air.Barometers[pair / kelvins.Length];
        if (thermometer != air.Thermometers[0])
            piece.Warnings.Add(SensorCoverage.Replaced(air.Thermometers[0].Name.Text, thermometer.Name.Text));
        if (barometer != air.Barometers[0])
            piece.Warnings.Add(SensorCoverage.Replaced(air.Barometers[0].Name.Text, barometer.Name.Text));
        if (barometer.IsAtSeaLevel)
            piece.Warnings.Add(AirTally.AtSeaLevel(barometer.Name.Text));
    }

    private int Choose()
    {
        double[] merits = new double[tallies.Length];
        for (int pair = 0; pair < merits.Length; pair++)
            merits[pair] = tallies[pair].SoundRows * (tallies[pair].IsAtSeaLevel ? LeastAtSite : 1);
        return SensorCoverage.Choose(merits);
    }

    /// <summary>NaN for no reading. A code that is also a likely pressure, such as 999, costs only a few rows.</summary>
    private double Read<TRow>(TRow row, AirSensor sensor)
        where TRow : IRowCells, allows ref struct
    {
        bool isReading = Cells.TryNumber(row.GetCell(sensor.Column), out double value)
            && value is not (9999 or 9999.9 or 99999)
            && !missingCodes.AsSpan().Contains(value);
        return isReading ? sensor.Scale * value : double.NaN;
    }
}

/// <summary>A row of a table, whichever reader has split it.</summary>
internal interface IRowCells
{
    ReadOnlySpan<byte> GetCell(int column);
}
