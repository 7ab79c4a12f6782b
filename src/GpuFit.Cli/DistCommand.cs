using System.CommandLine;
using System.Text.Json;

namespace GpuFit.Cli;

internal sealed class DistCommand : Command
{
    private const int MostTerms = 100;

    private readonly DistributionArguments distribution;
    private readonly Option<string[]> at, quantiles, moments, mgf;
    private readonly Option<string> orderStatistic, series, airDensity;
    private readonly PlotOptions plot;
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
        this.AddFlag(Flag.NotWind, "It is not of wind: leave out power density and units");
        plot = new(this);
        format = new(this);
        SetAction(Run);
    }

    private static double[] Numbers(ParseResult call, Option<string[]> option) =>
        Array.ConvertAll(call.Items(option), text => OptionText.ParseNumber(text, option.Name));

    private static void WriteTables(List<Printout> all, Page page)
    {
        for (int i = 0; i < all.Count; i++)
        {
            if (i > 0)
                page.Blank();
            all[i].WriteTables(page);
        }
    }

    private static void WriteJson(List<Printout> all, Utf8JsonWriter writer)
    {
        if (all is [var only])
        {
            only.WriteJson(writer);
            return;
        }
        writer.WriteStartArray("sets");
        foreach (Printout set in all)
        {
            writer.WriteStartObject();
            set.WriteJson(writer);
            writer.WriteEndObject();
        }
        writer.WriteEndArray();
    }

    private void Run(ParseResult call)
    {
        List<Distribution> sets = plot.IsAsked(call) ? distribution.ReadSets(call) : [distribution.Read(call)];
        Format chosen = format.Read(call);
        if (sets.Count > 1 && chosen == Format.Csv)
            throw new ArgumentException($"A CSV holds one set of parameters. For several, give {Flag.Format} json.");

        double air = ReadAirDensity(call);
        List<Printout> all = sets.ConvertAll(set => Describe(call, set, air));
        plot.Draw(call, sets);
        StandardOutput.Write(
            chosen,
            page => WriteTables(all, page),
            stream => Listing.WriteObject(stream, writer => WriteJson(all, writer)),
            all[0].Csv.WriteCsv);
    }

    private double ReadAirDensity(ParseResult call)
    {
        if (call.Has(Flag.NotWind) && call.GetValue(airDensity) is not null)
            throw new ArgumentException(WindOptions.Refusal(Flag.AirDensity));
        double air = call.Number(airDensity) ?? Distribution.StandardAirDensity;
        if (air <= 0)
            throw new ArgumentException($"{airDensity.Name} must be above 0, in kg/m³.");
        if (OptionDoubts.QuestionDensity(air) is { } doubt)
            Messages.Warning($"{Flag.AirDensity} {doubt}");
        return air;
    }

    private Printout Describe(ParseResult call, Distribution d, double air)
    {
        (string Key, double Value)[] figures =
        [
            ("mean", d.Mean), ("variance", d.Variance), ("skewness", d.Skewness), ("excess_kurtosis", d.ExcessKurtosis),
            ("power_density", d.PowerDensity(air)),
            ("median", d.Median), ("mode", d.Mode), ("bowley_skewness", d.BowleySkewness), ("moors_kurtosis", d.MoorsKurtosis),
        ];
        if (call.Has(Flag.NotWind))
            figures = Array.FindAll(figures, figure => figure.Key != "power_density");
        var summary = new Listing("figure", "value");
        foreach ((string key, double value) in figures)
            summary.Add(key, value);
        List<(string Key, Listing Rows)> sections =
            [("points", Points(call, d)), ("quantiles", Quantiles(call, d)), .. Moments(call, d), ("series", Series(call, d))];
        List<Listing> shown = [summary, .. sections.Select(section => section.Rows).Where(rows => !rows.IsEmpty)];

        // A CSV holds one table: the first that was asked for.
        return new(WriteTables, WriteJson, shown[Math.Min(1, shown.Count - 1)]);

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

    /// <summary>What is printed of one distribution, in each format.</summary>
    private sealed record Printout(Action<Page> WriteTables, Action<Utf8JsonWriter> WriteJson, Listing Csv);
}
