using System.CommandLine;
using GpuFit.Core.Models;

namespace GpuFit.Cli;

/// <summary>MODEL name=value..., as dist, sample and study take it.</summary>
internal sealed class DistributionArguments
{
    private readonly Argument<string[]> words;

    public DistributionArguments(Command command)
    {
        words = command.AddArguments("model name=value", "A model and its parameters, such as: weibull shape=2 scale=7");
        command.AddFlag(Flag.Define);
    }

    public Distribution Read(ParseResult call) => ReadModel(call).With(OptionText.ParseAssignments(Split(call)[1..]));

    /// <summary>One for each place in lists such as shape=1,2,4.</summary>
    public List<Distribution> ReadSets(ParseResult call)
    {
        Model model = ReadModel(call);
        return PlotOptions.SplitSets(Split(call)[1..]).ConvertAll(set => model.With(OptionText.ParseAssignments(set)));
    }

    private Model ReadModel(ParseResult call) =>
        new ModelScope(Definitions.Read(call.Given(Flag.Define) ?? [])).Get(Split(call).FirstOrDefault() ?? "");

    // The parameters may come as one quoted word.
    private string[] Split(ParseResult call) => string.Join(' ', call.Words(words)).Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
