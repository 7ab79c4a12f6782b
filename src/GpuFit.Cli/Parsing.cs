using System.CommandLine;
using System.CommandLine.Parsing;

namespace GpuFit.Cli;

/// <summary>
/// Adds options to commands, and reads their values. Every option is parsed as text, so that a wrong value gets a message in the
/// tool's own words.
/// </summary>
internal static class Parsing
{
    /// <summary>Adds a declared option, with other help where it means something else to this command.</summary>
    public static Option AddFlag(this Command command, Flag flag, string? help = null)
    {
        help ??= flag.Help;
        Option option = flag switch
        {
            { Placeholder: null } => command.AddSwitch(flag, help),
            { IsRepeatable: true } => command.AddList(flag, flag.Placeholder, help),
            _ => command.AddValue(flag, flag.Placeholder, help),
        };
        if (flag.ShortName is not null)
            option.Aliases.Add(flag.ShortName);
        return option;
    }

    public static Option<string> AddValue(this Command command, string name, string placeholder, string description)
    {
        var option = new Option<string>(name) { HelpName = placeholder, Description = description };
        command.Options.Add(option);
        return option;
    }

    /// <summary>An option that may be given several times.</summary>
    public static Option<string[]> AddList(this Command command, string name, string placeholder, string description)
    {
        var option = new Option<string[]>(name) { HelpName = placeholder, Description = description };
        command.Options.Add(option);
        return option;
    }

    public static Option<bool> AddSwitch(this Command command, string name, string description)
    {
        var option = new Option<bool>(name) { Description = description };
        command.Options.Add(option);
        return option;
    }

    public static Argument<string[]> AddArguments(this Command command, string name, string description)
    {
        var argument = new Argument<string[]>(name) { Description = description, Arity = ArgumentArity.OneOrMore };
        command.Arguments.Add(argument);
        return argument;
    }

    public static Argument<string[]> AddPaths(this Command command) =>
        command.AddArguments("path", "Files, folders, globs, or - for standard input");

    public static string[] Words(this ParseResult call, Argument<string[]> argument) => call.GetValue(argument) ?? [];

    /// <summary>The words that were typed for a declared option, of which a switch has none. Null if it was not given.</summary>
    public static string[]? Given(this ParseResult call, Flag flag) => (call.GetResult(flag.Name) as OptionResult)?.Option switch
    {
        Option<bool> toggle => call.GetValue(toggle) ? [] : null,
        Option<string[]> list => call.GetValue(list),
        Option<string> single => call.GetValue(single) is { } word ? [word] : null,
        _ => null,
    };

    public static bool Has(this ParseResult call, Flag flag) => call.Given(flag) is not null;

    public static string? Word(this ParseResult call, Flag flag) => call.Given(flag)?[0];

    public static int? Integer(this ParseResult call, Flag flag, int least) =>
        call.Word(flag) is { } text ? OptionText.ParseInteger(text, flag, least) : null;

    public static double? Number(this ParseResult call, Option<string> option) =>
        call.GetValue(option) is { } text ? OptionText.ParseNumber(text, option.Name) : null;

    public static int? Integer(this ParseResult call, Option<string> option, int least = int.MinValue) =>
        call.GetValue(option) is { } text ? OptionText.ParseInteger(text, option.Name, least) : null;

    public static string[] Items(this ParseResult call, Option<string[]> option) => OptionText.SplitItems(call.GetValue(option) ?? []);
}
