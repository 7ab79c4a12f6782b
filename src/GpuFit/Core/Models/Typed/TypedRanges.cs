namespace GpuFit.Core.Models;

/// <summary>Where a typed parameter is searched. That follows from its declared range and its unit, and never from its name.</summary>
internal static class TypedRanges
{
    // How many times smaller or larger than usual a parameter may be: a pure number, one with a unit, and one whose unit is not known.
    private const double PureReach = 1e3, UnitReach = 1e4, UnknownReach = 1e6;

    // The lever of a * x^b is a scale to the power -b.
    private const double LeverReach = 1e60;

    // The share of a range between two numbers that is left out at either end. In a sum it may be a weight, which must be 1% or more.
    private const double UsualMargin = 1e-3, MarginInSum = 0.01;

    /// <param name="declared">The parameter.</param>
    /// <param name="unitPower">The power of the readings' unit that it has, or null if it has none that is the same everywhere.</param>
    /// <param name="isLever">Whether it is the one that must make up for the readings' unit.</param>
    /// <param name="isInSum">Whether the formula is a sum of parts.</param>
    public static Parameter Choose(DeclaredParameter declared, double? unitPower, bool isLever, bool isInSum)
    {
        if (double.IsFinite(declared.High - declared.Low))
            return Declare(declared, unitPower, _ => ChooseBounded(declared.Low, declared.High, isInSum ? MarginInSum : UsualMargin));

        double reach = unitPower switch
        {
            null => isLever ? LeverReach : UnknownReach,
            0 => PureReach,
            _ => UnitReach,
        };
        return Declare(declared, unitPower, extent => ChooseOpen(declared, unitPower, reach, extent));
    }

    /// <summary>A parameter at which the support starts. It stays below the readings, where the likelihood is bounded.</summary>
    public static Parameter ChooseStart(DeclaredParameter declared) => Declare(declared, unitPower: 1, extent =>
    {
        double low = Math.Max(declared.Low, 0) + 1e-6 * extent.Min;
        double high = Math.Max(Math.Min(extent.LatestStart, declared.High), low);
        return Axis.LogBelow(low, high, Math.Max(extent.Min, high * (1 + 1e-9)));
    });

    /// <summary>A parameter at which the support ends. It stays above the readings.</summary>
    public static Parameter ChooseEnd(DeclaredParameter declared) => Declare(declared, unitPower: 1, extent =>
    {
        double low = Math.Max(extent.EarliestEnd, declared.Low);
        double high = Math.Max(Math.Min(100 * extent.Max, declared.High), low);
        return Axis.Log(low, high, extent.Max).Usually(1.01 * extent.Max, 2 * extent.Max);
    });

    private static Parameter Declare(DeclaredParameter declared, double? unitPower, Func<Extent, Axis> range) =>
        Parameter.Between(declared.Name, declared.Low, declared.High, unitPower, range);

    private static Axis ChooseBounded(double low, double high, double margin)
    {
        double width = high - low;
        return Axis.Logit(low + margin * width, high - margin * width, width, origin: low).Usually(low + 0.1 * width, high - 0.1 * width);
    }

    private static Axis ChooseOpen(DeclaredParameter declared, double? unitPower, double reach, Extent extent)
    {
        (_, double low, double high) = declared;
        double usual = Math.Pow(extent.Mean, unitPower ?? 0);
        (double least, double most) = unitPower is null or 0 ? (0.5, 5) : (0.3 * usual, 2 * usual);

        // The distance from a limit cannot be less than its last digits.
        double nearest = Math.Max(usual / reach, 1e-9 * Math.Abs(double.IsFinite(low) ? low : double.IsFinite(high) ? high : 0));
        double farthest = Math.Max(usual * reach, 10 * nearest);
        if (double.IsFinite(low))
            return Axis.Log(low + nearest, low + farthest, origin: low).Usually(low + least, low + most);
        if (double.IsFinite(high))
            return Axis.LogBelow(high - farthest, high - nearest, high).Usually(high - least, high - most);
        if (unitPower == 1)
            return Axis.Linear(-100 * usual, 100 * usual, usual, extent.Sd).Usually(usual - 1.5 * extent.Sd, usual + 1.5 * extent.Sd);
        return Axis.Linear(-PureReach * usual, PureReach * usual, origin: 0, unit: usual).Usually(-0.6 * usual, 0.8 * usual);
    }
}
