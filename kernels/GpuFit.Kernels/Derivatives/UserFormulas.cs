namespace GpuFit.Kernels;

/// <summary>Runs a user's <see cref="IFamily{T}"/>. On a tape, its own derivatives become the rules of its results.</summary>
internal abstract class UserFormulas<T>
    where T : struct, IReal<T>
{
    /// <summary>For an open generic struct that implements <see cref="IFamily{T}"/>.</summary>
    public static UserFormulas<T> Create(Type kernel) =>
        (UserFormulas<T>)Activator.CreateInstance(typeof(UserFormulas<,>).MakeGenericType(typeof(T), kernel.MakeGenericType(typeof(T))))!;

    public abstract T LogDensity(ReadOnlySpan<T> p, Logged<T> x);

    public abstract Hazard<T> Hazard(ReadOnlySpan<T> p, Logged<T> x);
}

internal sealed class UserFormulas<T, TFamily> : UserFormulas<T>
    where T : struct, IReal<T>
    where TFamily : struct, IFamily<T>
{
    public override T LogDensity(ReadOnlySpan<T> p, Logged<T> x)
    {
        TFamily family = Load(p);
        T logDensity = family.LogDensity(x);
        if (!T.IsRecorded)
            return logDensity;
        T slopeInLogX = family.PullDensity(1);
        return WithSlopes(logDensity, family, p, x, slopeInLogX);
    }

    public override Hazard<T> Hazard(ReadOnlySpan<T> p, Logged<T> x)
    {
        TFamily family = Load(p);
        Hazard<T> hazard = family.Hazard(x);
        if (!T.IsRecorded)
            return hazard;

        // Each pull adds to the gradient in its struct, so each has a copy of its own.
        TFamily forRate = family;
        T rateInLogX = forRate.PullHazard(new(rate: 1, cumulative: 0));
        T cumulativeInLogX = family.PullHazard(new(rate: 0, cumulative: 1));
        T logRate = WithSlopes(hazard.LogRate, forRate, p, x, rateInLogX);
        T log = WithSlopes(hazard.Cumulative.Log, family, p, x, cumulativeInLogX);
        return new(logRate, Logged<T>.SlopedByLog(hazard.Cumulative.Value, log));
    }

    private static TFamily Load(ReadOnlySpan<T> p)
    {
        TFamily family = default;
        var source = new Cursor(p.ToArray());
        family.Load(ref source);
        return family;
    }

    private static T WithSlopes(T value, TFamily pulled, ReadOnlySpan<T> p, Logged<T> x, T slopeInLogX)
    {
        var slopes = new T[p.Length + 1];
        var sink = new Cursor(slopes);
        pulled.Store(ref sink);
        slopes[^1] = slopeInLogX;
        T[] operands = [.. p, x.Log];
        var rule = new Rule((Symbol[])(object)operands, (Symbol[])(object)slopes, MayOverflow: true);
        return (T)(object)Tape.Current.Attach((Symbol)(object)value, rule);
    }

    private struct Cursor(T[] values) : IParameterSource<T>, IGradientSink<T>
    {
        private int next;

        public T Read() => values[next++];

        public void Write(T derivative) => values[next++] = derivative;
    }
}
