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
        bool hasWarned = WarnOfSeries(SeriesList.Of(results).Stations, view, showsAll);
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

    private static bool WarnOfSeries(List<StoredStation> stations, View view, bool showsAll)
    {
        List<LikeWarnings> kinds = [];
        foreach (StoredStation station in stations)
        {
            // The texts of a whole's warnings are read only when one is shown.
            List<Warning>[]? warnings = station.HasGroupWarnings ? station.ReadWarnings() : null;
            string Text(int series, int warning) => $"{station.Whole.Name}{(series == 0 ? "" : $", group {station.Groups[series]}")}: "
                + (warnings ??= station.ReadWarnings())[series][warning].Text;
            for (int series = 0; series < (station.HasGroupWarnings ? station.Groups.Length : 1); series++)
            {
                bool isWhole = series == 0;
                List<string> codes = isWhole ? [.. station.Whole.WarningCodes] : warnings![series].ConvertAll(one => one.Code.Word);
                for (int i = 0; i < codes.Count; i++)
                {
                    string code = codes[i];
                    if (showsAll || (isWhole && view == View.Full))
                        Messages.Warning(Text(series, i));
                    else if (kinds.Find(kind => kind.Code == code && kind.AreWhole == isWhole) is not { } kind)
                        kinds.Add(new(code, isWhole, Text(series, i)));
                    else if (codes.IndexOf(code) == i)
                        kind.Count++;
                }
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

    private static void WriteLikeErrors(IReadOnlyList<SourceError> errors)
    {
        List<IGrouping<string, SourceError>> kinds = [.. errors.GroupBy(error => error.Message)];
        foreach (IGrouping<string, SourceError> kind in kinds.Take(MostErrors))
            Messages.Error($"{Words.List(kind.Select(error => error.Source))}: {kind.Key}");
        if (kinds.Skip(MostErrors).Sum(kind => kind.Count()) is > 0 and int more)
            Messages.Error($"and {more:N0} more. {Flag.Details}, {Flag.Format} json and {Flag.Out} give them all.");
    }

    /// <summary>The series that have a warning of one code. One that has two counts once.</summary>
    private sealed record LikeWarnings(string Code, bool AreWhole, string Example)
    {
        public bool IsProblem => new WarningCode(Code).Problem is not null;

        public int Count { get; set; } = 1;
    }
}
