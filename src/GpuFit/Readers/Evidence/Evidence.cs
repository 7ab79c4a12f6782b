namespace GpuFit.Readers;

internal enum WindRole
{
    Speed,
    Eastward,
    Northward,
    Direction,
    Temperature,
    Pressure,
}

/// <summary>How sure it is that a speed, a component or a direction is the wind's.</summary>
internal enum Grade
{
    /// <summary>It has no such role, or something says that it is no mean wind.</summary>
    None,

    /// <summary>A speed of something unknown: "belt speed", or "speed" beside a ship's heading.</summary>
    Vague,

    /// <summary>Only its description says what it is.</summary>
    Described,

    /// <summary>"speed", "Spd80mN" or "u", with nothing against it.</summary>
    Bare,

    /// <summary>Its name gives its role, and something says wind. Or it has a CF standard name.</summary>
    Named,
}

/// <summary>
/// All that a file says of one column, variable or element, and what follows from it. Every container is judged here: wind needs
/// positive evidence, and what is said of a name outranks the name.
/// </summary>
internal sealed class Evidence
{
    /// <summary>The cell methods of CF's appendix E that give no typical value.</summary>
    private static readonly string[] OtherMethods = ["maximum", "minimum", "deviation", "variance", "range", "sum", "decile", "square"];

    private readonly Remarks remarks;
    private readonly Label? told;

    public Evidence(Label name, Remarks remarks)
    {
        Name = name;
        this.remarks = remarks;
        told = $"{remarks.StandardName} {remarks.Description}".Trim() is { Length: > 0 } text ? new(text) : null;
        Unit = name.Unit ?? remarks.Below?.Unit ?? told?.Unit;
        OtherUnit = Unit is null ? name.OtherUnit ?? remarks.Below?.OtherUnit : null;
        IsBeaufort = name.IsBeaufort || remarks.Below?.IsBeaufort == true || (Unit is null && told?.IsBeaufort == true);

        var stated = RoleOf(remarks.StandardName);
        var named = RoleOf(name);
        var described = stated is null && named is null ? Describing(remarks) : null;
        Role = stated ?? named ?? (described is null ? null : RoleOf(described));
        Pair = (described ?? name).Component?.Pair;
        bool saysWind = name.SaysWind || told?.SaysWind == true;
        IsRuledOut = name.EndsInStatistic || (stated is null && (!name.IsMean || name.NamesOtherMover))
            || IsDenied(saysWind) || (named == WindRole.Speed && remarks.Below?.OtherUnit is ("deg" or "degrees"));
        Grade = Role is null || IsRuledOut ? Grade.None
            : described is not null ? Grade.Described
            : remarks.IsAmongPowerFigures && name.Name is "wind" && Unit is null ? Grade.Vague
            : saysWind ? Grade.Named
            : (name.IsPlain || (name.Height is not null && !IsComponent)) && !remarks.IsAmongOtherMovers ? Grade.Bare
            : Grade.Vague;
    }

    public Label Name { get; }

    public WindRole? Role { get; }

    public Grade Grade { get; }

    public bool IsWind => Grade > Grade.Vague;

    public bool IsComponent => Role is WindRole.Eastward or WindRole.Northward;

    /// <summary>What the name of a component has in common with its partner's. Null if the name does not say that it is one.</summary>
    public string? Pair { get; }

    /// <summary>Of a speed: what suggests that it is a component after all, or null.</summary>
    public AxisHint? Axis =>
        Role == WindRole.Speed && remarks.StandardName != "wind_speed" ? AxisHint.Find(Name, remarks.Description) : null;

    /// <summary>Of a direction: it is where the wind blows to. Null if it is described both ways.</summary>
    public bool? BlowsTo => remarks.StandardName switch
    {
        "wind_to_direction" => true,
        "wind_from_direction" => false,
        _ => Bearings.BlowsTo(Name, remarks.Description),
    };

    /// <summary>It is said to be a gust, a spread, a flag or the motion of something else.</summary>
    public bool IsRuledOut { get; }

    /// <summary>Nothing speaks against a mean wind speed, though nothing may speak for it.</summary>
    public bool MayBeSpeed =>
        !IsRuledOut && Role != WindRole.Direction && OtherUnit is null && !Name.NamesOtherQuantity && !Name.IsGarbled
        && told?.NamesOtherQuantity != true;

