using GpuFit.Writers.Atlas;
using GpuFit.Writers.Figures;
using GpuFit.Writers.Storage;
using static System.FormattableString;

namespace GpuFit.Writers.Report.Maps;

/// <summary>A map for each key figure, and one of the recommended model. This is their frames and coasts; maps.js colours them.</summary>
/// <param name="set">What the maps show.</param>
/// <param name="settings">The run's settings.</param>
/// <param name="landId">A name for the coasts that is unique in the page.</param>
internal sealed class MapSection(MapSet set, RunSettings settings, string landId)
{
    private readonly MapFrame frame = set.Frame;

    public Html ToHtml(Func<StoredSeries, string?> linkTo)
    {
        KeyFigure[] figures = KeyFigure.List(settings);
        IEnumerable<Html> maps =
            figures.Select(figure => Map(figure.Quantity.Label, figure.Quantity.Unit.Text)).Append(Map("Recommended model", ""));
        string click = linkTo(set.Layers[0].Points[0].Station.Whole) is null ? "the command that draws it" : "its details";
        bool hasOneHeight = set.Layers[0].Points.DistinctBy(point => point.Station.Whole.Place!.Height).Count() == 1;
        string heights = hasOneHeight ? "" : " The readings are from different heights.";
        string hub = settings.HubHeight is { } metres ? $" (speed and power at {Words.Exact(metres)} m)" : "";
        return Html.Of($"""
            <section class="maps {(set.Grid is null ? "of-dots" : "of-cells")}" data-hub="{hub}">
            <h3>{Heading()}{Choice()}</h3>
            <p class="note">{KeyFigure.Basis(settings)}{heights} Coasts are from Natural Earth.
            <span class="screen">Point at a place for its figures; click for {click}.</span></p>
            <noscript><p>The maps need JavaScript.</p></noscript>
            <svg class="shapes"><path id="{landId}" vector-effect="non-scaling-stroke" d="{Html.Trusted(Coastlines.PathIn(frame))}"/></svg>
            <div class="sheets">{Html.Join(maps)}</div>
            <p class="command" hidden></p>
            <div class="readout" hidden></div>
            {new MapData(set, figures, linkTo).ToHtml()}
            </section>

            """);
    }

    private static string Degrees(double value, char positive, char negative) =>
        Invariant($"{Math.Abs(value):0.###}°") + (Math.Abs(value) is 0 or 180 ? "" : value > 0 ? positive : negative);

    private string Heading() =>
        set.Grid is { } grid ? Invariant($"Grid of {grid.Rows:N0} × {grid.Columns:N0} points") : "Stations with coordinates";

    // A grid opens at its top.
    private Html Choice()
    {
        if (set.Layers is [GridLayer only])
            return set.Grid is null ? new() : Html.Of($", {only.Name}");
        GridLayer first = set.Layers[set.Grid is null ? 0 : ^1];
        IEnumerable<Html> options =
            set.Layers.Select(layer => Html.Of($"<option{(layer == first ? " selected" : "")}>{layer.Name}</option>"));
        return Html.Of($" <select aria-label=\"Layer\">{Html.Join(options)}</select>");
    }

    private Html Map(string label, string unit) => Html.Of($"""
        <figure><figcaption><b>{label}</b><small>{unit}</small></figcaption>
        <a class="map" draggable="false"><canvas width="{MapFrame.Width}" height="{frame.Height}"
          role="img" aria-label="Map: {label}"></canvas>
        <svg viewBox="0 0 {MapFrame.Width} {frame.Height}"><use href="#{landId}" class="halo"/><use href="#{landId}"/></svg>
        {Ticks()}<i hidden></i></a>
        <div class="scale"></div></figure>

        """);

    private Html Ticks()
    {
        var ticks = new Html();
        foreach (double east in MapFrame.Ticks(frame.West, frame.East))
        {
            string label = Degrees(Math.IEEERemainder(east, 360), 'E', 'W');
            ticks.Add($"<span class=\"x\" style=\"left:{frame.X(east) / MapFrame.Width:0.#%}\">{label}</span>");
        }
        foreach (double north in MapFrame.Ticks(frame.South, frame.North))
            ticks.Add($"<span class=\"y\" style=\"top:{frame.Y(north) / frame.Height:0.#%}\">{Degrees(north, 'N', 'S')}</span>");
        return ticks;
    }
}
