using static GpuFit.Parameter;

namespace GpuFit.Core.Models;

/// <summary>
/// The scale on which an estimate's error is taken to be normal: the log of a positive parameter and the logit of a weight, as they are
/// searched. An interval made there holds only values that the parameter may take.
/// </summary>
internal static class ErrorScale
{
    /// <summary>The standard errors to either side of an estimate that make a 95% interval.</summary>
    public const double Reach = 1.959963984540054;

    /// <summary>The change in a parameter for a step of 1 on its scale.</summary>
    public static double UnitAt(Parameter parameter, double value)
    {
        (double low, double high) = EndsOfScale(parameter);
        return (double.IsFinite(low), double.IsFinite(high)) switch
        {
            (true, true) => (value - low) * (high - value) / (high - low),
            (true, false) => value - low,
            (false, true) => high - value,
            _ => 1,
        };
    }

    /// <summary>The 95% interval of an estimate with a standard error.</summary>
    public static (double Low, double High) FindInterval(Parameter parameter, double value, double error)
    {
        double step = Reach * error / UnitAt(parameter, value);
        return (Math.Max(Move(parameter, value, -step), Least(parameter)), Move(parameter, value, step));
    }

    /// <summary>Whether the plain interval, value ± 1.96 errors, holds values that the parameter cannot take.</summary>
    public static bool LeavesDomain(Parameter parameter, double value, double error) =>
        value - Reach * error < Least(parameter) || value + Reach * error > EndsOfScale(parameter).High;

    private static double Move(Parameter parameter, double value, double step)
    {
        (double low, double high) = EndsOfScale(parameter);
        double above = value - low, below = high - value;
        return (double.IsFinite(low), double.IsFinite(high)) switch
        {
            (true, true) => low + (high - low) * above / (above + below * Math.Exp(-step)),
            (true, false) => low + above * Math.Exp(step),
            (false, true) => high - below * Math.Exp(-step),
            _ => value + step,
        };
    }

    // The values that the scale sends to infinity.
    private static (double Low, double High) EndsOfScale(Parameter parameter) => parameter.Allowed switch
    {
        Domain.Any or Domain.NotNegative => (double.NegativeInfinity, double.PositiveInfinity),
        Domain.Share => (0, 1),
        Domain.Between => parameter.Limits,
        _ => (0, double.PositiveInfinity),
    };

    private static double Least(Parameter parameter) => parameter.Allowed switch
    {
        Domain.NotNegative => 0,
        Domain.AtLeastOne => 1,
        _ => EndsOfScale(parameter).Low,
    };
}
