namespace GpuFit.Core.Models;

/// <summary>
/// Reads a model that is made of others:
/// <code>
/// composition = generator "(" composition {"," composition} ")" | model ["(" name "=" number {"," name "=" number} ")"]
/// </code>
/// </summary>
internal sealed class CompositionParser(Scanner scanner, ModelScope models)
{
    public static readonly string[] Generators = ["mix", "kumaraswamy", "normal_g", "tx", "shift", "cut", "cut_below", "cut_above"];

    /// <summary>The composition, under a name.</summary>
    public Model Read(string id)
    {
        int start = scanner.Place;
        Model model = ReadPart(id);
        return model.Id == id ? model : Build(start, () => Composed.Hold(id, model, new Dictionary<string, double>()));
    }

    // A model that is only named keeps its own id.
    private Model ReadPart(string id)
    {
        int start = scanner.Place;
        string name = scanner.TakeName(withHyphens: true) ?? throw scanner.Fault(start,
            "A model or a generator is needed. A formula needs a list of parameters after its name, as in mine(k, s) = ...");
        if (Generators.Contains(name))
            return Generate(id, name, ReadParts(name), start);

        Model model = models.Find(name)
            ?? throw scanner.Fault(start, $"{models.DescribeUnknown(name)} The generators are {string.Join(", ", Generators)}.");
        if (!scanner.Take("("))
            return model;
        Dictionary<string, double> held = ReadHolds(model);
        return Build(start, () => Composed.Hold(id, model, held));
    }

    private List<Model> ReadParts(string generator)
    {
        scanner.Expect("(", $"before the models of {generator}");
        List<Model> parts = [];
        do
        {
            parts.Add(scanner.Descend(() => ReadPart("a part")));
        }
        while (scanner.Take(","));
        scanner.Expect(")", $"after the models of {generator}");
        return parts;
    }

    private Dictionary<string, double> ReadHolds(Model model)
    {
        Dictionary<string, double> held = [];
        do
        {
            int start = scanner.Place;
            string? name = scanner.TakeName();
            if (name is null || model.SlotOf(name) < 0)
                throw scanner.Fault(start, $"A parameter of {model} is needed, with its value: {string.Join(", ", model.ParameterNames)}.");
            scanner.Expect("=", $"before the value at which {name} is held");
            if (!held.TryAdd(name, scanner.ReadSignedNumber()))
                throw scanner.Fault(start, $"{name} is held twice.");
        }
        while (scanner.Take(","));
        scanner.Expect(")", "after the parameters that are held");
        return held;
    }

    private Model Generate(string id, string generator, List<Model> parts, int place) => Build(place, () => (generator, parts) switch
    {
        ("mix", { Count: 2 or 3 }) => Composed.Mix(id, [.. parts]),
        ("mix", _) => throw new ArgumentException("mix takes two or three models."),
        ("normal_g", [Model first, Model second]) => Composed.NormalG(id, first, second),
        ("tx", [Model outer, Model inner]) => Composed.Tx(id, outer, inner),
        ("normal_g" or "tx", _) => throw new ArgumentException($"{generator} takes two models."),
        ("kumaraswamy", [Model only]) => Composed.Kumaraswamy(id, only),
        ("shift", [Model only]) => Composed.Shift(id, only),
        (_, [Model only]) => Composed.Cut(id, only, below: generator != "cut_above", above: generator != "cut_below"),
        _ => throw new ArgumentException($"{generator} takes one model."),
    });

    // What a generator refuses is told with its place.
    private Model Build(int place, Func<Model> compose)
    {
        try
        {
            return compose();
        }
        catch (ArgumentException refusal)
        {
            string ofArgument = new ArgumentException("", refusal.ParamName).Message;
            throw scanner.Fault(place, refusal.Message[..^ofArgument.Length]);
        }
    }
}