    /// <summary>For a user who names it as the speed: why that may be a mistake, or null.</summary>
    public Warning? Doubt(string name) => IsRuledOut || Role == WindRole.Direction || (Role is null && Name.NamesOtherQuantity)
        ? new(WarningCode.ColumnDoubtful, $"{Words.Quote(name)} ({Flag.Column}) seems not to be a mean wind speed.")
        : null;

    public Unit? Unit { get; }

    /// <summary>A stated unit that is no known speed.</summary>
    public string? OtherUnit { get; }

    public bool IsBeaufort { get; }

    /// <summary>The 250 of "U250, eastward_wind_at_250_hPa" is none.</summary>
    public double? Height => IsOnPressureLevel ? null
        : Name.BareNumber is null && Name.Height is not null ? Name.Height
        : (told is { BareNumber: null } ? told.Height : null) ?? Name.Height;

    /// <summary>The same, where a bare number in its name is judged by those of its fellows.</summary>
    public double? HeightAmong(List<Label> fellows) =>
        Name.BareNumber is null || IsOnPressureLevel || Height != Name.Height ? Height : Heights.Among(Name, fellows);

    public bool IsOnPressureLevel => Name.HasWord(["hpa", "mb", "mbar"]) || told?.HasWord(["hpa", "mb", "mbar"]) == true;

    /// <summary>Whether a file's names and notes are of a craft or of water, and none of wind.</summary>
    public static bool TellOfOtherMovers(List<Label> all) =>
        all.Exists(label => label.HasWord(Vocabulary.SignsOfOtherMovers)) && !all.Exists(label => label.SaysWind);

    private static WindRole? RoleOf(string standardName) => standardName.Trim() switch
    {
        "wind_speed" => WindRole.Speed,
        "eastward_wind" or "x_wind" or "grid_eastward_wind" => WindRole.Eastward,
        "northward_wind" or "y_wind" or "grid_northward_wind" => WindRole.Northward,
        "wind_from_direction" or "wind_to_direction" => WindRole.Direction,
        _ => null,
    };

    private static WindRole? RoleOf(Label label) =>
        label.Component is var (eastward, _) ? (eastward ? WindRole.Eastward : WindRole.Northward)
        : label.IsDirection ? WindRole.Direction
        : label.IsSpeed ? WindRole.Speed
        : null;

    private static Label? Describing(Remarks remarks)
    {
        foreach (string text in (string[])[remarks.StandardName, remarks.Description])
        {
            if (text is not "" && new Label(text) is { SaysWind: true, NamesOtherMover: false } label && RoleOf(label) is not null)
                return label;
        }
        return null;
    }

    private bool IsDenied(bool saysWind)
    {
        if (remarks.Below?.IsMean == false || Array.Exists(Label.Runs(remarks.CellMethods, char.IsLetter), OtherMethods.Contains))
            return true;
        if (told is null)
            return false;
        // "WS" may be described as a water stage.
        bool isOfOtherThing = !told.SaysWind && (told.HasWord(Vocabulary.OtherMovers) || (told.NamesOtherQuantity && RoleOf(told) is null));
        return Label.TellsOfFigure($"{Name.Text} {told.Text}") || (isOfOtherThing && !Name.Key.Contains("wind", StringComparison.Ordinal))
            || (remarks.StandardName.Contains('_') && !saysWind);
    }
}

/// <summary>What a file says of a column or variable, beside its name.</summary>
internal sealed record Remarks
{
    /// <summary>Of the CF conventions.</summary>
    public string StandardName { get; init; } = "";

    /// <summary>A long name, or a line of a table's legend.</summary>
    public string Description { get; init; } = "";

    /// <summary>Of the CF conventions, such as "time: maximum".</summary>
    public string CellMethods { get; init; } = "";

    /// <summary>The cells of a table's rows of units and statistics, each in brackets.</summary>
    public Label? Below { get; init; }

    /// <summary>See <see cref="Evidence.TellOfOtherMovers"/>.</summary>
    public bool IsAmongOtherMovers { get; init; }

    /// <summary>Other columns are of demand, or of what power stations make.</summary>
    public bool IsAmongPowerFigures { get; init; }
}
