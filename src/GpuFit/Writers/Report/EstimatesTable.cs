using GpuFit.Wind.Energy;
using GpuFit.Writers.Tables;

namespace GpuFit.Writers.Report;

/// <summary>The parameters of a station's fits, which flow along a row for each model.</summary>
internal static class EstimatesTable
{
    public static Html Render(SeriesResult series, RunSettings settings)
    {
        var table = new HtmlTable(
            ("Model", null), (series.Bootstrap is null ? "Estimate ± standard error" : "Estimate ± standard error [95% interval]", null));
        foreach (FitResult fit in AdviceWording.RecommendedFirst(series))
        {
            IEnumerable<Html> estimates = ParameterText.List(fit).Where(text => fit.Parameters[text.Name] is not null).Select(Render);
            Html notes = Html.Join(fit.Notes.Select(note => Html.Of($"<p class=\"note\">{note}</p>")));
            table.Add([fit.Model, Html.Of($"<div class=\"estimates\">{Html.Join(estimates)}</div>{notes}")]);
        }
        if (series.Wasp is { } wasp)
        {
            table.Add(["WAsP Weibull", Html.Of($"""
                <div class="estimates"><span><i>k</i> {wasp.K:F3}</span><span><i>A</i> {wasp.A:F3}</span></div>
                <p class="note">The wind atlas fit: it keeps the readings' mean cube, and their share above the mean.
                {WindAtlas.CalmNote(series, settings) ?? ""}</p>
                """)]);
        }
        return table.ToHtml();
    }

    private static Html Render(ParameterText parameter)
    {
        string estimate = parameter.Error == "" ? parameter.Value : $"{parameter.Value} ± {parameter.Error}";
        return Html.Of($"<span><i>{parameter.Name}</i> {HtmlTable.WithRange(estimate, parameter.Range)}</span>");
    }
}
