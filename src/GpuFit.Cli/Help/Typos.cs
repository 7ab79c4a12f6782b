using System.CommandLine;
using System.CommandLine.Parsing;

namespace GpuFit.Cli;

/// <summary>Finds a mistyped command or option, which the parser would take for a path or for another option's value.</summary>
internal static class Typos
{
    /// <summary>What to say of the first, if there is one. After "--", a word may look like anything.</summary>
    public static string? In(ParseResult call)
    {
        Command command = call.CommandResult.Command;
        if (call.Tokens.Count > 0 && call.Tokens[0] is { Type: TokenType.Argument, Value: string first })
        {
            Command root = call.RootCommandResult.Command;
            return LooksLikeOption(first) ? OfOption(first, root) : OfCommand(first, root);
        }
        string? awaiting = null;
        for (int i = 0; i < call.Tokens.Count && call.Tokens[i] is { Type: not TokenType.DoubleDash } token; i++)
        {
            if (token.Type == TokenType.Argument && LooksLikeOption(token.Value))
            {
                if (awaiting is null || call.GetResult(awaiting) is OptionResult { Option: Option<bool> })
                    return OfOption(token.Value, command);
                if (awaiting != Flag.MergeOption.Name && token.Value.StartsWith("--", StringComparison.Ordinal))
                    return $"{awaiting} needs a value, and {token.Value} is none.";
            }
            awaiting = token.Type == TokenType.Option ? LongName(token.Value, command) : null;
        }
        return null;
    }

    /// <summary>What the parser found wrong, in the tool's own words where something is missing.</summary>
    public static string Describe(ParseError error) => error.SymbolResult switch
    {
        ArgumentResult { Parent: CommandResult, Tokens.Count: 0, Argument: var lacking } =>
            $"{lacking.Name.ToUpperInvariant()} is missing. {lacking.Description}.",
        OptionResult { IdentifierTokenCount: > 0, Tokens.Count: 0, Option: var option } =>
            $"{option.Name} needs {option.HelpName} after it.",
        _ => error.Message,
    };

    // A word processor turns two hyphens into a dash. A hyphen before a digit begins a number, or a name from a place.
    private static bool LooksLikeOption(string word) =>
        word is ['-' or '–' or '—', ..] && word.AsSpan().TrimStart("-–—") is [var letter, ..] && char.IsAsciiLetter(letter);

    private static string? LongName(string word, Command command)
    {
        foreach (Option option in command.Options)
        {
            if (option.Name == word || option.Aliases.Contains(word))
                return option.Name;
        }
        return null;
    }

    private static string OfCommand(string word, Command root)
    {
        string suggestion = Spelling.Suggestion(word, root.Subcommands.Select(command => command.Name));
        return $"There is no command '{word}'." + (Path.Exists(word) ? $" To fit that path, run `gpufit fit {word}`." : suggestion);
    }

    private static string OfOption(string word, Command command)
    {
        string name = word.Split('=')[0];
        if (command is RootCommand && command.Subcommands.Any(other => LongName(name, other) is not null))
            return $"The command comes before {name}, as in `gpufit fit data --out results`.";
        return $"`{Commands.NameOf(command)}` has no option {name}."
            + Spelling.Suggestion(name, command.Options.Select(option => option.Name).Append("--help").Distinct())
            + (command is SubmitCommand ? " If it is for sbatch, put it after --." : "")
            + (Path.Exists(word) ? $" If it is a path, write ./{word}." : "");
    }
}
