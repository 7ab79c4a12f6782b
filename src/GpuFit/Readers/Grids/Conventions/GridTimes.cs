namespace GpuFit.Readers;

/// <summary>The time of each step of a variable.</summary>
/// <param name="Stamps">What tells the steps apart: dates, or else numbers in the same order. Null if nothing does.</param>
/// <param name="WhyNoDates">Null if the stamps are dates, in which case one may still be <see cref="CfTime.None"/>.</param>
internal sealed record GridTimes(long[]? Stamps, string? WhyNoDates)
{
    public long[]? Dates => WhyNoDates is null ? Stamps : null;

    public static bool IsTime(NetCdfVariable variable) =>
        variable.IsText ? variable.Shape.Length <= 1 && IsCalledTime(variable) : CfTime.Describes(variable);

    /// <summary>The lower, the likelier that this is when the wind blew, and not when its forecast or its station began.</summary>
    public static int Rank(NetCdfVariable variable) =>
        variable.ShortName == "valid_time" ? 0
        : variable.Text("standard_name") == "forecast_reference_time" ? 2
        : IsCalledTime(variable) || variable.Text("standard_name") == "time" || variable.Text("axis") == "T"
            || variable.Dimensions.Contains(variable.Name) ? 1
        : 3;

    public static bool IsForecastStart(NetCdfVariable variable) => Rank(variable) == 2;

    /// <summary>The whole of a time variable, or a box of it.</summary>
    public static GridTimes Read(INetCdf file, NetCdfVariable? variable, int[]? start = null, int[]? count = null)
    {
        if (variable is null)
            return new(null, "It has no time variable");
        if (variable.IsText)
        {
            long[]? written = CfTime.Convert(file.ReadTexts(variable));
            return new(written, written is null ? $"Its times ({Words.Quote(variable.Name)}) are not written like 2020-01-31T13:00" : null);
        }
        double[] values = Packing.ReadCoordinate(file, variable, start, count);
        // A box may hold nothing but padding.
        if (CfTime.Convert(variable, values) is { } dates && (start is not null || dates.AsSpan().ContainsAnyExcept(CfTime.None)))
            return new(dates, null);
        return new(
            Array.ConvertAll(values, value => (long)Math.Round(value * Timestamps.Day)),
            $"Its times ({Words.Quote(variable.Text("units"))}, calendar {Words.Quote(variable.Text("calendar"))}) are not real dates");
    }

    /// <summary>From the starts of forecasts to when their wind blew, if one lead serves for all or each start has its own.</summary>
    public GridTimes After(INetCdf file, NetCdfVariable start, NetCdfVariable lead)
    {
        if (Dates is not { } starts)
            return this;
        double[] leads = Packing.ReadCoordinate(file, lead);
        if (CfTime.SecondsIn(lead) is not { } seconds || (leads.Length != 1 && !lead.Dimensions.SequenceEqual(start.Dimensions)))
            return new(starts, $"Its times are the starts of forecasts (add a 'valid_time' of start plus {Words.Quote(lead.Name)})");
        return new([.. starts.Select((time, i) => Sum(time, leads[i % leads.Length] * seconds))], null);

        static long Sum(long time, double later) =>
            time + Math.Round(later) is >= Timestamps.First and < Timestamps.Last and var sum ? (long)sum : CfTime.None;
    }

    private static bool IsCalledTime(NetCdfVariable variable) =>
        variable.ShortName.ToLowerInvariant() is "time" or "times" or "datetime" or "timestamp" or "valid_time";
}
