using System.CommandLine;
using System.CommandLine.Invocation;

namespace GpuFit.Cli;

/// <summary>What --help prints. The parser's own page can neither group options nor show examples.</summary>
internal sealed class HelpPage : SynchronousCommandLineAction
{
    private const int WidestPage = 120, PipeWidth = 80, LongestUsage = 24;

    /// <summary>A command with no more options than this has them in one list.</summary>
    private const int FewOptions = 14;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int width = Page.WidthOf(Console.IsOutputRedirected);
        width = width == Page.Unlimited ? PipeWidth : Math.Min(width, WidestPage);
        StandardOutput.WriteText(writer => Write(parseResult.CommandResult.Command, new(writer, width)));
        return ExitStatus.Success;
    }

    public static void Write(Command command, Page page)
    {
        bool isRoot = command is RootCommand;
        page.Line(command.Description!.TrimEnd('.') + ".");
        page.Blank();
        page.Line($"Usage: {Commands.NameOf(command)} {string.Concat(Needs(command).Select(word => word + " "))}[options]", hang: 4);
        var table = new TextTable("", Column.Prose()) { LongestName = LongestUsage + 2 };
        foreach (Argument argument in command.Arguments)
            table.Add("  " + argument.Name.ToUpperInvariant(), argument.Description!);
        table.Write(page);

        WriteList("Commands", command.Subcommands.Select(other => (other.Name, other.Description!)), page);
        List<Option> options = isRoot ? [] : [.. command.Options];
        foreach (IGrouping<string, Flag> section in options.Count > FewOptions ? Flag.All.GroupBy(flag => flag.Section) : [])
        {
            List<Option> own = [.. section.SelectMany(flag => options.Where(option => option.Name == flag.Name))];
            options.RemoveAll(own.Contains);
            WriteList(section.Key, own.Select(Entry), page);
        }
        WriteList("Options, with their defaults in brackets", options.Select(Entry), page);

        page.Blank();
        page.Line("Examples:");
        foreach ((string purpose, string call) in HelpExamples.For(command.Name, isRoot))
        {
            page.Line($"  # {purpose}");
            page.Line($"  gpufit {call}", hang: 4);
        }
        if (!isRoot)
            return;
        page.Blank();
        page.Line("`gpufit COMMAND --help` gives a command's options, and `gpufit --version` the release.");
    }

    private static IEnumerable<string> Needs(Command command) =>
    [
        .. command is RootCommand ? ["COMMAND"] : command.Arguments.Select(argument => argument.Name.ToUpperInvariant() + Repeats(command)),
        .. command.Options.Where(option => option.Required).Select(option => $"{option.Name} {option.HelpName}"),
    ];

    private static string Repeats(Command command) => command is ReportCommand ? "" : "...";

    private static (string, string) Entry(Option option) =>
        ($"{string.Join(", ", option.Aliases.Append(option.Name))} {option.HelpName}".TrimEnd(), option.Description!);

    private static void WriteList(string heading, IEnumerable<(string Usage, string Meaning)> entries, Page page)
    {
        List<(string Usage, string Meaning)> all = [.. entries];
        if (all.Count == 0)
            return;
        page.Blank();
        page.Line(heading + ":");

        // The lists of options line up with one another.
        int least = all[0].Usage is ['-', ..] ? LongestUsage : 0;
        var table = new TextTable("", Column.Prose()) { LongestName = LongestUsage };
        all.ForEach(entry => table.Add(entry.Usage.PadRight(least), entry.Meaning));
        table.Write(page, "  ");
    }
}
