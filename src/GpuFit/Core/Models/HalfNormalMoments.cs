using MathNet.Numerics;

namespace GpuFit.Core.Models;

/// <summary>Moments of any real order of z, the size of a standard normal.</summary>
internal static class HalfNormalMoments
{
    // The trapezoid rule in t, where z = exp(t - e^-t). It holds 1e-11 up to the highest order.
    private const double First = -3.3, Step = 0.08, HighestOrder = 60;
    private const int Nodes = 76;

    private static readonly double[] LogWeights = new double[Nodes], LogLogs = new double[Nodes];

    static HalfNormalMoments()
    {
        for (int i = 0; i < Nodes; i++)
        {
            double t = First + i * Step, z = Math.Exp(t - Math.Exp(-t));
            LogWeights[i] = Math.Log(Step * z * (1 + Math.Exp(-t)) * 2 / Constants.Sqrt2Pi) - z * z / 2;
            LogLogs[i] = Math.Log(Hazards.Log1p(z));
        }
    }

    /// <summary>E z^order.</summary>
    public static double Of(double order) => Math.Pow(2, order / 2) * SpecialFunctions.Gamma((order + 1) / 2) / Constants.SqrtPi;

    /// <summary>E log(1 + z)^order, or NaN if the order is too high for the rule.</summary>
    public static double OfLog1p(double order)
    {
        double sum = 0;
        for (int i = 0; i < Nodes; i++)
            sum += Math.Exp(LogWeights[i] + order * LogLogs[i]);
        return order <= HighestOrder ? sum : double.NaN;
    }
}
