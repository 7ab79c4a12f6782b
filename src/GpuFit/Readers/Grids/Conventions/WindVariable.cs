namespace GpuFit.Readers;

/// <summary>A variable that is part of a wind, by its standard name, its name or its description.</summary>
internal sealed record WindVariable(NetCdfVariable Variable, WindRole Role)
{
    /// <summary>What the name of a component has in common with its partner's. Null if the name does not say that it is one.</summary>
    public string? Pair { get; private init; }

    public bool IsComponent => Role is WindRole.Eastward or WindRole.Northward;

    /// <summary>It runs along an axis of the model's grid, which need not point east or north.</summary>
    public bool FollowsGrid => Variable.Text("standard_name") is "x_wind" or "y_wind" or "grid_eastward_wind" or "grid_northward_wind"
        || Variable.Attributes.ContainsKey("stagger") || Variable.Numbers("GRIB_uvRelativeToGrid") is [1]
        || Variable.ShortName.StartsWith("x_wind", StringComparison.Ordinal);

    /// <summary>Of a direction: it is where the wind blows to. Null if it is described both ways.</summary>
    public bool? BlowsTo { get; } = Role == WindRole.Direction ? Weigh(Variable, false).BlowsTo : false;

    public double? Height => Weigh(Variable, false).Height;

    public Warning? Doubt => Weigh(Variable, false).Doubt(Variable.Name);

    /// <summary>As in "wind_speed_kts", or in its long name.</summary>
    public Unit? UnitInName => Weigh(Variable, false).Unit;

    private Grade Grade { get; init; }

    /// <summary>Of a speed whose name alone suggests a component.</summary>
    private AxisHint? Axis { get; init; }

    /// <summary>The speeds and components that the options name, or else all that are wind, and the directions.</summary>
    public static List<WindVariable> Find(INetCdf file, ReadOptions options)
    {
        var fields = file.Variables.FindAll(variable => variable is { IsText: false, Shape.Length: > 0 }
            && !variable.Dimensions.Contains(variable.Name) && !CfTime.Describes(variable));
        bool isAmongOtherMovers = Evidence.TellOfOtherMovers(fields.ConvertAll(AllSaidOf));
        var weighed = fields.Select(variable => Recognise(variable, isAmongOtherMovers)).OfType<WindVariable>().ToList();
        weighed = WithSignedAxesAsComponents(weighed, file);
        weighed = weighed.ConvertAll(wind => IsSpeedCalledU(wind, weighed) ? wind with { Role = WindRole.Speed, Pair = null } : wind);
        var found = AtLeast(Grade.Bare);
        if (found.TrueForAll(wind => wind.Role == WindRole.Direction))
            found = AtLeast(Grade.Described);
        if (options.Columns.Count > 0)
            found = Chosen(fields, weighed, found, options.Columns);
        if (options.DirectionColumn is { } name)
        {
            found.RemoveAll(wind => wind.Role == WindRole.Direction);
            found.AddRange(Named(fields, name) is { } vane ? [new(vane, WindRole.Direction)] : []);
        }
        return found.Count > 0 ? found : throw new InputException(
            $"It has no wind speed, nor a pair of components: its variables are {Names(fields)}. " +
            (weighed.Exists(IsOfOcean) ? "It seems to be of the ocean. If one is the wind's speed or component" : "If one is the speed") +
            $", name it with {Flag.Column}.");

        List<WindVariable> AtLeast(Grade grade) => weighed.FindAll(wind => wind.Grade >= grade && CanBeRead(wind) && !IsOfOcean(wind));

        bool IsOfOcean(WindVariable wind) => Ocean.MayHold(wind.Variable, AllSaidOf(wind.Variable), file);
    }

    /// <summary>A component is never a speed, so naming one takes its partner too, which may be all that this file holds.</summary>
    private static List<WindVariable> Chosen(
        List<NetCdfVariable> fields, List<WindVariable> weighed, List<WindVariable> found, IReadOnlyList<string> names)
    {
        List<WindVariable> chosen = [];
        foreach (string name in names)
        {
            var named = Named(fields, name);
            var wind = weighed.Find(other => other.Variable == named);
            string? pair = new Label(name).Component?.Pair;
            List<WindVariable> partners = weighed.FindAll(other => pair is not null && other.Pair == pair);
            if (wind is { IsComponent: true } && partners.Count < 2)
                partners = found.FindAll(other => other.IsComponent && other.Role != wind.Role && other.Height == wind.Height);
            if (named is not null)
                chosen.Add(wind is { IsComponent: true } ? wind : new(named, WindRole.Speed));
            else if (partners.Count == 0 && (found.Count == 0 || found.Exists(other => other.Role == WindRole.Speed || found.Count > 1)))
                throw new InputException($"It has no variable {Words.Quote(name)} ({Flag.Column}). Its variables are {Names(fields)}.");
            chosen.AddRange(partners);
        }
        return [.. chosen.Concat(found.Where(wind => wind.Role == WindRole.Direction)).DistinctBy(wind => wind.Variable.Name)];
    }

