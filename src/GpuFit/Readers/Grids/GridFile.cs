namespace GpuFit.Readers;

/// <summary>A NetCDF or GRIB file whose head has been read: the variables in it that are part of a wind.</summary>
internal sealed class GridFile
{
    private readonly Func<Stream, INetCdf> open;

    public GridFile(Source source, Func<Stream, INetCdf> open, ReadJob job)
    {
        (Source, this.open) = (source, open);
        using var stream = source.Open();
        using var file = open(stream);
        Format = file.Format;
        var axesOf = new Dictionary<string, GridAxes>();
        foreach (var wind in WithKnownUnits(WindVariable.Find(file, job.Options), job.Options))
        {
            var variable = wind.Variable;
            if (job.Options.Columns.Count > 0 && wind.Role != WindRole.Direction && wind.Doubt is { } doubt)
                Warnings.Add(doubt);
            string layout = string.Join('\n', [variable.Group, variable.Text("coordinates"), .. variable.Dimensions, .. variable.Shape]);
            if (!axesOf.TryGetValue(layout, out var axes))
                axesOf[layout] = axes = new(file, variable, job);
            var unit = wind.Role == WindRole.Direction ? Unit.MetresPerSecond
                : Unit.Choose(Unit.Asked(job.Options), UnitOf(wind), Warnings);
            if (variable.Length > 0 && axes.Points.Count > 0)
                Fields.Add(new(this, wind, axes, unit));
            else if (wind.Role != WindRole.Direction)
                throw new InputException($"Variable {Words.Quote(variable.Name)} holds no values.");
            if (Fields.Count > 0 && (job.NeedsAir || variable.Length <= AirVariables.MostUnasked))
                Air[Fields[^1]] = AirVariables.Beside(Fields[^1].Variable, file.Variables).ConvertAll(air => Fields[^1].Beside(air));
            if (job.NeedsTimes && wind.Role != WindRole.Direction && axes.Times.WhyNoDates is { } why)
                throw new InputException($"{why}, and this job needs dates.");
        }
        if (job.NeedsDirections && job.Options.DirectionColumn is null)
            MastVanes.RemoveFaulty(this, file);
    }

    public Source Source { get; }

    public string Format { get; }

    public List<GridField> Fields { get; } = [];

    /// <summary>For each of the fields, the temperature and pressure that lie as it does, if they may be read.</summary>
    public Dictionary<GridField, List<GridField>> Air { get; } = [];

    public List<Warning> Warnings { get; } = [];

    /// <summary>Opens the file for as long as one piece of work takes.</summary>
    public void Use(Action<INetCdf> work)
    {
        using var stream = Source.Open();
        using var file = open(stream);
        work(file);
    }

    private static Unit? UnitOf(WindVariable wind) =>
        wind.Variable.Text("units").Trim() is "" ? wind.UnitInName : Unit.Read(wind.Variable.Text("units"));

    /// <summary>A unit that is no speed is refused, unless the user knows better or the file has other winds.</summary>
    private List<WindVariable> WithKnownUnits(List<WindVariable> winds, ReadOptions options)
    {
        var unknown = winds.FindAll(
            wind => wind.Role != WindRole.Direction && wind.Variable.Text("units").Trim() is not "" && UnitOf(wind) is null);
        var known = winds.FindAll(wind => !unknown.Contains(wind));
        bool areWanted = options.Columns.Count > 0 || known.TrueForAll(wind => wind.Role == WindRole.Direction);
        foreach (var wind in unknown)
        {
            string problem =
                $"The unit of {Words.Quote(wind.Variable.Name)}, {Words.Quote(wind.Variable.Text("units"))}, is no known unit of speed";
            if (areWanted && Unit.Asked(options) is { } asked)
                Warnings.Add(WarningCode.UnitOverridden, $"{problem}. It was read as {asked.Symbol}, as {Flag.Unit} says.");
            else if (areWanted)
                throw new InputException(Unit.NotKnown(wind.Variable.Name, wind.Variable.Text("units")));
            else if (wind.Role == WindRole.Speed)
                Warnings.Add(WarningCode.ColumnsLeftOut, $"{problem}, so it was left out.");
        }
        return areWanted ? winds : known;
    }
}

/// <summary>One variable of a wind, in one file.</summary>
internal sealed class GridField(GridFile file, WindVariable wind, GridAxes axes, Unit unit)
{
    private Era5Versions? versions;

    public GridFile File => file;

    public WindVariable Wind => wind;

    public NetCdfVariable Variable => wind.Variable;

    public GridAxes Axes => axes;

    public Unit Unit => unit;

    public Standing StandingAt(long time) => (versions ??= new(this)).At(time);

    /// <summary>Another variable on the same axes.</summary>
    public GridField Beside(WindVariable other) => new(file, other, axes, unit);

    public Packing Packing { get; } = new(wind.Variable);

    /// <summary>Of all its points. A height that varies is among their coordinates, and the 200 of "ua200" may be a pressure.</summary>
    public double? Height { get; } = axes.Points.Height is not null ? null
        : axes.Height ?? (Array.Exists(axes.Points.Others, other => other.Hectopascals is not null) ? null : wind.Height);
}
