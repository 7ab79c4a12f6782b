using static GpuFit.Core.Models.Expression;

namespace GpuFit.Core.Models;

/// <summary>
/// Reads a cdf by recursive descent. Each method reads one line of this grammar, so ^ binds tighter than a minus sign, and from the right:
/// <code>
/// sum     = product {("+" | "-") product}
/// product = signed {("*" | "/") signed}
/// signed  = ("-" | "+") signed | atom ["^" signed]
/// atom    = number | "x" | parameter | name "(" sum {"," sum} ")" | "(" sum ")"
/// </code>
/// </summary>
internal sealed class FormulaParser(Scanner scanner, DeclaredParameter[] parameters, ModelScope models)
{
    public static readonly string[] Functions = ["exp", "expm1", "log", "ln", "log1p", "sqrt", "tanh", "erf", "Phi", "gammainc"];

    public Expression ReadSum()
    {
        Expression sum = ReadProduct();
        while (true)
        {
            if (scanner.Take("+"))
                sum = new Sum(sum, ReadProduct());
            else if (scanner.Take("-"))
                sum = Subtract(sum, ReadProduct());
            else
                return sum;
        }
    }

    private static Sum Subtract(Expression left, Expression right) => new(left, new Negative(right));

    private Expression ReadProduct()
    {
        Expression product = ReadSigned();
        while (true)
        {
            if (scanner.Take("*"))
                product = new Product(product, ReadSigned());
            else if (scanner.Take("/"))
                product = new Quotient(product, ReadSigned());
            else
                return product;
        }
    }

    private Expression ReadSigned()
    {
        if (scanner.Take("-"))
            return new Negative(scanner.Descend(ReadSigned));
        if (scanner.Take("+"))
            return scanner.Descend(ReadSigned);
        Expression atom = ReadAtom();
        if (scanner.Take("^") || scanner.Take("**"))
            return new Power(atom, scanner.Descend(ReadSigned));
        return atom;
    }

    private Expression ReadAtom()
    {
        int start = scanner.Place;
        if (scanner.TakeNumber() is { } number)
            return new Number(number);
        if (scanner.Take("("))
        {
            Expression inner = scanner.Descend(ReadSum);
            scanner.Expect(")", $"to close the bracket of column {start + 1}, or else an operator");
            return inner;
        }

        // A hyphen is a minus sign, unless it makes the name of a model that is being called.
        if (scanner.TakeName(withHyphens: true) is { } id && scanner.IsAt("(") && models.Find(id) is { } model)
            return CallModel(model, start);
        scanner.Place = start;
        string name = scanner.TakeName() ?? throw scanner.Fault(start, "A number, x, a parameter or a function is needed.");
        return scanner.IsAt("(") ? CallFunction(name, start) : FindValue(name, start);
    }

    private Expression FindValue(string name, int place)
    {
        int slot = Array.FindIndex(parameters, parameter => parameter.Name == name);
        if (slot >= 0)
            return new Slot(slot);
        return name switch
        {
            "x" => new Variable(),
            "pi" => new Number(Math.PI),
            "e" => new Number(Math.E),
            _ => throw scanner.Fault(place, $"{Words.Quote(name)} is not among its parameters. Add it to the list before the '='."),
        };
    }

    private List<Expression> ReadArguments(string name, int place, int count, string meaning)
    {
        scanner.Expect("(", "here");
        List<Expression> arguments = [];
        do
        {
            arguments.Add(scanner.Descend(ReadSum));
        }
        while (scanner.Take(","));
        scanner.Expect(")", $"to close the arguments of {name}, or else an operator");
        if (arguments.Count != count)
            throw scanner.Fault(place, $"{name} takes {Words.Count(count, "argument")}{meaning}, not {arguments.Count}.");
        return arguments;
    }

    private Cdf CallModel(Model model, int place)
    {
        IReadOnlyList<string> names = model.ParameterNames;
        List<Expression> arguments = ReadArguments(model.Id, place, names.Count + 1, $" (x, {string.Join(", ", names)})");
        var ordered = new Expression[names.Count];
        for (int i = 0; i < names.Count; i++)
            ordered[model.SlotOf(names[i])] = arguments[i + 1];
        if (Array.Exists(ordered, parameter => parameter.Varies))
            throw scanner.Fault(place, $"Only the first argument of {model.Id} may hold x.");
        return new(model.Family, arguments[0], ordered);
    }

    private Expression CallFunction(string name, int place)
    {
        if (name == "x" || Array.Exists(parameters, parameter => parameter.Name == name))
            throw scanner.Fault(place, $"{name} is no function. Write {name}*(...) for a product.");
        if (!Functions.Contains(name))
        {
            string suggestion = Spelling.Suggestion(name, [.. Functions, .. models.Ids]);
            throw scanner.Fault(place,
                $"There is no function or model called {Words.Quote(name)}.{suggestion} The functions are {string.Join(", ", Functions)}.");
        }
        if (name == "gammainc")
            return CallGamma(place);

        Expression z = ReadArguments(name, place, count: 1, meaning: "")[0];
        Number one = new(1), two = new(2);
        return name switch
        {
            "exp" => new Exp(z),
            "expm1" => Subtract(new Exp(z), one),
            "log" or "ln" => new Log(z),
            "log1p" => new Log(new Sum(one, z)),
            "sqrt" => new Power(z, new Number(0.5)),
            "tanh" => Subtract(one, new Quotient(two, new Sum(one, new Exp(new Product(two, z))))),
            "erf" => Subtract(new Product(two, new Phi(new Product(new Number(Math.Sqrt(2)), z))), one),
            _ => new Phi(z),
        };
    }

    private Cdf CallGamma(int place)
    {
        List<Expression> arguments = ReadArguments("gammainc", place, count: 2, " (shape, z)");
        if (arguments[0].Varies)
            throw scanner.Fault(place, "Only the second argument of gammainc may hold x.");
        return new(Baselines.Gamma, arguments[1], [arguments[0], new Number(1)]);
    }
}
