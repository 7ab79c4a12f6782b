using System.Globalization;
using System.Net;
using System.Text;

namespace GpuFit.Writers.Report;

/// <summary>
/// A piece of a page. Only the literal parts of a template are markup: whatever fills a hole is text, unless it is such a piece.
/// </summary>
internal sealed class Html
{
    private readonly StringBuilder markup = new();

    public static Html Of(FormattableString template) => new Html().Add(template);

    /// <summary>For markup that the product itself holds.</summary>
    public static Html Trusted(string markup)
    {
        var html = new Html();
        html.markup.Append(markup);
        return html;
    }

    public static Html Join(IEnumerable<Html> pieces) => Trusted(string.Concat(pieces));

    public Html Add(FormattableString template)
    {
        object?[] values =
            Array.ConvertAll(template.GetArguments(), value => value is null or Html or ValueType ? value : Escape(value.ToString()!));
        markup.AppendFormat(CultureInfo.InvariantCulture, template.Format, values);
        return this;
    }

    public override string ToString() => markup.ToString();

    private static string Escape(string text) => WebUtility.HtmlEncode(string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)));
}
