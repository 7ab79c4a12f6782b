namespace GpuFit.Readers;

/// <summary>Gives each speed of a table its own direction column. A job that needs no directions is not stopped by a doubt.</summary>
internal sealed class VaneChoice(TableHead head, TableFormat format, ColumnEvidence evidence, ReadJob job, List<int> free)
{
    // A wide table has thousands of speeds, so what does not depend on the speed is found once.
    private int? namedVane;

    private List<int> Vanes => field ??= free.FindAll(column => evidence[column] is { Role: WindRole.Direction, IsWind: true });

    private List<Label> VaneNames => field ??= Vanes.ConvertAll(vane => head.Labels[vane]);

    public SpeedColumn For(SpeedColumn speed, int speeds)
    {
        int column = job.Options.DirectionColumn is { } name ? namedVane ??= head.Require(name, Flag.DirectionColumn)
            : speed.Northward >= 0 || (job.Options.AllColumns && speeds > 1 && speed.Height is null) ? -1
            : format.Direction is not null ? head.Find(format.Direction)
            : Own(speed, speeds);
        if (column < 0)
            return speed;
        SpeedColumn paired = Pair(speed, column);
        // Without a height, a speed among several may be another site's than the other vanes.
        bool isOfOneSite = speeds == 1 || (speed.Height is not null && !job.Options.AllColumns);
        if (!job.NeedsDirections || job.Options.DirectionColumn is not null || format.Direction is not null || !isOfOneSite)
            return paired;
        return paired with { Spares = ListSpares(speed, column) };
    }

    private List<SpeedColumn> ListSpares(SpeedColumn speed, int own)
    {
        string? MastOf(int vane) => Masts.FindTag(head.Labels[vane].Text);
        List<int> others = Vanes.FindAll(vane => vane != own && MastOf(vane) == MastOf(own));
        List<SpeedColumn> spares = [];
        while (others.Count > 0)
        {
            int next = Nearest(speed, others)[0];
            others.Remove(next);
            spares.Add(Pair(speed, next));
        }
        return spares;
    }

    private SpeedColumn Pair(SpeedColumn speed, int column)
    {
        // Environment Canada writes "(10s deg)", and INMET's manned stations "(codigo)", for tens of degrees.
        string unit = Label.KeyOf(evidence[column].OtherUnit ?? "");
        bool tens = unit is "10sdeg" or "codigo" || head.Labels[column].Key.EndsWith("10sdeg", StringComparison.Ordinal);
        double scale = tens ? 10 : unit is "rad" or "radians" ? 180 / Math.PI : format.DirectionScale;
        // Where the legend speaks of both ways, as in "coming from, not going to", the heading decides.
        bool blowsTo = evidence[column].BlowsTo ?? Bearings.IsNamedDownwind(head.Labels[column]);
        return speed with
        {
            Direction = column,
            DirectionScale = scale,
            Vane = blowsTo ? Vane.Downwind
                : scale != 1 || format.Direction is not null || head.KindOf(column) == CellKind.Text ? Vane.Understood
                : evidence[column].OtherUnit is not null || head.Labels[column].HasWord(["deg", "degrees"]) ? Vane.InDegrees
                : Vane.InUnstatedUnit,
            ZeroIsNoDirection = tens || format.ZeroIsNoDirection,
            Compass = job.NeedsDirections && head.KindOf(column) != CellKind.Number ? Compass.Of(head, column) : Compass.English,
        };
    }

    private static List<int> Best(List<int> vanes, Func<int, double> merit)
    {
        if (vanes.Count < 2)
            return vanes;
        double most = vanes.Max(merit);
        return vanes.FindAll(vane => merit(vane) == most);
    }

    private int Own(SpeedColumn speed, int speeds)
    {
        List<int> vanes = Vanes;
        if (vanes.Count > 1)
            vanes = Nearest(speed, vanes);
        // One sensor without a height does not stop the others of its mast.
        if (vanes.Count > 1 && job.NeedsDirections && (speeds == 1 || speed.Height is not null))
            throw new InputException(
                $"Several columns might be the direction: {head.ColumnList(vanes)}. Choose with {Flag.DirectionColumn}.");
        return vanes is [int only] ? only : -1;
    }

    /// <summary>By height, then by what the names share, then numbers before points of the compass.</summary>
    private List<int> Nearest(SpeedColumn speed, List<int> vanes)
    {
        string[] marks = head.Labels[speed.Column].Marks;
        vanes = Best(vanes, vane => speed.Height is null ? (HeightOf(vane) is null ? 1 : 0)
            : -Math.Abs(HeightOf(vane) - speed.Height ?? double.MaxValue));
        vanes = Best(vanes, vane => head.Labels[vane].Marks.Intersect(marks).Count());
        vanes = Best(vanes, vane => head.KindOf(vane) == CellKind.Text ? 0 : 1);
        return Best(vanes, vane => (int)evidence[vane].Grade);

        double? HeightOf(int vane) => evidence[vane].HeightAmong(VaneNames);
    }
}
