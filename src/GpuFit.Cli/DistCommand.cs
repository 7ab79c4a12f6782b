using System.CommandLine;
using System.Text.Json;

namespace GpuFit.Cli;

internal sealed class DistCommand : Command
{
    private const int MostTerms = 100;

    private readonly DistributionArguments distribution;
    private readonly Option<string[]> at, quantiles, moments, mgf;
    private readonly Option<string> orderStatistic, series, airDensity, plot;
    private readonly FormatOption format;

    public DistCommand()
        : base("dist", "Show a model's moments and power density, and its functions at given points")
    {
        distribution = new(this);
        at = this.AddList("--at", "X,X", "Add the pdf, cdf, survival and hazard at these speeds");
        quantiles = this.AddList("--quantiles", "P,P", "Add the quantiles of these probabilities");
        moments = this.AddList("--moments", "R,R", "Add raw and central moments of these orders, and incomplete ones up to each --at");
        mgf = this.AddList("--mgf", "T,T", "Add the moment generating function at these arguments");
        orderStatistic = this.AddValue("--order-statistic", "R/N", "Add the density of the Rth smallest of N readings at each --at");
        series = this.AddValue("--series", "TERMS", "For nww: add the coefficients of its series, this many in each index");
        airDensity = this.AddValue(Flag.AirDensity, "KG/M3", "For power density (1.225)");
        plot = this.AddValue("--plot", "FILE.svg", "Also draw its density, cdf, survival and hazard");
        format = new(this);
        SetAction(Run);
    }

    private static double[] Numbers(ParseResult call, Option<string[]> option) =>
        Array.ConvertAll(call.Items(option), text => OptionText.ParseNumber(text, option.Name));

    private void Run(ParseResult call)
    {
        Distribution d = distribution.Read(call);
        double air = call.Number(airDensity) ?? Distribution.StandardAirDensity;
        if (air <= 0)
            throw new ArgumentException($"{airDensity.Name} must be above 0, in kg/m³.");
        if (OptionDoubts.QuestionDensity(air) is { } doubt)
            Messages.Warning($"{Flag.AirDensity} {doubt}");
        (string Key, double Value)[] figures =
        [
            ("mean", d.Mean), ("variance", d.Variance), ("skewness", d.Skewness), ("excess_kurtosis", d.ExcessKurtosis),
            ("power_density", d.PowerDensity(air)),
            ("median", d.Median), ("mode", d.Mode), ("bowley_skewness", d.BowleySkewness), ("moors_kurtosis", d.MoorsKurtosis),
        ];
        var summary = new Listing("figure", "value");
        foreach ((string key, double value) in figures)
            summary.Add(key, value);
        List<(string Key, Listing Rows)> sections =
            [("points", Points(call, d)), ("quantiles", Quantiles(call, d)), .. Moments(call, d), ("series", Series(call, d))];
        List<Listing> shown = [summary, .. sections.Select(section => section.Rows).Where(rows => !rows.IsEmpty)];

        if (call.GetValue(plot) is { } path)
        {
            if (!path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
                throw new ArgumentException($"{plot.Name} writes SVG, so its file must end in .svg, unlike {path}.");
            File.WriteAllText(path, Writers.Report.DistributionPlot.Of(d));
        }

        // A CSV holds one table: the first that was asked for.
        Listing first = shown[Math.Min(1, shown.Count - 1)];
        StandardOutput.Write(format.Read(call), WriteTables, stream => Listing.WriteObject(stream, WriteJson), first.WriteCsv);

        void WriteTables(Page page)
        {
            page.Line(d.ToString(), hang: 2);
            foreach (Listing listing in shown)
            {
                page.Blank();
                listing.WriteTable(page);
            }
        }

        void WriteJson(Utf8JsonWriter writer)
        {
            writer.WriteString("model", d.Model.Id);
            writer.WriteStartObject("parameters");
            foreach ((string name, double value) in d.Parameters)
                writer.WriteNumber(name, value);
            writer.WriteEndObject();
            foreach ((string key, double value) in figures)
                Listing.WriteMember(writer, key, value);
            Listing.WriteMember(writer, "notes", figures.Where(figure => !double.IsFinite(figure.Value))
                .Select(figure =>
                    $"{figure.Key} is {(double.IsNaN(figure.Value) ? "undefined, since the variance is infinite" : "infinite")}."));
            sections.ForEach(section => section.Rows.WriteJson(writer, section.Key));
        }
    }

    private Listing Points(ParseResult call, Distribution d)
    {
        int[]? order = call.GetValue(orderStatistic)?.Split('/')
            .Select(part => OptionText.ParseInteger(part, orderStatistic.Name, least: 1)).ToArray();
        if (order is not null && (order.Length != 2 || order[0] > order[1] || call.Items(at).Length == 0))
            throw new ArgumentException($"{orderStatistic.Name} takes a rank and a size, such as 3/10, and needs {at.Name}.");
        var points = new Listing(
            ["x", "pdf", "log_pdf", "cdf", "survival", "hazard", .. order is null ? [] : (string[])["order_statistic_pdf"]]);
        foreach (double x in Numbers(call, at))
        {
            object[] ofOrder = order is null ? [] : [d.OrderStatisticDensity(order[0], order[1], x)];
            points.Add([x, d.Density(x), d.DensityLn(x), d.CumulativeDistribution(x), d.Survival(x), d.Hazard(x), .. ofOrder]);
        }
        return points;
    }

    private Listing Quantiles(ParseResult call, Distribution d)
    {
        var rows = new Listing("p", "x");
        foreach (double p in Numbers(call, quantiles))
            rows.Add(p, p is >= 0 and <= 1 ? d.InverseCumulativeDistribution(p)
                : throw new ArgumentException($"{quantiles.Name} takes probabilities from 0 to 1, not {p}."));
        return rows;
    }

    private (string, Listing)[] Moments(ParseResult call, Distribution d)
    {
        Listing whole = new("order", "raw", "central"), incomplete = new("order", "x", "incomplete"), generating = new("t", "mgf");
        foreach (int order in call.Items(moments).Select(text => OptionText.ParseInteger(text, moments.Name, least: 0)))
        {
            whole.Add(order, d.RawMoment(order), d.CentralMoment(order));
            foreach (double x in Numbers(call, at))
                incomplete.Add(order, x, d.IncompleteMoment(order, x));
        }
        foreach (double t in Numbers(call, mgf))
            generating.Add(t, d.MomentGeneratingFunction(t));
        return [("moments", whole), ("incomplete_moments", incomplete), ("mgf", generating)];
    }

    private Listing Series(ParseResult call, Distribution d)
    {
        var rows = new Listing("baseline", "n", "k", "coefficient");
        int terms = call.Integer(series, least: 1) ?? 0;
        if (terms > MostTerms || (terms > 0 && d.Model.Family is not Core.Models.NormalGFamily))
            throw new ArgumentException($"{series.Name} is for nww, and takes at most {MostTerms} terms.");
        for (int i = 0; i < 2 * terms; i++)
        {
            foreach ((int k, double coefficient) in NormalGSeries.Coefficients(1 + i / terms, i % terms, terms).Index())
                rows.Add(1 + i / terms, i % terms, k, coefficient);
        }
        return rows;
    }
}
