namespace GpuFit.Writers.Figures;

/// <summary>A number in the results. Files, maps, the terminal and the report all know it from this one declaration.</summary>
/// <typeparam name="T">What has the number, such as a series.</typeparam>
internal sealed record Figure<T> : Quantity
{
    public Figure(string key, string label, Unit unit, int digits, Func<T, double?> value)
        : base(key, label, unit, digits) => Value = value;

    private Figure(Quantity quantity, Func<T, double?> value)
        : base(quantity) => Value = value;

    public Func<T, double?> Value { get; }

    /// <summary>Gives its 95% interval, if it can have one.</summary>
    public Func<T, Interval?>? Interval { get; init; }

    public string Text(T source) => Format(Value(source));

    public string Range(T source) => FormatRange(Interval?.Invoke(source));

    /// <summary>The same figure, read from something that holds a <typeparamref name="T"/>, or may.</summary>
    public Figure<TOwner> ReadFrom<TOwner>(Func<TOwner, T?> part) =>
        new(this, owner => part(owner) is { } source ? Value(source) : null)
        {
            Interval = Interval is null ? null : owner => part(owner) is { } source ? Interval(source) : null,
        };

    /// <summary>The two ends of its interval, as figures for files.</summary>
    public Figure<T>[] Ends(Needs needs = Needs.Bootstrap)
    {
        Func<T, Interval?> interval = Interval ?? throw new InvalidOperationException($"{Key} has no interval.");
        Quantity end = this with { Shown = Shown & Shown.Files, Needs = Needs | needs };
        return
        [
            new(end with { Key = Key + "_low", Description = "Low end of the 95% interval" }, source => interval(source)?.Low),
            new(end with { Key = Key + "_high", Description = "High end of the 95% interval" }, source => interval(source)?.High),
        ];
    }
}
