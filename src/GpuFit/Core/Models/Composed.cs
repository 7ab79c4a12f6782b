using static System.FormattableString;

namespace GpuFit.Core.Models;

/// <summary>
/// Models made of other models. Each starts from the fits of its parts, so it needs no starts from the user. What cannot work is refused
/// with an <see cref="ArgumentException"/>.
/// </summary>
internal static class Composed
{
    private const int FewStarts = 4, SomeStarts = 8, ManyStarts = 16;

    /// <summary>A mixture of two or three models.</summary>
    public static Model Mix(string id, Model[] parts)
    {
        if (parts.Length is not (2 or 3))
            throw new ArgumentException("A mixture has two or three parts.");
        if (parts.Length == 3 && Array.Find(parts[..2], part => part.SlotOf("weight") >= 0) is { } mixture)
            throw new ArgumentException($"{mixture.Label} has a weight of its own. Put it last among the three parts.");

        Model[] prepared = PutOnOneLine(parts);
        var family = new MixtureFamily(Array.ConvertAll(prepared, part => part.Family), prepared);
        bool isSimple = Array.TrueForAll(
            prepared, part => part is { Terrain: Terrain.Peaks, ScatteredStarts: 0, Family.Parameters.Count: <= 2 });
        return new(id, family)
        {
            Recipe = Describe("mix", parts),
            Redundant = CarryRedundancy(prepared),
            Terrain = ChooseTerrain(prepared, hasRidges: !isSimple || parts.Length == 3),
            ScatteredStarts = isSimple ? 0 : SomeStarts,
            Nests = family.ListNests(),
        };
    }

    /// <summary>Normal-(G1, G2).</summary>
    public static Model NormalG(string id, Model first, Model second)
    {
        Model[] parts = PutOnOneLine([first, second]);
        (Family one, Family two) = (parts[0].Family, parts[1].Family);
        bool isSimple = Array.TrueForAll(parts, part => part.ScatteredStarts == 0);
        return new(id, Generators.NormalG(one, two))
        {
            Recipe = Describe("normal_g", first, second),
            Redundant = CarryRedundancy(parts),
            Terrain = ChooseTerrain(parts, hasRidges: !isSimple),
            ScatteredStarts = isSimple ? FewStarts : ManyStarts,
            Relatives =
            [
                new(parts[0], (p, e) => two.Guesses(e, e.Mean, e.Sd).ConvertAll(q => (double[])[.. p, .. q]), IsOnlyALimit: true),
                new(parts[1], (q, e) => one.Guesses(e, e.Mean, e.Sd).ConvertAll(p => (double[])[.. p, .. q]), IsOnlyALimit: true),
            ],
        };
    }

    /// <summary>T-X: the outer model at the odds of the inner one.</summary>
    public static Model Tx(string id, Model outer, Model inner)
    {
        CheckParts(outer, inner);
        if (outer.Family.GoesBelowZero)
            throw new ArgumentException($"The first model of tx describes odds, and {outer.Label} goes below zero. Use one like weibull.");
        List<double[]> ofOdds = outer.Family.Guesses(Extent.Dimensionless, 1.5, 1.5);
        if (double.IsFinite(outer.Family.NarrowestPart(ofOdds[0])))
            throw new ArgumentException($"{outer.Label} has parts that could collapse, so it cannot be first in tx. Mix two tx models.");
        return new(id, Generators.OddsTx(outer.Family, inner.Family))
        {
            Recipe = Describe("tx", outer, inner),
            Redundant = CarryRedundancy([outer, inner]),
            Terrain = ChooseTerrain([outer, inner], hasRidges: true),
            ScatteredStarts = ManyStarts,
            Relatives = [new(inner, (q, _) => ofOdds.ConvertAll(p => (double[])[.. p, .. q]), IsOnlyALimit: true)],
        };
    }

    /// <summary>Kumaraswamy-G. Where the model's own parameters can stand in for a or b, as Weibull's can, its nest is irregular.</summary>
    public static Model Kumaraswamy(string id, Model model) =>
        Extend(id, "kumaraswamy", model, Generators.Kumaraswamy(model.Family), p => [1, 1, .. p], isRegular: false, hasRidges: true);

    /// <summary>A model on the positive numbers, moved to start at a location.</summary>
    public static Model Shift(string id, Model model)
    {
        if (model.Family.AllowsNegatives)
            throw new ArgumentException($"{model.Label} has a location already. Shift a model that starts at zero, such as gamma.");
        return Extend(id, "shift", model, Generators.Shifted(model.Family), p => [.. p, 0], isRegular: true, hasRidges: false);
    }

    /// <summary>A model cut at the least reading, the greatest or both.</summary>
    public static Model Cut(string id, Model model, bool below, bool above)
    {
        if (!below && !above)
            throw new ArgumentException("A cut is below, above or both.");
        string generator = below && above ? "cut" : below ? "cut_below" : "cut_above";
        double[] cuts = new double[below && above ? 2 : 1];
        Family family = Generators.Truncated(model.Family, below, above);
        return Extend(id, generator, model, family, p => [.. p, .. cuts], isRegular: false, hasRidges: false);
    }

