using static GpuFit.Core.Models.Expression;

namespace GpuFit.Core.Models;

/// <summary>
/// Makes a model of one line of text, which is parsed and never run:
/// <code>
/// definition = name "(" parameter {"," parameter} ")" "=" formula ["for" support] | name "=" composition
/// parameter  = name ["in" "(" number "," number ")"]
/// support    = "x" "&gt;" end | [end "&lt;"] "x" "&lt;" end
/// </code>
/// </summary>
internal sealed class DefinitionParser(string text, IReadOnlyList<Model> defined)
{
    public const int MostLetters = 2000, MostParameters = 12, MostOperations = 300;
    private const int LongestName = 40;

    private readonly Scanner scanner = new(text);
    private readonly ModelScope models = new(defined);

    /// <summary>Whether it may take a name of the catalogue. Stored results may use one that a later release has added.</summary>
    public bool IsStored { get; init; }

    /// <exception cref="ArgumentException">The text is no definition. The message points at the place.</exception>
    public Model Read()
    {
        if (text.Length > MostLetters)
            throw scanner.Fault(MostLetters, $"A definition may have at most {Words.Number(MostLetters)} characters.");
        string id = ReadId();
        Model model = scanner.IsAt("(") ? ReadTypedModel(id) : ReadComposedModel(id);
        model.Definition = text;
        model.BuiltOn = models.Used;
        return model;
    }

    private string ReadId()
    {
        int start = scanner.Place;
        string id = scanner.TakeName(withHyphens: true)
            ?? throw scanner.Fault(start, "A definition begins with its name, as in: mine(k, s) = 1 - exp(-(x/s)^k)");
        if (id.Length > LongestName)
            throw scanner.Fault(start, $"A name may have at most {LongestName} characters.");
        bool isWord = id.Equals("all", StringComparison.OrdinalIgnoreCase) || FormulaParser.Functions.Contains(id);
        if (!IsStored && (isWord || CompositionParser.Generators.Contains(id) || models.Find(id) is not null))
            throw scanner.Fault(start, $"The name {id} is taken. Choose another.");
        return id;
    }

    private Model ReadComposedModel(string id)
    {
        scanner.Expect("=", "after the name, or else a list of parameters");
        Model model = new CompositionParser(scanner, models).Read(id);
        ExpectEnd("A formula needs a list of parameters after its name, as in mine(k, s) = ...");
        return model;
    }

    private Model ReadTypedModel(string id)
    {
        int listed = scanner.Place;
        DeclaredParameter[] parameters = ReadParameters();
        scanner.Expect("=", "after the parameters");

        int start = scanner.Place;
        var parser = new FormulaParser(scanner, parameters, models);
        var cdf = new TypedCdf(parameters, parser.ReadSum(), Start: null, End: null);
        if (scanner.TakeWord("for"))
            cdf = ReadSupport(cdf);
        ExpectEnd("An operator is needed. A product is written with '*'.");

        if (TypedFamily.CountOperations(cdf.Formula) > MostOperations)
            throw scanner.Fault(start, $"A formula may have at most {MostOperations} operations, with those of the models that it calls.");
        if (!cdf.Formula.Varies)
            throw scanner.Fault(start, "The formula must be a cdf in x, and this has no x.");
        for (int slot = 0; slot < parameters.Length; slot++)
        {
            if (!Uses(cdf.Formula, slot))
                throw scanner.Fault(listed, $"The formula does not use {parameters[slot].Name}. Take it out of the list.");
        }
        return TypedModel.Build(id, cdf, text[start..], problem => scanner.Fault(start, problem));
    }

    private static bool Uses(Expression expression, int slot) =>
        (expression is Slot own && own.Index == slot) || Array.Exists(expression.Operands, operand => Uses(operand, slot));

    private void ExpectEnd(string hint)
    {
        if (!scanner.IsAtEnd)
            throw scanner.Fault(scanner.Place, scanner.IsAt(")") ? "This bracket closes nothing." : hint);
    }

    private DeclaredParameter[] ReadParameters()
    {
        scanner.Expect("(", "here");
        List<DeclaredParameter> parameters = [];
        do
        {
            int start = scanner.Place;
            DeclaredParameter parameter = ReadParameter();
            if (parameters.Exists(other => other.Name == parameter.Name))
                throw scanner.Fault(start, $"There are two parameters called {parameter.Name}.");
            if (parameters.Count == MostParameters)
                throw scanner.Fault(start, $"A formula may have at most {MostParameters} parameters.");
            parameters.Add(parameter);
        }
        while (scanner.Take(","));
        scanner.Expect(")", "to close the list of parameters");
        return [.. parameters];
    }

    private DeclaredParameter ReadParameter()
    {
        int start = scanner.Place;
        string name = scanner.TakeName() ?? throw scanner.Fault(start, "The name of a parameter is needed, in the letters a to z.");
        if (name is "x" or "in" or "for" or "inf")
            throw scanner.Fault(start, $"{name} cannot be a parameter. List only those that are to be fitted.");
        if (name.Length > LongestName)
            throw scanner.Fault(start, $"A name may have at most {LongestName} characters.");
        if (!scanner.TakeWord("in"))
            return new(name, 0, double.PositiveInfinity);

        scanner.Expect("(", "to begin a range, as in (0, 1)");
        double low = scanner.ReadSignedNumber();
        scanner.Expect(",", "between the ends of a range");
        double high = scanner.ReadSignedNumber();
        scanner.Expect(")", "to close the range");
        if (!(low < high))
            throw scanner.Fault(start, $"The range of {name} must rise.");
        return new(name, low, high);
    }

    private TypedCdf ReadSupport(TypedCdf cdf)
    {
        const string Usage = "in a support, which is written x > a, x < b or a < x < b";
        if (scanner.TakeWord("x"))
        {
            if (TakeComparison(">"))
                return cdf with { Start = ReadEnd(cdf) };
            if (TakeComparison("<"))
                return cdf with { End = ReadEnd(cdf) };
            throw scanner.Fault(scanner.Place, $"'>' or '<' is needed {Usage}.");
        }

        Expression start = ReadEnd(cdf);
        if (!TakeComparison("<") || !scanner.TakeWord("x"))
            throw scanner.Fault(scanner.Place, $"'< x' is needed {Usage}.");
        return cdf with { Start = start, End = TakeComparison("<") ? ReadEnd(cdf) : null };
    }

    private bool TakeComparison(string sign) => scanner.Take(sign + "=") || scanner.Take(sign);

    private Expression ReadEnd(TypedCdf cdf)
    {
        int start = scanner.Place;
        if (scanner.TakeNumber() is { } number)
            return new Number(number);
        string? name = scanner.TakeName();
        int slot = Array.FindIndex(cdf.Parameters, parameter => parameter.Name == name);
        if (slot < 0)
            throw scanner.Fault(start, "An end of the support must be a parameter, or a number of 0 or more.");
        return new Slot(slot);
    }
}
