using System.CommandLine;

namespace GpuFit.Cli;

/// <summary>MODEL name=value..., as dist, sample and study take it.</summary>
internal sealed class DistributionArguments(Command command)
{
    private readonly Argument<string[]> words =
        command.AddArguments("model name=value", "A model and its parameters, such as: weibull shape=2 scale=7");

    public Distribution Read(ParseResult call)
    {
        // The parameters may come as one quoted word.
        string[] all = string.Join(' ', call.Words(words)).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return Model.Get(all.FirstOrDefault() ?? "").With(OptionText.ParseAssignments(all[1..]));
    }
}
