namespace GpuFit.Readers;

/// <summary>Makes winds of fields: each component finds its partner, and each speed its direction, in its own file or another.</summary>
internal sealed class WindPairing(ReadJob job)
{
    private readonly List<GridWind> winds = [];

    /// <summary>The steps of each component that have a partner.</summary>
    private readonly Dictionary<GridField, List<(int First, int End)>> paired = [];

    /// <summary>Gives an error for each file that is part of no wind.</summary>
    public List<GridWind> Pair(List<GridFile> files, List<SourceError> errors)
    {
        files.ForEach(PairWithin);
        var fields = files.SelectMany(file => file.Fields).ToList();
        var lone = fields.FindAll(field => field.Wind.IsComponent && !paired.ContainsKey(field));
        foreach (var (east, north) in Meetings(lone, lone, ArePartners))
            PairAcross(east, north);
        var speeds = winds.Where(wind => wind.Speed is not null).Select(wind => wind.Main).ToList();
        var vanes = new Dictionary<GridField, GridSlice>();
        foreach (var (speed, vane) in Meetings(speeds, fields.FindAll(field => field.Wind.Role == WindRole.Direction), CanSteer))
        {
            if (Overlap(speed, vane) is (0, int first, int steps) && steps == speed.Axes.Steps)
                vanes.TryAdd(speed, new(vane, first));
        }

        var finished = winds.ConvertAll(wind => WithDirection(wind, vanes.GetValueOrDefault(wind.Main)));
        var used = winds.SelectMany(wind => wind.Slices()).Concat(vanes.Values).Select(slice => slice.Field.File).ToHashSet();
        foreach (var file in files.Where(file => !used.Contains(file) && (file.Fields.Count > 0 || job.Options.Columns.Count == 0)))
            errors.Add(new(file.Source.Name, WhyUnused(file)));
        if (job.Options.DirectionColumn is not { } name || !job.NeedsDirections)
            return finished;
        errors.AddRange(finished.Where(wind => wind.Direction is null).Select(wind => new SourceError(
            wind.Main.File.Source.Name,
            $"It has no variable {Words.Quote(name)} ({Flag.DirectionColumn}) beside {Words.Quote(wind.Name)}.")));
        return finished.FindAll(wind => wind.Direction is not null);
    }

    private static string WhyUnused(GridFile file) => file.Fields.Find(field => field.Wind.IsComponent) is { } component
        ? $"It has no wind speed, and {Words.Quote(component.Variable.Name)} is only one component. " +
            (component.Axes.HasSharedTimes ? "Give the file of the other too, with the same points, times and unit."
                : "Put the other in the same file, as with: ncks -A OTHER FILE")
        : "It has directions but no wind speed. Give the file of the speeds too, with the same points and times.";

    private static bool ArePartners(GridField east, GridField north) =>
        east.Wind.Role == WindRole.Eastward && north.Wind.Role == WindRole.Northward && east.Height == north.Height
        && east.Unit == north.Unit && (east.Wind.Pair is null || north.Wind.Pair is null || east.Wind.Pair == north.Wind.Pair);

    private static bool CanSteer(GridField speed, GridField vane) =>
        speed.File != vane.File && (speed.Height == vane.Height || speed.Height is null || vane.Height is null);

    private static bool LieTogether(GridField one, GridField other) =>
        one.Variable.Group == other.Variable.Group && one.Variable.Dimensions.AsSpan().SequenceEqual(other.Variable.Dimensions)
        && one.Variable.Shape.AsSpan().SequenceEqual(other.Variable.Shape)
        && one.Axes.Points.Shape.AsSpan().SequenceEqual(other.Axes.Points.Shape);

    /// <summary>How many words the paths and names of two fields do not share. It keeps one model's u from another's v.</summary>
    private static int Distance(GridField one, GridField other)
    {
        var words = WordsOf(one).ToHashSet();
        words.SymmetricExceptWith(WordsOf(other));
        return words.Count;

        static string[] WordsOf(GridField field) => Label.Runs($"{field.File.Source.FullName} {field.Variable.Name}", char.IsLetterOrDigit);
    }

    /// <summary>The pairs of fields with the same points whose periods meet, those with the most alike names first.</summary>
    private static List<(GridField One, GridField Other)> Meetings(
        List<GridField> ones, List<GridField> others, Func<GridField, GridField, bool> suit)
    {
        List<(GridField One, GridField Other)> meetings = [];
        var isOne = ones.ToHashSet();
        var isOther = others.ToHashSet();
        foreach (var onGrid in ones.Union(others).Where(field => field.Axes.Times.Stamps is not null).GroupBy(field => field.Axes.Points))
        {
            List<GridField> inOrder = [.. onGrid.OrderBy(field => field.Axes.Times.Stamps![0])];
            for (int i = 0; i < inOrder.Count; i++)
            {
                for (int j = i + 1; j < inOrder.Count && inOrder[j].Axes.Times.Stamps![0] <= inOrder[i].Axes.Times.Stamps![^1]; j++)
                {
                    Consider(inOrder[i], inOrder[j]);
                    Consider(inOrder[j], inOrder[i]);
                }
            }
        }
        return [.. meetings.OrderBy(pair => Distance(pair.One, pair.Other))];

        void Consider(GridField one, GridField other)
        {
            if (isOne.Contains(one) && isOther.Contains(other) && suit(one, other))
                meetings.Add((one, other));
        }
    }

