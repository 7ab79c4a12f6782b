using GpuFit.Core.Models;
using GpuFit.Kernels;

namespace GpuFit;

/// <summary>A family under a name: what is fitted and ranked.</summary>
public sealed class Model
{
    internal const int MostParameters = 15;

    private string[]? names;

    /// <summary>Names a family, so that it can be fitted like any model of the catalogue.</summary>
    public Model(string id, Family family)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(id);
        if (family.Parameters.Count > MostParameters)
            throw new ArgumentException($"A model may have at most {MostParameters} parameters.", nameof(family));
        Id = id;
        Family = family;
        for (int slot = 0; slot < family.Parameters.Count; slot++)
        {
            if (SlotOf(family.Parameters[slot].Name) != slot)
                throw new ArgumentException($"{id} has two parameters called {family.Parameters[slot].Name}.", nameof(family));
        }
    }

    /// <summary>The models of the catalogue.</summary>
    public static IReadOnlyList<Model> All => Catalogue.All;

    /// <summary>The five that are fitted unless others are named.</summary>
    public static IReadOnlyList<Model> Default => Catalogue.Default;

    /// <summary>The name used in results and on the command line.</summary>
    public string Id { get; }

    /// <summary>The family, which generators can build on.</summary>
    public Family Family { get; }

    /// <summary>The cdf, in words or symbols.</summary>
    public string Formula
    {
        get => field ?? Recipe ?? "";
        init;
    }

    /// <summary>The text from which <see cref="Define"/> made it, or null.</summary>
    public string? Definition { get; internal set; }

    /// <summary>The typed models that its definition names.</summary>
    internal IReadOnlyList<Model> BuiltOn { get; set; } = [];

    /// <summary>The parameters' names, in their published order.</summary>
    public IReadOnlyList<string> ParameterNames
    {
        get => names ??= [.. Family.Parameters.Select(parameter => parameter.Name)];
        internal init => names = [.. value];
    }

    /// <summary>How it was composed of other models, if it was.</summary>
    internal string? Recipe { get; init; }

    /// <summary>What to call it in a message. A part of a composition has no id of its own.</summary>
    internal string Label => Recipe ?? Id;

    /// <summary>The model whose parameters this one holds some of. Its family is then a <see cref="HeldFamily"/>.</summary>
    internal Model? Parent { get; init; }

    /// <summary>Simpler models whose fits are starts for this one.</summary>
    internal Relative[] Relatives { get; init; } = [];

    /// <summary>The models that are special cases of this one, but not those within them.</summary>
    internal Nest[] Nests { get; set; } = [];

    /// <summary>Those and all within them.</summary>
    internal List<Nest> AllNests => field ??= Nest.WithInner(Nests);

    /// <summary>A parameter that another absorbs.</summary>
    internal Redundancy? Redundant { get; init; }

    /// <summary>For a T-X model whose support starts where the odds reach delta.</summary>
    internal SupportChart? Chart { get; init; }

    /// <summary>How many starts to scatter over the usual ranges, besides those that are guessed.</summary>
    internal int ScatteredStarts { get; init; } = 16;

    /// <summary>How its scouts go about it. A model of the user's own gets the careful way.</summary>
    internal Terrain Terrain { get; init; } = Terrain.Unknown;

    /// <summary>Its kernels for lanes, by name.</summary>
    internal Memo<LaneKernel> Kernels { get; } = new();

    /// <summary>The model of the catalogue with this id.</summary>
    /// <exception cref="ArgumentException">There is none.</exception>
    public static Model Get(string id) => new ModelScope([]).Get(id);

    /// <summary>
    /// A typed distribution: a cdf such as <c>burr12(c, k, s) = 1 - (1 + (x/s)^c)^(-k)</c>, or a composition such as
    /// <c>wg = mix(weibull, gamma)</c>. It is fitted like any other model, and results store its definition.
    /// </summary>
    /// <param name="definition">One line. It is parsed, and never run as code.</param>
    /// <param name="known">Typed models that it may name, besides those of the catalogue.</param>
    /// <exception cref="ArgumentException">It has a mistake, or is no cdf. The message points at the place.</exception>
    public static Model Define(string definition, params IReadOnlyList<Model> known)
    {
        ArgumentNullException.ThrowIfNull(definition);
        return new DefinitionParser(definition.Trim(), known).Read();
    }

    /// <summary>The distribution with these parameters, in the order of <see cref="ParameterNames"/>.</summary>
    public Distribution With(params ReadOnlySpan<double> parameters)
    {
        if (parameters.Length != ParameterNames.Count)
            throw new ArgumentException($"{Id} takes {ParameterNames.Count} parameters: {string.Join(", ", ParameterNames)}.");
        double[] ordered = new double[parameters.Length];
        for (int i = 0; i < ordered.Length; i++)
            ordered[SlotOf(ParameterNames[i])] = parameters[i];
        return new Distribution(this, ordered).Checked();
    }

    /// <summary>The distribution with these parameters, by name.</summary>
    public Distribution With(IReadOnlyDictionary<string, double> parameters)
    {
        string usage = $"Its parameters are {string.Join(", ", ParameterNames)}.";
        if (parameters.Keys.FirstOrDefault(name => SlotOf(name) < 0) is { } unknown)
            throw new ArgumentException($"{Id} has no parameter called '{unknown}'. {usage}");
        return With([.. ParameterNames.Select(name =>
            parameters.TryGetValue(name, out double value)
                ? value
                : throw new ArgumentException($"{Id} needs a value for {name}. {usage}"))]);
    }

    /// <summary>The id.</summary>
    public override string ToString() => Id;

    /// <summary>Whether another model is this one, perhaps under another name.</summary>
    internal bool IsSameAs(Model other)
    {
        if (Family is MixtureFamily mixture && other.Family is MixtureFamily rival && mixture.Baselines.SequenceEqual(rival.Baselines))
            return true;
        return Family == other.Family || (Recipe is not null && Recipe == other.Recipe);
    }

    internal Model Rename(string id) => new(id, Family)
    {
        Formula = Formula,
        Recipe = Recipe,
        Parent = Parent,
        ParameterNames = ParameterNames,
        Relatives = Relatives,
        Nests = Nests,
        Redundant = Redundant,
        Chart = Chart,
        ScatteredStarts = ScatteredStarts,
        Terrain = Terrain,
    };

    /// <summary>A parameter's place in the kernel's order, or -1.</summary>
    internal int SlotOf(string name)
    {
        for (int slot = 0; slot < Family.Parameters.Count; slot++)
        {
            if (Family.Parameters[slot].Name == name)
                return slot;
        }
        return -1;
    }

    /// <summary>
    /// A simpler model, and the starts that one of its optima gives. Where it is a special case, the first start is that optimum.
    /// </summary>
    internal sealed record Relative(Model Model, Func<double[], Extent, IEnumerable<double[]>> Starts, bool IsOnlyALimit = false);

    /// <summary>A parameter that is held at a value, and not counted, so long as the one that absorbs it is free.</summary>
    internal sealed record Redundancy(string Name, string AbsorbedBy, Func<Extent, double> Value);
}
