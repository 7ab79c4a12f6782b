using GpuFit.Kernels;

namespace GpuFit.Tests.Core.Models;

/// <summary>
/// A baseline that the library lacks, written as a user would: H = (1 + x / scale)^shape - 1, after Nadarajah and Haghighi.
/// </summary>
public struct NadarajahHaghighi<T> : IFamily<T>
    where T : struct, IReal<T>
{
    private T shape, scale, share, log, cumulative, dShape, dLogRatio, dRate;

    public void Load<TSource>(ref TSource parameters)
        where TSource : struct, IParameterSource<T>
    {
        shape = parameters.Read();
        scale = parameters.Read();
    }

    public T LogDensity(Logged<T> x) => Hazard(x).LogDensity;

    public T PullDensity(T weight) => PullHazard(HazardWeights<T>.OfDensity(weight, cumulative));

    public Hazard<T> Hazard(Logged<T> x)
    {
        log = Elementary.Log1p(x.Value / scale);
        share = x.Value / (x.Value + scale);
        cumulative = Elementary.Expm1(shape * log);
        return new(Elementary.Log(shape / scale) + (shape - 1) * log, Logged<T>.Of(cumulative));
    }

    public T PullHazard(HazardWeights<T> weights)
    {
        T alongPower = weights.Rate + weights.Cumulative * (1 + 1 / cumulative);
        T alongLogX = (alongPower * shape - weights.Rate) * share;
        dShape += alongPower * log;
        dLogRatio += alongLogX;
        dRate += weights.Rate;
        return alongLogX;
    }

    public void Store<TSink>(ref TSink gradient)
        where TSink : struct, IGradientSink<T>
    {
        gradient.Write(dShape + dRate / shape);
        gradient.Write(-(dLogRatio + dRate) / scale);
    }
}