    /// <summary>The steps from where the later field begins to where the first one ends. Null if their times differ there.</summary>
    private static (int InOne, int InOther, int Steps)? Overlap(GridField one, GridField other)
    {
        ReadOnlySpan<long> these = one.Axes.Times.Stamps, those = other.Axes.Times.Stamps;
        long start = Math.Max(these[0], those[0]);
        (int inOne, int inOther) = (these.IndexOf(start), those.IndexOf(start));
        if (inOne < 0 || inOther < 0)
            return null;
        int steps = Math.Min(these.Length - inOne, those.Length - inOther);
        return these.Slice(inOne, steps).SequenceEqual(those.Slice(inOther, steps)) ? (inOne, inOther, steps) : null;
    }

    /// <summary>Where a file has both, the speed is taken: the mean of a wind's components is less than its mean speed.</summary>
    private void PairWithin(GridFile file)
    {
        List<GridWind> pairs = [];
        foreach (var east in file.Fields)
        {
            var north = file.Fields.Where(other => !paired.ContainsKey(other) && ArePartners(east, other) && LieTogether(east, other))
                .MinBy(other => Distance(east, other));
            if (north is null)
                continue;
            paired[east] = paired[north] = [(0, east.Axes.Steps)];
            pairs.Add(new(east.Axes.Steps) { Eastward = new(east, 0), Northward = new(north, 0) });
        }
        var speeds = file.Fields.FindAll(field => field.Wind.Role == WindRole.Speed);
        winds.AddRange(pairs.Where(pair => job.Options.Columns.Count > 0 || !speeds.Exists(speed => IsOf(pair, speed))));
        foreach (var speed in speeds)
            winds.Add((pairs.Find(pair => IsOf(pair, speed)) ?? new(speed.Axes.Steps)) with { Speed = new(speed, 0) });

        static bool IsOf(GridWind pair, GridField speed) => pair.Main.Height == speed.Height && LieTogether(pair.Main, speed);
    }

    private void PairAcross(GridField east, GridField north)
    {
        if (Overlap(east, north) is not var (inEast, inNorth, steps) || IsTaken(east, inEast) || IsTaken(north, inNorth))
            return;
        Take(east, inEast);
        Take(north, inNorth);
        winds.Add(new(steps) { Eastward = new(east, inEast), Northward = new(north, inNorth) });

        bool IsTaken(GridField field, int first) =>
            paired.TryGetValue(field, out var taken) && taken.Exists(range => range.First < first + steps && first < range.End);

        void Take(GridField field, int first) => paired[field] = [.. paired.GetValueOrDefault(field, []), (first, first + steps)];
    }

    /// <summary>Leaves the wind with the fields that the job will read, and the warnings of their files.</summary>
    private GridWind WithDirection(GridWind wind, GridSlice? elsewhere)
    {
        var main = wind.Main;
        var vane = main.File.Fields.Where(field => field.Wind.Role == WindRole.Direction && LieTogether(main, field))
            .MinBy(field => (Math.Abs(field.Height - main.Height ?? 0), Distance(main, field)));
        bool prefersVane = job.Options.DirectionColumn is not null || wind.Eastward is null
            || (wind.Speed is not null && vane?.Height == main.Height);
        if (job.NeedsDirections && prefersVane)
            wind = wind with { Direction = vane is null ? elsewhere : new(vane, (wind.Speed ?? wind.Eastward)!.First) };
        if (wind.Speed is not null && (wind.Direction is not null || !job.NeedsDirections))
            wind = wind with { Eastward = null, Northward = null };

        List<Warning> warnings = [.. wind.Slices().SelectMany(slice => slice.Field.File.Warnings).Distinct()];
        warnings.AddRange(main.Variable.Warnings);
        if (main.File.Air.GetValueOrDefault(main) is [var temperature, var pressure])
        {
            int first = (wind.Speed ?? wind.Eastward)!.First;
            wind = wind with { Temperature = new(temperature, first), Pressure = new(pressure, first) };
            if (job.NeedsAir && AirVariables.IsAtSeaLevel(pressure.Variable))
                warnings.Add(AirTally.AtSeaLevel(pressure.Variable.Name));
        }
        foreach (var field in wind.Slices().Select(slice => slice.Field).Where(paired.ContainsKey))
        {
            if (field.Axes.Steps - paired[field].Sum(range => range.End - range.First) is > 0 and int alone)
            {
                warnings.Add(WarningCode.ComponentMissing,
                    $"{Words.Count(alone, "time")} of {Words.Quote(field.Variable.Name)} in {field.File.Source.Name} " +
                    "had no other component.");
            }
        }
        if (job.NeedsDirections && wind is { Direction: null, Eastward.Field.Wind.FollowsGrid: true } && !main.Axes.Points.HasBearings)
        {
            warnings.Add(WarningCode.GridDirections,
                "Its components follow a model's grid whose bearing it does not show, so directions are from the grid's north.");
        }
        if (main.Axes.Times.WhyNoDates is { } why)
            warnings.Add(WarningCode.TimesUnused, $"{why}, so times were not used.");
        return wind with { Warnings = warnings };
    }
}
