using System.Buffers;
using System.Text;
using System.Text.Json;
using GpuFit.Writers.Atlas;
using GpuFit.Writers.Figures;
using GpuFit.Writers.Storage;

namespace GpuFit.Writers.Report.Maps;

/// <summary>What maps.js draws, as JSON. The writer escapes angle brackets, so no name can end the element that holds it.</summary>
/// <param name="set">The series.</param>
/// <param name="figures">What is shown of each.</param>
/// <param name="linkTo">The address of a series' details, if it has any.</param>
internal sealed class MapData(MapSet set, KeyFigure[] figures, Func<StoredSeries, string?> linkTo)
{
    /// <summary>The most often recommended come first, and get the clearest colours.</summary>
    private readonly List<string> models =
    [
        .. set.Layers.SelectMany(layer => layer.Points).Select(point => point.Station.Whole.Recommended).OfType<string>()
            .CountBy(model => model).OrderByDescending(count => count.Value).Select(count => count.Key),
    ];

    public Html ToHtml()
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
            Write(json);
        return Html.Trusted($"<script type=\"application/json\">{Encoding.UTF8.GetString(buffer.WrittenSpan)}</script>");
    }

    private static void WriteArray<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
            write(item);
        json.WriteEndArray();
    }

    private static void WriteNumber(Utf8JsonWriter json, double? value, int decimals)
    {
        if (value is { } number)
            json.WriteNumberValue(Math.Round(number, decimals));
        else
            json.WriteNullValue();
    }

    private void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        WriteArray(json, "models", models, json.WriteStringValue);
        WriteArray(json, "figures", figures, figure =>
        {
            json.WriteStartObject();
            json.WriteString("label", figure.Quantity.Label);
            json.WriteString("unit", figure.Quantity.Unit.Text);
            json.WriteNumber("decimals", figure.Quantity.MapDigits);
            json.WriteEndObject();
        });
        if (set.Grid is { } grid)
        {
            json.WriteStartObject("grid");
            json.WriteNumber("rows", grid.Rows);
            json.WriteNumber("columns", grid.Columns);
            json.WriteBoolean("isRectilinear", grid.IsRectilinear);
            json.WriteNumber("turn", set.Frame.X(360) - set.Frame.X(0));
            WritePositions(json, grid.Latitudes, grid.Longitudes);
            json.WriteEndObject();
        }
        WriteArray(json, "layers", set.Layers, layer => WriteLayer(json, layer));
        json.WriteEndObject();
    }

    private void WriteLayer(Utf8JsonWriter json, GridLayer layer)
    {
        List<StoredSeries> all = layer.Points.ConvertAll(point => point.Station.Whole);
        json.WriteStartObject();
        if (set.Grid is null)
            WritePositions(json, all.Select(series => series.Place!.Latitude), all.Select(series => series.Place!.Longitude));
        else
            WriteArray(json, "cells", layer.Points, point => json.WriteNumberValue(point.Cell));
        WriteArray(json, "names", all, series => json.WriteStringValue(series.Name));
        if (all.Exists(series => linkTo(series) is not null))
            WriteArray(json, "links", all, series => json.WriteStringValue(linkTo(series)));
        WriteArray(json, "models", all, series => json.WriteNumberValue(series.Recommended is { } model ? models.IndexOf(model) : -1));
        WriteArray(json, "values", all, series => WriteValues(json, series.ReadFigures()));
        json.WriteEndObject();
    }

    // Two decimals more than are shown keep the colours smooth where a figure varies little.
    private void WriteValues(Utf8JsonWriter json, double[] values)
    {
        json.WriteStartArray();
        foreach (KeyFigure figure in figures)
            WriteNumber(json, figure.Read(values), figure.Quantity.MapDigits + 2);
        json.WriteEndArray();
    }

    private void WritePositions(Utf8JsonWriter json, IEnumerable<double> latitudes, IEnumerable<double> longitudes)
    {
        WriteArray(json, "x", longitudes, longitude => WriteNumber(json, set.Frame.X(set.Frame.Unwrapped(longitude)), decimals: 2));
        WriteArray(json, "y", latitudes, latitude => WriteNumber(json, set.Frame.Y(latitude), decimals: 2));
    }
}
