using GpuFit.Writers.Tables;

namespace GpuFit.Writers.Latex;

/// <summary>The tables that a paper prints of a run's fits, or of a study.</summary>
internal static class LatexResults
{
    /// <summary>For each series and group: its fits, and any profile intervals and likelihood-ratio tests.</summary>
    public static void WriteFits(FitResults results, TextWriter writer)
    {
        RunSettings settings = results.Settings;
        foreach (SeriesResult series in results.Series)
        {
            if (series.Fits.Count == 0)
                continue;
            string name = series.Group == SeriesResult.Whole ? series.Name : $"{series.Name}, group {series.Group}";
            string title = $"Fits to {name}: {Words.Count(series.Data.N, "reading")}";
            if (series.Data.Calms > 0)
                title += $" and {Words.Count(series.Data.Calms, "calm")}";
            LatexTable.Write(PaperTables.BuildFits(series, settings), title, PaperTables.FitsNote(series, settings), writer);
            if (ProfileTable.Applies(series))
                LatexTable.Write(ProfileTable.Build(series), $"Profile intervals for {name}", ProfileTable.Note(series), writer);
            if (NestedTable.Applies(series))
                LatexTable.Write(NestedTable.Build(series), $"Likelihood-ratio tests for {name}", NestedTable.Note(series), writer);
        }
    }

    public static void WriteStudy(Model model, int replicates, IReadOnlyList<StudyRow> rows, TextWriter writer)
    {
        const string Note = "MAE is the mean absolute error, and MSE the mean squared error. "
            + "Coverage is that of 95% intervals from standard errors. Replicates that failed are left out of the other columns.";
        string title = $"Study of {model.Id}: {Words.Count(replicates, "replicate")} of each size";
        LatexTable.Write(PaperTables.BuildStudy(rows), title, Note, writer);
    }
}
