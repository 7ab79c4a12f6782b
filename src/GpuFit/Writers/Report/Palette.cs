using OxyPlot;

namespace GpuFit.Writers.Report;

/// <summary>Okabe and Ito's colours, which survive colour blindness. Each model also has a dash of its own, for print.</summary>
internal static class Palette
{
    public static readonly OxyColor Ink = Rgb(0x1F2A37), Text = Rgb(0x566170), Rule = Rgb(0x8A94A0), Grid = Rgb(0xE6E9ED);
    public static readonly OxyColor Bars = Rgb(0xC9D3DE), Gap = Rgb(0xE3E6EA), Stuck = Rgb(0xF7CE7C), Shifted = Rgb(0xF3DCE9);

    // Seven colours and six dashes make 42 pens before one repeats.
    private static readonly OxyColor[] Colours =
        [Rgb(0x0072B2), Rgb(0xD55E00), Rgb(0x009E73), Rgb(0xCC79A7), Rgb(0xE69F00), Rgb(0x000000), Rgb(0x56B4E9)];

    private static readonly double[]?[] Dashes = [null, [8, 4], [2, 3], [9, 3, 2, 3], [16, 3], [12, 3, 2, 3, 2, 3]];

    /// <summary>Declares the same to charts.js.</summary>
    public static Html Script => Html.Trusted(
        $"const colours = ['{string.Join("','", Colours.Select(Css))}'], dashes = ['{string.Join("','", Dashes.Select(Css))}'];\n");

    /// <summary>For lines, the clearest first.</summary>
    public static Pen Pen(int index) => new(Colours[index % Colours.Length], Dashes[index % Dashes.Length]);

    /// <summary>For classes of speed: one hue from light to dark, so that grey keeps the order.</summary>
    public static OxyColor Shade(int index, int count) =>
        OxyColor.Interpolate(Rgb(0xCFE5F4), Rgb(0x043A66), index / Math.Max(count - 1.0, 1));

    public static string Css(OxyColor colour) => $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}";

    public static string Css(double[]? dashes) => dashes is null ? "none" : string.Join(' ', dashes.Select(Words.Exact));

    private static OxyColor Rgb(uint value) => OxyColor.FromUInt32(0xFF000000 | value);
}

/// <summary>How a line is drawn. Its dashes are in pixels.</summary>
internal sealed record Pen(OxyColor Colour, double[]? Dashes = null)
{
    /// <summary>Where the line is a model's, which a reader can switch: its place among a station's models, and whether it is on.</summary>
    public (int Index, bool IsOn)? Model { get; init; }

    /// <summary>What charts.js knows such a line by.</summary>
    public string Attributes =>
        Model is var (index, isOn) ? $" data-model=\"{Words.Exact(index)}\"{(isOn ? "" : " display=\"none\"")}" : "";

    /// <summary>A piece of its line, for a legend.</summary>
    public Html Swatch => Html.Of($"<svg viewBox=\"0 0 26 12\"><path{Html.Trusted(Attributes)} d=\"M0 6H26\" stroke-width=\"2\"")
        .Add($" stroke=\"{Palette.Css(Colour)}\" stroke-dasharray=\"{Palette.Css(Dashes)}\"/></svg>");
}
