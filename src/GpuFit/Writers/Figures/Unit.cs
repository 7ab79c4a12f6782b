namespace GpuFit.Writers.Figures;

/// <summary>The unit of a figure.</summary>
/// <param name="Text">What a heading calls it.</param>
/// <param name="InAtlas">As UDUNITS spells the unit that files hold, or null where it is not known.</param>
internal sealed record Unit(string Text, string? InAtlas)
{
    public static readonly Unit Unknown = new("", null);
    public static readonly Unit OfValues = new("", "unknown");
    public static readonly Unit Pure = new("", "1");
    public static readonly Unit Count = new("", "1") { HasThousands = true };
    public static readonly Unit Share = new("%", "1") { Factor = 100 };
    public static readonly Unit PercentError = new("error", "percent");
    public static readonly Unit Speed = new("m/s", "m s-1");
    public static readonly Unit InverseSpeed = new("s/m", "s m-1");
    public static readonly Unit PowerDensity = new("W/m²", "W m-2") { HasThousands = true };
    public static readonly Unit Energy = new("MWh", "MW h") { HasThousands = true };
    public static readonly Unit AirDensity = new("kg/m³", "kg m-3");

    /// <summary>What a reader sees, over what files hold.</summary>
    public double Factor { get; private init; } = 1;

    /// <summary>Its numbers are large, so commas set their thousands apart.</summary>
    public bool HasThousands { get; private init; }
}