    /// <summary>A model with some parameters held, which are not among the new model's own. With none held, it is only renamed.</summary>
    public static Model Hold(string id, Model model, IReadOnlyDictionary<string, double> held)
    {
        if (held.Count == 0)
            return model.Rename(id);
        foreach ((string name, double value) in held)
        {
            if (model.SlotOf(name) < 0)
                throw new ArgumentException($"{model.Label} has no {name}. Its parameters are {string.Join(", ", model.ParameterNames)}.");
            model.Family.Parameters[model.SlotOf(name)].Check(value, model.Label);
        }
        Weights.Check(model.Family, held, model.Label);
        if (held.Count == model.ParameterNames.Count)
            throw new ArgumentException($"That holds every parameter of {model.Label}. Leave at least one to be fitted.");

        IEnumerable<string> values = model.ParameterNames.Where(held.ContainsKey).Select(name => Invariant($"{name}={held[name]}"));
        bool keepsRedundancy = model.Redundant is { } one && !held.ContainsKey(one.Name) && !held.ContainsKey(one.AbsorbedBy);
        return new(id, new HeldFamily(model.Family, new Dictionary<string, double>(held)))
        {
            Recipe = $"{model.Label}({string.Join(", ", values)})",
            ParameterNames = [.. model.ParameterNames.Where(name => !held.ContainsKey(name))],
            Parent = model,
            Redundant = keepsRedundancy ? model.Redundant : null,
            Terrain = model.Terrain,
            ScatteredStarts = model.ScatteredStarts,
            Nests = Array.FindAll(model.Nests, nest => Survives(nest, model, held)),
        };
    }

    /// <summary>A model that goes below zero, cut there.</summary>
    public static Model CutAtZero(Model model) => new(model.Id, new AboveZeroFamily(model.Family))
    {
        Recipe = $"{model.Label} above zero",
        Redundant = model.Redundant,
        Terrain = model.Terrain,
        ScatteredStarts = model.ScatteredStarts,
        Relatives = [new(model, (p, _) => [p], IsOnlyALimit: true)],
    };

    // A family that contains one model, whose parameters keep their names.
    private static Model Extend(
        string id, string generator, Model model, Family family, Func<double[], double[]> embed, bool isRegular, bool hasRidges)
    {
        CheckParts(model);
        return new(id, family)
        {
            Recipe = Describe(generator, model),
            Redundant = model.Redundant,
            Terrain = ChooseTerrain([model], hasRidges),
            ScatteredStarts = Math.Max(hasRidges ? SomeStarts : FewStarts, model.ScatteredStarts),
            Relatives = [new(model, (p, _) => [embed(p)])],
            Nests = [new(model, IsRegular: isRegular)],
        };
    }

    // Parts that are alike become one model, so that they can be put in order. Beside a positive part, the others are cut at zero.
    private static Model[] PutOnOneLine(Model[] parts)
    {
        CheckParts(parts);
        bool hasPositivePart = Array.Exists(parts, part => !part.Family.AllowsNegatives);
        var prepared = new Model[parts.Length];
        for (int i = 0; i < parts.Length; i++)
        {
            int first = Array.FindIndex(parts, parts[i].IsSameAs);
            if (first < i)
                prepared[i] = prepared[first];
            else
                prepared[i] = hasPositivePart && parts[i].Family.GoesBelowZero ? CutAtZero(parts[i]) : parts[i];
        }
        return prepared;
    }

    // Only its own chart keeps the start of a T-X model's support from running into a reading.
    private static void CheckParts(params Model[] parts)
    {
        foreach (Model part in parts)
        {
            bool startsAtXi = false;
            Model whole = part;
            for (; whole.Parent is { } parent; whole = parent)
                startsAtXi |= ((HeldFamily)whole.Family).Held.GetValueOrDefault("delta", double.NaN) == 0;
            if (whole.Chart is not null && !startsAtXi)
                throw new ArgumentException($"{whole.Label} can be a part only with delta held at 0, as in {whole.Label}(delta=0).");
        }
    }

    private static Model.Redundancy? CarryRedundancy(Model[] parts)
    {
        Model.Redundancy? carried = null;
        for (int i = 0; i < parts.Length; i++)
        {
            if (parts[i].Redundant is not { } own)
                continue;
            if (carried is not null)
                throw new ArgumentException($"{own.AbsorbedBy} absorbs {own.Name} in {parts[i].Label}. Hold it, as in ({own.Name}=1).");
            carried = own with { Name = own.Name + (i + 1), AbsorbedBy = own.AbsorbedBy + (i + 1) };
        }
        return carried;
    }

    // A special case is still within a model if it has the held values whatever its own parameters are.
    private static bool Survives(Nest nest, Model model, IReadOnlyDictionary<string, double> held)
    {
        if (Array.Find(model.Relatives, relative => relative.Model == nest.Smaller) is not { IsOnlyALimit: false } contained)
            return false;
        double[] unknown = Array.ConvertAll(new double[nest.Smaller.Family.Parameters.Count], _ => double.NaN);
        double[] embedded = contained.Starts(unknown, Extent.Dimensionless).First();
        return model.Family is not CutFamily && held.All(hold => embedded[model.SlotOf(hold.Key)] == hold.Value);
    }

    private static Terrain ChooseTerrain(Model[] parts, bool hasRidges)
    {
        if (Array.Exists(parts, part => part.Terrain == Terrain.Unknown))
            return Terrain.Unknown;
        return hasRidges || Array.Exists(parts, part => part.Terrain == Terrain.Ridges) ? Terrain.Ridges : Terrain.Peaks;
    }

    private static string Describe(string generator, params Model[] parts) =>
        $"{generator}({string.Join(", ", Array.ConvertAll(parts, part => part.Label))})";
}
