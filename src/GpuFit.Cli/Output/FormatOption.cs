using System.CommandLine;

namespace GpuFit.Cli;

internal enum Format
{
    Table,
    Json,
    Csv,
    Latex,
}

internal sealed class FormatOption
{
    private readonly Option option;
    private readonly Type choices;

    /// <param name="command">The command that gets the option.</param>
    /// <param name="hasLatex">Whether it prints a table that a paper would.</param>
    public FormatOption(Command command, bool hasLatex = false)
    {
        option = command.AddFlag(Flag.Format);
        choices = hasLatex ? typeof(Format) : typeof(CommonFormat);
        if (hasLatex)
            option.HelpName += "|latex";
    }

    // Those that every command has.
    private enum CommonFormat
    {
        Table = Cli.Format.Table,
        Json = Cli.Format.Json,
        Csv = Cli.Format.Csv,
    }

    public Format Read(ParseResult call) =>
        call.Word(Flag.Format) is { } word ? (Format)(int)OptionText.ParseChoice(word, option.Name, choices) : Format.Table;
}
