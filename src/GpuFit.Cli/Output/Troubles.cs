using GpuFit.Writers.Storage;

namespace GpuFit.Cli;

/// <summary>A run's warnings, what it passed over, and its errors. Like ones are told once, unless every one is asked for.</summary>
internal static class Troubles
{
    private const int FewErrors = 20, MostErrors = 100;

    /// <summary>Prints results, and their troubles. Many series' warnings come first, not to push the results out of sight.</summary>
    public static void Around(FitResults results, View view, bool showsAll, Action print)
    {
        if (view == View.Full)
            print();
        bool hasWarned = WarnOfSeries(SeriesList.Of(results).Stored, view, showsAll);
        if (view != View.Full)
        {
            if (hasWarned && !Console.IsErrorRedirected)
                Messages.Line("");
            print();
        }
        foreach (string warning in results.Warnings)
            Messages.Warning(warning);
        if (results.SkippedFiles > 0)
            Messages.Line($"Skipped {results.SkippedFiles:N0} {(results.SkippedFiles == 1 ? "file that is" : "files that are")} not data.");
        if (results.EmptyPoints > 0)
            Messages.Line($"Skipped {Words.Count(results.EmptyPoints, "empty grid point")}.");
        if (showsAll || results.Errors.Count <= FewErrors)
        {
            foreach (SourceError error in results.Errors)
                Messages.Error($"{error.Source}: {error.Message}");
        }
        else
        {
            WriteLikeErrors(results.Errors);
        }
    }

    private static bool WarnOfSeries(IReadOnlyList<StoredSeries> all, View view, bool showsAll)
    {
        List<LikeWarnings> kinds = [];
        foreach (StoredSeries series in all)
        {
            bool isWhole = series.Group == SeriesResult.Whole;
            for (int i = 0; i < series.WarningCodes.Count; i++)
            {
                string code = series.WarningCodes[i];
                if (showsAll || (isWhole && view == View.Full))
                    Messages.Warning(Text(series, i));
                else if (kinds.Find(kind => kind.Code == code && kind.AreWhole == isWhole) is { } kind)
                    kind.Add(series);
                else
                    kinds.Add(new(code, isWhole, series, i));
            }
        }

        // The problems come last, nearest to the results.
        kinds = [.. kinds.FindAll(kind => !kind.IsProblem), .. kinds.FindAll(kind => kind.IsProblem)];
        foreach (LikeWarnings kind in kinds)
        {
            string count = kind.Count == 1 ? "" : $"{Words.Number(kind.Count)} {(kind.AreWhole ? "series" : "groups")}, such as ";
            Messages.Warning($"{kind.Code} in {count}{kind.Example}");
        }
        return kinds.Count > 0;
    }

    private static string Text(StoredSeries series, int warning) =>
        $"{series.Name}{(series.Group == SeriesResult.Whole ? "" : $", group {series.Group}")}: {series.Read().Warnings[warning]}";

    private static void WriteLikeErrors(IReadOnlyList<SourceError> errors)
    {
        List<IGrouping<string, SourceError>> kinds = [.. errors.GroupBy(error => error.Message)];
        foreach (IGrouping<string, SourceError> kind in kinds.Take(MostErrors))
            Messages.Error($"{Words.List(kind.Select(error => error.Source))}: {kind.Key}");
        if (kinds.Skip(MostErrors).Sum(kind => kind.Count()) is > 0 and int more)
            Messages.Error($"and {more:N0} more. {Flag.Details}, {Flag.Format} json and {Flag.Out} give them all.");
    }

    /// <summary>The series that have a warning of one code.</summary>
    private sealed class LikeWarnings(string code, bool areWhole, StoredSeries first, int warning)
    {
        private StoredSeries last = first;

        public string Code => code;

        public bool AreWhole => areWhole;

        public bool IsProblem => new WarningCode(code).Problem is not null;

        public string Example { get; } = Text(first, warning);

        public int Count { get; private set; } = 1;

        // A series may have two warnings of a code.
        public void Add(StoredSeries series) => (Count, last) = (Count + (series == last ? 0 : 1), series);
    }
}
