namespace GpuFit.Readers;

/// <summary>Gives each speed of a table its own direction column. A job that needs no directions is not stopped by a doubt.</summary>
internal sealed class VaneChoice(TableHead head, TableFormat format, ColumnEvidence evidence, ReadJob job, List<int> free)
{
    // A wide table has thousands of speeds, so what does not depend on the speed is found once.
    private readonly Dictionary<double, Level> levels = [];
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
            vanes = NearestOfAll(speed);
        // One sensor without a height does not stop the others of its mast.
        if (vanes.Count > 1 && job.NeedsDirections && (speeds == 1 || speed.Height is not null))
            throw new InputException(
                $"Several columns might be the direction: {head.ColumnList(vanes)}. Choose with {Flag.DirectionColumn}.");
        return vanes is [int only] ? only : -1;
    }

    // Only a vane that shares a mark which others at its height lack can be nearer than they are.
    private List<int> NearestOfAll(SpeedColumn speed)
    {
        if (!levels.TryGetValue(speed.Height ?? double.NaN, out Level? level))
            levels[speed.Height ?? double.NaN] = level = new(NearestInHeight(speed, Vanes), head.Labels);
        List<int> marked = level.FindMarked(head.Labels[speed.Column].Marks);
        return marked.Count > 0 ? Nearest(speed, marked) : level.NearestUnmarked ??= Nearest(speed, level.Vanes);
    }

    /// <summary>By height, then by what the names share, then numbers before points of the compass.</summary>
    private List<int> Nearest(SpeedColumn speed, List<int> vanes)
    {
        string[] marks = head.Labels[speed.Column].Marks;
        vanes = NearestInHeight(speed, vanes);
        vanes = Best(vanes, vane => head.Labels[vane].Marks.Intersect(marks).Count());
        vanes = Best(vanes, vane => head.KindOf(vane) == CellKind.Text ? 0 : 1);
        return Best(vanes, vane => (int)evidence[vane].Grade);
    }

    private List<int> NearestInHeight(SpeedColumn speed, List<int> vanes) => Best(vanes, vane =>
        speed.Height is null ? (HeightOf(vane) is null ? 1 : 0) : -Math.Abs(HeightOf(vane) - speed.Height ?? double.MaxValue));

    // The columns of a wide table are not one mast's, so each is taken by itself, as its speeds are.
    private double? HeightOf(int vane) => job.Options.AllColumns ? evidence[vane].Height : evidence[vane].HeightAmong(VaneNames);

    /// <summary>The vanes that are nearest to one height, by the marks in their names.</summary>
    private sealed class Level
    {
        private readonly Dictionary<string, List<int>> byMark = [];

        public Level(List<int> vanes, Label[] labels)
        {
            Vanes = vanes;
            foreach (int vane in vanes)
            {
                foreach (string mark in labels[vane].Marks.Distinct())
                {
                    byMark.TryAdd(mark, []);
                    byMark[mark].Add(vane);
                }
            }
        }

        public List<int> Vanes { get; }

        /// <summary>The choice for any speed whose marks single out none of them.</summary>
        public List<int>? NearestUnmarked { get; set; }

        public List<int> FindMarked(string[] marks)
        {
            List<int> marked = [];
            foreach (string mark in marks)
            {
                if (byMark.TryGetValue(mark, out List<int>? bearers) && bearers.Count < Vanes.Count)
                    marked.AddRange(bearers);
            }
            return marked.Count < 2 ? marked : [.. marked.Distinct().Order()];
        }
    }
}
