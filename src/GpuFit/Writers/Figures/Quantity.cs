namespace GpuFit.Writers.Figures;

/// <summary>All that is declared of a figure, but for where its value lies.</summary>
/// <param name="Key">Its name in files.</param>
/// <param name="Label">Its name for a reader.</param>
/// <param name="Unit">Its unit.</param>
/// <param name="Digits">How many a reader sees after the point.</param>
internal record Quantity(string Key, string Label, Unit Unit, int Digits)
{
    public Shown Shown { get; init; } = Shown.Files;

    public Needs Needs { get; init; }

    /// <summary>Its long_name in fits.nc.</summary>
    public string Description { get; init; } = Label;

    /// <summary>Its heading where room is short.</summary>
    public string Brief { get; init; } = Label;

    /// <summary>The distribution that it is a parameter of, which heads it and its fellows.</summary>
    public string? Family { get; init; }

    /// <summary>It means nothing without the figure before it, as k does without A.</summary>
    public bool Follows { get; init; }

    /// <summary>It is at the hub height where the run has one, and not at the height of the readings.</summary>
    public bool IsAtHub { get; init; }

    /// <summary>Data that are not wind have it too.</summary>
    public bool IsOfAnyData { get; init; }

    /// <summary>It has its variable in fits.nc even if no series has a value.</summary>
    public bool IsAlwaysInAtlas { get; init; }

    /// <summary>Its digits on maps and in the digest.</summary>
    public int MapDigits { get; init; } = Digits;

    /// <summary>Its digits in the terminal's row for a series.</summary>
    public int RowDigits { get; init; } = Digits;

    /// <summary>Its label in a table that names its family elsewhere.</summary>
    public string ColumnLabel => Family is null ? Label : Brief;

    public bool IsIn(RunSettings settings) =>
        (IsOfAnyData || settings.IsWind)
        && (DoesWithout(Needs.PowerCurve) || settings.PowerCurve is not null)
        && (DoesWithout(Needs.HubHeight) || settings.HubHeight is not null)
        && (DoesWithout(Needs.AutoAirDensity) || settings.Input.AutoAirDensity)
        && (DoesWithout(Needs.Bootstrap) || settings.Bootstrap > 0)
        && (DoesWithout(Needs.Sectors) || settings.Sectors is not null)
        && (DoesWithout(Needs.WeibullMethods) || settings.WeibullMethods)
        && (DoesWithout(Needs.WeibullModel) || settings.Models.Contains("weibull"));

    /// <summary>A value to stand under a heading that gives the unit, or a dash.</summary>
    public string Format(double? value) => Format(value, Digits);

    /// <summary>A value to stand where no heading says that it is a percentage.</summary>
    public string FormatAlone(double? value, int digits) => Format(value, digits) + (Unit == Unit.Share && value is not null ? "%" : "");

    /// <summary>An interval in brackets, or nothing.</summary>
    public string FormatRange(Interval? interval) => interval is null ? "" : $"[{Format(interval.Low)} – {Format(interval.High)}]";

    private bool DoesWithout(Needs need) => (Needs & need) == 0;

    private string Format(double? value, int digits)
    {
        if (Unit == Unit.OfValues)
            return Wording.Significant(value);
        string format = (Unit.HasThousands ? "N" : "F") + digits;

        // Adding 0 takes the sign from an error that rounds to nothing.
        if (Unit == Unit.PercentError && value is { } error)
            return Wording.Number(Math.Round(error, digits) + 0.0, format) + "%";
        return Wording.Number(Unit.Factor * value, format);
    }
}
