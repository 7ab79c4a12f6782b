using GpuFit.Core.Models;

namespace GpuFit;

/// <summary>A parameter of a family: its name, the values that it may take, and the range in which a fit looks for it.</summary>
public sealed class Parameter
{
    internal Parameter(string name, Domain domain, Func<Extent, Axis> range) => (Name, Allowed, Range) = (name, domain, range);

    internal enum Domain
    {
        Any,
        Positive,
        NotNegative,
        AtLeastOne,
        Share,
        GammaShape,

        /// <summary>Between the <see cref="Limits"/> that a user has declared.</summary>
        Between,
    }

    /// <summary>The name used in results and on the command line.</summary>
    public string Name { get; }

    internal Domain Allowed { get; }

    internal Func<Extent, Axis> Range { get; }

    /// <summary>Its unit is this power of the readings' unit: 1 for a scale, -1 for a rate and 0 for a pure number.</summary>
    /// <remarks>It is NaN for a typed parameter whose unit is not the same everywhere.</remarks>
    internal double UnitPower { get; private init; }

    /// <summary>The ends of its domain, if that is <see cref="Domain.Between"/>.</summary>
    internal (double Low, double High) Limits { get; private init; } = (double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>Whether it shares its room with the weight before it, as <see cref="Weights"/> describes.</summary>
    internal bool IsSecondWeight { get; init; }

    /// <summary>A positive pure number, searched between two limits.</summary>
    public static Parameter Shape(string name, double low = 0.05, double high = 50)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(low);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(high, low);
        return new(name, Domain.Positive, _ => Axis.Log(low, high).Usually(0.7, 5));
    }

    /// <summary>A positive speed, searched from far below the spread of the readings to 100 times their mean.</summary>
    public static Parameter Scale(string name) =>
        Speed(name, Domain.Positive, e =>
            Axis.Log(0.01 * Math.Min(e.Mean, e.Sd), 100 * Math.Max(e.Mean, e.Sd)).Usually(0.3 * e.Mean, 2 * e.Mean));

    /// <summary>The positive inverse of a speed.</summary>
    public static Parameter Rate(string name) =>
        new(name, Domain.Positive, e => Axis.Log(1e-4 / e.Mean, 100 / e.Mean).Usually(0.5 / e.Mean, 3 / e.Mean))
        { UnitPower = -1 };

    /// <summary>A speed of either sign that places the distribution, such as a normal's mean.</summary>
    public static Parameter Position(string name) =>
        Speed(name, Domain.Any, e =>
            Axis.Linear(-10 * e.Mean, Math.Max(10 * e.Mean, e.Max), e.Mean, e.Sd).Usually(e.Mean - 1.5 * e.Sd, e.Mean + 1.5 * e.Sd));

    /// <summary>The start of the support. At the least reading the likelihood may be unbounded.</summary>
    internal static Parameter Start(string name) =>
        Speed(name, Domain.Any, e =>
            Axis.LogBelow(e.Min - 10 * e.Mean, e.LatestStart, e.Min).Usually(e.LatestStart - e.Mean, e.LatestStart - 0.01 * e.Sd));

    /// <summary>A start of the support that may not be negative.</summary>
    internal static Parameter Shift(string name) =>
        Speed(name, Domain.NotNegative, e => Axis.LogBelow(0, Math.Max(e.LatestStart, 0), e.Min));

    /// <summary>A parameter in the unit of the readings.</summary>
    internal static Parameter Speed(string name, Domain domain, Func<Extent, Axis> range) => new(name, domain, range) { UnitPower = 1 };

    /// <summary>A typed parameter, whose values lie strictly between two limits.</summary>
    internal static Parameter Between(string name, double low, double high, double? unitPower, Func<Extent, Axis> range)
    {
        Domain domain = (low, high) switch
        {
            (double.NegativeInfinity, double.PositiveInfinity) => Domain.Any,
            (0, double.PositiveInfinity) => Domain.Positive,
            _ => Domain.Between,
        };
        return new(name, domain, range) { UnitPower = unitPower ?? double.NaN, Limits = (low, high) };
    }

    internal Parameter Renamed(string name) =>
        new(name, Allowed, Range) { UnitPower = UnitPower, Limits = Limits, IsSecondWeight = IsSecondWeight };

    /// <summary>Throws if the value is not one that this parameter may take.</summary>
    internal void Check(double value, string model)
    {
        (bool allowed, string rule) = Allowed switch
        {
            Domain.Positive => (value > 0, "above 0"),
            Domain.NotNegative => (value >= 0, "0 or more"),
            Domain.AtLeastOne => (value >= 1, "1 or more"),
            Domain.Share => (value is > 0 and < 1, "between 0 and 1"),
            Domain.GammaShape => (value is > 0 and <= 1e8, "above 0 and at most 1e8"),
            Domain.Between => (
                value > Limits.Low && value < Limits.High,
                $"between {Words.Exact(Limits.Low)} and {Words.Exact(Limits.High)}"),
            _ => (true, "a finite number"),
        };
        if (!allowed || !double.IsFinite(value))
            throw new ArgumentException(FormattableString.Invariant($"{model}: {Name} must be {rule}, not {value}."));
    }
}
