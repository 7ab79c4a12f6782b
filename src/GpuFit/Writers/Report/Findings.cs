using GpuFit.Writers.Storage;

namespace GpuFit.Writers.Report;

/// <summary>A station's warnings, with the problems set apart from the notes.</summary>
internal sealed class Findings(StationResult station)
{
    private readonly List<Warning> all = [.. station.Groups.Prepend(station.Whole).SelectMany(series => series.CodedWarnings)];

    public bool HasProblems => all.Exists(IsProblem);

    public static Html List(string? heading, string kind, IEnumerable<Html> items) => items.ToList() is [_, ..] some
        ? Html.Of($"{(heading is null ? null : Html.Of($"<h3>{heading}</h3>"))}<ul class=\"{kind}\">{Html.Join(some)}</ul>\n")
        : new();

    /// <summary>Each kind of warning once, with an example.</summary>
    public static Html OfPoints(List<StoredStation> points)
    {
        List<Warning> kinds =
        [
            .. from point in points
            from code in point.Whole.WarningCodes.Distinct()
            group point by code into alike
            let example = alike.First()
            let warning = example.ReadWarnings()[0].First(warning => warning.Code.Word == alike.Key)
            select warning with { Text = $"{Words.Number(alike.Count())} series, such as {example.Whole.Name}: {warning.Text}" },
        ];
        return kinds.Count == 0 ? new() : Html.Of($"<h3>Warnings about the mapped points</h3>{Lists(kinds)}");
    }

    public Html InFull() => Lists(all);

    /// <summary>For a cell of the index: each problem by name, and a count of the rest. Problems outweigh any notes in sorting.</summary>
    public Html InBrief()
    {
        List<Warning> problems = all.FindAll(IsProblem), rest = all.FindAll(warning => !IsProblem(warning));
        Html brief = Html.Join(problems.DistinctBy(problem => problem.Code)
            .Select(problem => Html.Of($"<mark title=\"{problem.Text}\">{problem.Code.Problem}</mark> ")));
        if (rest.Count > 0)
        {
            string count = Words.Count(rest.Count, rest.Exists(IsUncoded) ? "warning" : "note");
            brief.Add($"<small title=\"{string.Join(' ', rest.Select(note => note.Text))}\">{count}</small>");
        }
        return all.Count == 0 ? brief : Html.Of($"<div class=\"brief\" data-sort=\"{1000 * problems.Count + rest.Count}\">{brief}</div>");
    }

    private static bool IsProblem(Warning warning) => warning.Code.Problem is not null;

    // Results of 0.1.0 do not say which of their warnings are problems.
    private static bool IsUncoded(Warning warning) => warning.Code == WarningCode.Other;

    // A browser would break an option at its hyphens.
    private static Html Sentence(Warning warning) => Html.Join(warning.Text.Split(' ').Select((word, i) =>
        Html.Of($"{(i > 0 ? " " : "")}{(word.StartsWith("--", StringComparison.Ordinal) ? Html.Of($"<code>{word}</code>") : word)}")));

    private static Html Lists(List<Warning> warnings)
    {
        IEnumerable<Html> Items(Func<Warning, bool> which) => warnings.Where(which).Select(warning => IsProblem(warning)
            ? Html.Of($"<li><mark>{warning.Code.Problem}</mark> {Sentence(warning)}</li>")
            : Html.Of($"<li>{Sentence(warning)}</li>"));
        return Html.Join(
        [
            List(null, "problems", Items(IsProblem)),
            List(null, "warnings", Items(IsUncoded)),
            List(null, "notes", Items(warning => !IsProblem(warning) && !IsUncoded(warning))),
        ]);
    }
}
