using System.CommandLine;

namespace GpuFit.Cli;

internal enum Format
{
    Table,
    Json,
    Csv,
}

internal sealed class FormatOption(Command command)
{
    private readonly Option option = command.AddFlag(Flag.Format);

    public Format Read(ParseResult call) =>
        call.Word(Flag.Format) is { } word ? (Format)OptionText.ParseChoice(word, option.Name, typeof(Format)) : Format.Table;
}
