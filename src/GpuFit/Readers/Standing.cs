namespace GpuFit.Readers;

/// <summary>From the least checked to the most.</summary>
internal enum Stage
{
    RealTime,
    Provisional,

    /// <summary>The file has both kinds, and only its values tell which is which.</summary>
    PartlyProvisional,

    /// <summary>Marked as final, or not marked.</summary>
    Final,
}

/// <summary>How final a file's reading is, by its publisher's marks. Where files overlap, the more final one wins.</summary>
/// <param name="File">The file's name.</param>
/// <param name="Stage">How far its checks have gone.</param>
/// <param name="Mark">What shows that it is not final.</param>
internal readonly record struct Standing(string File, Stage Stage = Stage.Final, string? Mark = null)
{
    /// <summary>A file, its zip and the folder of that.</summary>
    private const int StepsOfPath = 3;

    /// <summary>The publisher's level of quality control for the row, which decides within a stage.</summary>
    public int? Level { get; init; }

    /// <summary>By the marked word that is nearest to the end of its path.</summary>
    /// <param name="source">The file.</param>
    /// <param name="publishers">The stage that a word means to the file's publisher, beyond those that anyone may use.</param>
    public static Standing FromPath(Source source, Func<string, Stage?>? publishers = null)
    {
        string[] steps = source.FullName.Split('/', Path.DirectorySeparatorChar);
        for (int step = steps.Length - 1; step >= Math.Max(steps.Length - StepsOfPath, 0); step--)
        {
            foreach (string word in Label.Runs(Label.Fold(Label.PartedAtCapitals(steps[step])), char.IsLetter))
            {
                if ((publishers?.Invoke(word) ?? StageOfWord(word)) is { } stage)
                    return new(source.Name, stage, $"{Words.Quote(word)} in its path");
            }
            if (steps[step].Contains("era5t", StringComparison.OrdinalIgnoreCase))
                return new(source.Name, Stage.Provisional, "'ERA5T' in its path");
        }
        return new(source.Name);
    }

    /// <summary>The first word of a text that calls data provisional.</summary>
    public static string? FindWord(string text) =>
        Array.Find(Label.Runs(Label.Fold(text), char.IsLetter), word => StageOfWord(word) == Stage.Provisional);

    public bool Outranks(Standing other) => Stage != other.Stage ? Stage > other.Stage : Level > other.Level;

    /// <summary>Why it gave way to one that outranks it.</summary>
    public string ExplainLoss(Standing winner) => Stage != winner.Stage
        ? $"is marked as provisional by {Mark}"
        : $"has had fewer checks (quality level {Level} against {winner.Level})";

    private static Stage? StageOfWord(string word) => word switch
    {
        "realtime" or "nrt" => Stage.RealTime,
        "provisional" or "preliminary" or "prelim" or "unverified" or "unvalidated" or "preliminar" or "preliminares" or "provisorio"
            or "provisorios" or "provisionales" or "provisoire" or "provisoires" or "vorlaufig" or "vorlaufige" or "vorlaeufig"
            or "voorlopig" or "voorlopige" => Stage.Provisional,
        _ => null,
    };
}
