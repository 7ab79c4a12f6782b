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
    public static double UnitAt(Parameter parameter, double value) => parameter.Allowed switch
    {
        Domain.Any or Domain.NotNegative => 1,
        Domain.Share => value * (1 - value),
        _ => value,
    };

    /// <summary>The 95% interval of an estimate with a standard error.</summary>
    public static (double Low, double High) FindInterval(Parameter parameter, double value, double error)
    {
        double step = Reach * error / UnitAt(parameter, value);
        return (Math.Max(Move(parameter, value, -step), Least(parameter)), Move(parameter, value, step));
    }

    /// <summary>Whether the plain interval, value ± 1.96 errors, holds values that the parameter cannot take.</summary>
    public static bool LeavesDomain(Parameter parameter, double value, double error) =>
        value - Reach * error < Least(parameter) || (parameter.Allowed == Domain.Share && value + Reach * error > 1);

    private static double Move(Parameter parameter, double value, double step) => parameter.Allowed switch
    {
        Domain.Any or Domain.NotNegative => value + step,
        Domain.Share => value / (value + (1 - value) * Math.Exp(-step)),
        _ => value * Math.Exp(step),
    };

    private static double Least(Parameter parameter) => parameter.Allowed switch
    {
        Domain.Any => double.NegativeInfinity,
        Domain.AtLeastOne => 1,
        _ => 0,
    };
}
