using System.CommandLine;
using GpuFit.Writers.Report;

namespace GpuFit.Cli;

/// <summary>The options with which dist draws a model.</summary>
internal sealed class PlotOptions(Command command)
{
    private const int MostSets = 20;

    private readonly Option<string> plot = command.AddValue(
        "--plot", "FILE.svg", "Also draw its curves. Lists, such as shape=1,2,4, draw several sets of parameters");

    private readonly Option<string[]> curves = command.AddList(
        "--curve", OptionText.ListChoices(typeof(Curve)), "Draw only these functions (all four)");

    private readonly Option<string[]> range = command.AddList("--range", "FROM,TO", "The part of the axis to draw (where the mass is)");

    /// <summary>Words of the form name=a,b,c as a set of name=value for each place in the lists. A single value is in every set.</summary>
    public static List<string[]> SplitSets(string[] words)
    {
        static string[] Values(string word) => word[(word.IndexOf('=') + 1)..].Split(',');

        int count = words.Select(word => Values(word).Length).DefaultIfEmpty(1).Max();
        if (count > MostSets)
            throw new ArgumentException($"One chart takes at most {MostSets} sets of parameters, not {count}.");
        if (Array.Find(words, word => Values(word).Length != 1 && Values(word).Length != count) is { } odd)
            throw new ArgumentException($"'{odd}' has {Values(odd).Length} values, and another list has {count}. Give it {count}, or one.");

        List<string[]> sets = [];
        for (int i = 0; i < count; i++)
            sets.Add(Array.ConvertAll(words, word => word[..(word.IndexOf('=') + 1)] + Values(word)[i % Values(word).Length]));
        return sets;
    }

    public bool IsAsked(ParseResult call) => call.GetValue(plot) is not null;

    public void Draw(ParseResult call, List<Distribution> sets)
    {
        if (call.GetValue(plot) is not { } path)
        {
            if (call.Items(curves).Length + call.Items(range).Length > 0)
                throw new ArgumentException($"{curves.Name} and {range.Name} need {plot.Name}, with the file to draw in.");
            return;
        }
        if (!path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
            throw new ArgumentException($"{plot.Name} writes SVG, so its file must end in .svg, unlike {path}.");

        var picture = new DistributionPlot(sets, ReadCurves(call), isWind: !call.Has(Flag.NotWind)) { Range = ReadRange(call) };
        File.WriteAllText(path, picture.ToSvg());
    }

    private Curve[] ReadCurves(ParseResult call)
    {
        // The tables of dist call the density pdf.
        Curve Parse(string word) => word == "pdf" ? Curve.Density : (Curve)OptionText.ParseChoice(word, curves.Name, typeof(Curve));

        return call.Items(curves) is [_, ..] words ? [.. words.Select(Parse).Distinct()] : Enum.GetValues<Curve>();
    }

    private Interval? ReadRange(ParseResult call)
    {
        double[] ends = Array.ConvertAll(call.Items(range), text => OptionText.ParseNumber(text, range.Name));
        return ends switch
        {
            [] => null,
            [double from, double to] when from < to && double.IsFinite(to - from) => new(from, to),
            _ => throw new ArgumentException($"{range.Name} takes two numbers, the lower first, such as 0,5."),
        };
    }
}
