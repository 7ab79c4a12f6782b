using static System.FormattableString;

namespace GpuFit.Contracts;

/// <summary>Questions values that work but are far from what is physical. Each text follows a flag, and names the likely mistake.</summary>
internal static class OptionDoubts
{
    // In SI units: a foot, a pound per cubic foot, a slug per cubic foot, a knot and a kilometre an hour.
    private const double Foot = 0.3048, PoundDensity = 16.0185, SlugDensity = 515.379, Knot = 1852.0 / 3600, KilometreAnHour = 1 / 3.6;

    // The air at about 6,500 m, and that at sea level at -50 °C.
    private const double ThinnestAir = 0.6, DensestAir = 1.6;

    // Hardly a mast or a tower is taller, and the usual hub of 80 m is 262 feet.
    private const double Tallest = 250;

    public static string? QuestionDensity(double? density)
    {
        if (density is not { } value || IsAir(value))
            return null;
        string doubt = Invariant($"{value} is far from any site's air, which has {ThinnestAir} to {DensestAir} kg/m³.");
        if (IsAir(value * PoundDensity))
            return Invariant($"{doubt} If it is in pounds per cubic foot, give {value * PoundDensity:0.###}.");
        if (IsAir(value * 1000))
            return Invariant($"{doubt} If it is in g/cm³, give {value * 1000:0.###}.");
        if (IsAir(value * SlugDensity))
            return Invariant($"{doubt} If it is in slugs per cubic foot, give {value * SlugDensity:0.###}.");
        return $"{doubt} Check its unit and its decimal point.";
    }

    public static string? QuestionHeight(double? metres, string things, double lowest)
    {
        if (metres > Tallest)
            return Invariant($"{metres} is in metres, and higher than nearly all {things}. If it is in feet, give {metres * Foot:0.#}.");
        if (metres < lowest)
            return Invariant($"{metres} is in metres above the ground, and lower than nearly all {things}. Check its unit.");
        return null;
    }

    public static string? QuestionShear(double? shear) => shear is { } exponent && WindShear.IsUnusual(exponent)
        ? Invariant($"{exponent:0.###} is far from the usual 0.05 to 0.4. It is the power law's exponent, and not a roughness length ")
            + "or a ratio of speeds. Check its sign and its decimal point."
        : null;

    public static string? QuestionCalm(double speed) => speed > 2
        ? Invariant($"{speed} counts real wind as calm. It is the anemometer's threshold, and not a turbine's cut-in. {InKnots(speed)}")
        : null;

    public static string? QuestionStep(double? step) => step is > 1.1 and double coarse
        ? Invariant($"{coarse} is coarser than wind is recorded. It is a step, and not a number of decimals. {InKnots(coarse)}")
        : null;

    // A far higher value is no speed in any unit, but a wish for no limit.
    public static string? QuestionMaxSpeed(double? speed) => speed switch
    {
        < 15 => Invariant($"{speed} rejects ordinary strong winds, which hold much of the energy. It is for false readings, in m/s."),
        > 120 and < 500 => Invariant($"{speed} is in m/s, and above any wind. If it is in km/h, give {speed * KilometreAnHour:0.#}."),
        _ => null,
    };

    public static string? QuestionStuckHours(double? hours) => hours <= 1
        ? Invariant($"{hours} is in hours, and sound wind often keeps one value for so long. If it is in days, give {hours * 24:0.#}.")
        : null;

    private static bool IsAir(double density) => density is >= ThinnestAir and <= DensestAir;

    private static string InKnots(double speed) =>
        Invariant($"It is in m/s, whatever the file's unit: if it is in knots, give {speed * Knot:0.##}.");
}
