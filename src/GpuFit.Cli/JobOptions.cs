using System.CommandLine;
using System.CommandLine.Parsing;

namespace GpuFit.Cli;

/// <summary>Gives a command the options that are declared for it, and reads them into the library's.</summary>
internal sealed class JobOptions
{
    private readonly List<Flag> flags = [];

    public JobOptions(Command command, JobCommands kind)
    {
        foreach (Flag flag in Flag.All)
        {
            if ((flag.TakenBy & kind) == 0)
                continue;
            flags.Add(flag);
            command.AddFlag(flag);
        }
    }

    public FitOptions Read(ParseResult call)
    {
        var options = new FitOptions();
        string? curveFile = null;
        foreach (Flag flag in flags)
        {
            if (call.Given(flag) is not { } words)
                continue;
            options = flag.Apply(words, options);
            if (flag == Flag.PowerCurve)
                curveFile = words[0];
        }

        // These two need the readers, which lie above the declarations.
        if (options.Input.UnitName is { } name && Readers.Unit.Parse(name) is { } unit)
            options = options with { Input = options.Input with { Unit = unit, UnitName = null } };
        if (curveFile is not null)
            options = options with { PowerCurve = PowerCurve.Load(curveFile, options.CurveDensity ?? options.AirDensity) };
        return options;
    }

    public BatchOptions ReadBatch(ParseResult call)
    {
        var batch = new BatchOptions();
        foreach (Flag flag in flags)
        {
            if (call.Given(flag) is { } words)
                batch = flag.Apply(words, batch);
        }
        return batch;
    }

    /// <summary>The words that give another command the same options.</summary>
    public string[] Repeat(ParseResult call) => [.. flags.SelectMany(flag => AsTyped(call.GetResult(flag.Name) as OptionResult))];

    private static IEnumerable<string> AsTyped(OptionResult? result) => result switch
    {
        null or { Implicit: true } => [],
        { Tokens.Count: 0 } => [result.Option.Name],
        _ => result.Tokens.SelectMany(token => (string[])[result.Option.Name, token.Value]),
    };
}
