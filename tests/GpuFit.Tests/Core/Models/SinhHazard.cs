using GpuFit.Kernels;

namespace GpuFit.Tests.Core.Models;

/// <summary>H = rate sinh x, as a user might write it, with a function of plain doubles that takes the parameter.</summary>
public struct SinhHazard<T> : IFamily<T>
    where T : struct, IReal<T>
{
    private T rate, x, cumulative, hazardRate, dLogRate;

    public void Load<TSource>(ref TSource parameters)
        where TSource : struct, IParameterSource<T> =>
        rate = parameters.Read();

    public T LogDensity(Logged<T> x) => Hazard(x).LogDensity;

    public T PullDensity(T weight) => PullHazard(HazardWeights<T>.OfDensity(weight, cumulative));

    public Hazard<T> Hazard(Logged<T> x)
    {
        this.x = x.Value;
        cumulative = T.EachLane<ScaledSinh>(rate, x.Value);
        hazardRate = T.Sqrt(rate * rate + cumulative * cumulative);
        return new(Elementary.Log(hazardRate), Logged<T>.Of(cumulative));
    }

    public T PullHazard(HazardWeights<T> weights)
    {
        dLogRate += weights.Total;
        return x * (weights.Rate * cumulative / hazardRate + weights.Cumulative * hazardRate / cumulative);
    }

    public void Store<TSink>(ref TSink gradient)
        where TSink : struct, IGradientSink<T> =>
        gradient.Write(dLogRate / rate);
}

public readonly struct ScaledSinh : ILaneFunction
{
    public double Apply(double a, double b) => a * Math.Sinh(b);
}