    /// <summary>Null if it is no part of a wind.</summary>
    private static WindVariable? Recognise(NetCdfVariable variable, bool isAmongOtherMovers)
    {
        var evidence = Weigh(variable, isAmongOtherMovers);
        if (evidence.Role is not { } role)
            return null;
        var wind = new WindVariable(variable, role) { Pair = evidence.Pair, Grade = evidence.Grade };
        AxisHint? axis = evidence.Axis;
        return axis is { IsDescribed: true } ? wind with { Role = axis.Role } : wind with { Axis = axis };
    }

    /// <summary>"wind_east" and "wind_north" are components if either has negative values.</summary>
    private static List<WindVariable> WithSignedAxesAsComponents(List<WindVariable> winds, INetCdf file)
    {
        var signed = winds.FindAll(wind => wind is { Axis: not null, Grade: > Grade.Vague } && FirstValues.AreSigned(file, wind.Variable));
        return winds.ConvertAll(wind => wind.Axis is { } axis && signed.Exists(other => other.Axis!.Pair == axis.Pair)
            ? wind with { Role = axis.Role, Pair = axis.Pair }
            : wind);
    }

    /// <summary>CESM's U10 has no V10, and is described as a speed and nothing else.</summary>
    private static bool IsSpeedCalledU(WindVariable wind, List<WindVariable> all) =>
        wind.Role == WindRole.Eastward && wind.Variable.Text("standard_name") is "" && wind.Variable.ShortName is ['u' or 'U', ..]
        && !all.Exists(other => other.Role == WindRole.Northward && other.Pair == wind.Pair)
        && new Label(LongName(wind.Variable)) is { IsSpeed: true, SaysWind: true, IsPlain: true } said
        && said.Key.Contains("speed", StringComparison.Ordinal) && !said.HasWord(["east", "west", "e", "x", "component", "comp"]);

    private static Label AllSaidOf(NetCdfVariable variable) =>
        new($"{variable.ShortName} {variable.Text("standard_name")} {LongName(variable)}");

    private static Evidence Weigh(NetCdfVariable variable, bool isAmongOtherMovers) => new(
        new(("_" + variable.ShortName).Replace("_x_wind", "_u_wind").Replace("_y_wind", "_v_wind")),
        new()
        {
            StandardName = variable.Text("standard_name"),
            Description = LongName(variable),
            CellMethods = string.Concat(variable.Text("cell_methods").Split('(', ')').Where((_, i) => i % 2 == 0)),
            IsAmongOtherMovers = isAmongOtherMovers,
        });

    /// <summary>WRF's winds on model levels lie between the points, and each component elsewhere.</summary>
    private static bool CanBeRead(WindVariable wind) => wind.Variable.Text("stagger") is not ("X" or "Y" or "Z")
        && (wind.Role != WindRole.Direction || (IsAngle(wind.Variable.Text("units")) && wind.BlowsTo is not null));

    /// <summary>ERA5's fdir, in J m-2, is direct sunlight.</summary>
    private static bool IsAngle(string unit) =>
        unit.Trim() is "" or "°" || Array.Exists(["deg", "rad"], stem => unit.Contains(stem, StringComparison.OrdinalIgnoreCase));

    private static string LongName(NetCdfVariable variable) =>
        variable.Text(variable.Text("long_name") is "" ? "description" : "long_name");

    private static NetCdfVariable? Named(List<NetCdfVariable> fields, string name) =>
        fields.Find(variable => variable.Name == name.TrimStart('/'))
        ?? fields.Find(variable => variable.ShortName.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static string Names(List<NetCdfVariable> variables) =>
        variables.Count == 0 ? "none" : Words.List(variables.Select(variable => Words.Quote(variable.Name)));
}
