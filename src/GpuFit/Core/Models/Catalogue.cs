using static GpuFit.Baselines;
using static GpuFit.Generators;

namespace GpuFit.Core.Models;

/// <summary>Every model that has an id. W(k, s, g) is 1 - exp(-((x - g)/s)^k), and LL(k, s, g) is 1/(1 + ((x - g)/s)^-k).</summary>
internal static class Catalogue
{
    static Catalogue()
    {
        Model normal = Simple("normal", Normal, "Phi((x - mu)/sigma)");
        Model weibull = Simple("weibull", Weibull, "1 - exp(-(x/scale)^shape)");
        Model lognormal = Simple("lognormal", LogNormal, "Phi((log x - mu)/sigma)");
        Model lindley = Simple("lindley", Lindley, "quasi-lindley with alpha = theta");
        Model gamma = Simple("gamma", Gamma, "P(shape, x/scale), the regularised incomplete gamma function");
        Model gev = Define("gev", Gev, "exp(-(1 + shape (x - location)/scale)^(-1/shape))", 6);
        Model weibull3 = Define("weibull3", Shifted(Weibull), "W(shape, scale, location)", 4, Contains(weibull, p => [.. p, 0]));
        Model logLogistic3 = Define(
            "loglogistic3", Shifted(LogLogistic), "LL(shape, scale, location) = 1/(1 + ((x - location)/scale)^-shape)", 4);
        Model quasiLindley = Define(
            "quasi-lindley", QuasiLindley, "1 - (1 + alpha + theta x) exp(-theta x)/(1 + alpha)", 3, Contains(lindley, p => [p[0], p[0]]));

        Family shiftedWeibull = Shifted(Weibull, allowNegative: false);
        Model weibullMix = Define(
            "weibull-mix", Mixture(Weibull, Weibull), "weight W(shape1, scale1, 0) + (1 - weight) W(shape2, scale2, 0)", 0);
        Model mix23 = Ridged(
            "weibull-mix23", Mixture(Weibull, shiftedWeibull), "weibull-mix with the second component shifted by location2", 16,
            new Model.Relative(weibullMix, (p, e) =>
                from q in new[] { p, ((MixtureFamily)weibullMix.Family).Reorder(p, [1, 0]) }
                from location in new[] { 0, e.LatestStart }
                select (double[])[.. q, location]));
        Model mix33 = new("weibull-mix33", Mixture(shiftedWeibull, shiftedWeibull))
        {
            Terrain = Terrain.Ridges,
            Formula = "weibull-mix with both components shifted",
            ParameterNames = [.. weibullMix.ParameterNames, "location1", "location2"],
            Relatives = [new(mix23, (p, e) => [[.. p[..3], 0, .. p[3..]], [.. p[..3], e.LatestStart, .. p[3..]]])],
        };

        Model nww = Define("nww", NormalG(Weibull, Weibull), "Phi(exp(z1) - 1) - Phi(-z2), with z = (x/scale)^shape", 0);
        Model normalMix = Define("normal-mix", Mixture(Normal, Normal), "weight N(mu1, sigma1) + (1 - weight) N(mu2, sigma2)", 0);
        Default = [normal, weibull, normalMix, weibullMix, nww];
        All =
        [
            normal,
            Simple("exponential", Exponential, "1 - exp(-rate x)"),
            Simple("rayleigh", Rayleigh, "1 - exp(-x^2/(2 sigma^2))"),
            weibull,
            weibull3,
            gamma,
            lognormal,
            Define("lognormal3", Shifted(LogNormal), "lognormal in x - location", 4, Contains(lognormal, p => [.. p, 0])),
            logLogistic3,
            gev,
            nww,
            normalMix,
            weibullMix,
            mix23,
            mix33,
            TxModels.WeibullOfLogLogistic(weibull3),
            TxModels.LogLogisticOfWeibull(weibull3, logLogistic3),
            Ridged("kum-weibull", Kumaraswamy(Weibull), "1 - (1 - G^a)^b, with G = W(shape, scale, 0)", 8,
                Contains(weibull, p => [1, 1, .. p])),
            Ridged("kum-pareto", Kumaraswamy(Pareto), "1 - (1 - G^a)^b, with G = 1 - (scale/x)^shape", 8),
            new("kum-power", Kumaraswamy(Power))
            {
                Formula = "1 - (1 - G^a)^b, with G = (x/scale)^shape",
                Redundant = new("shape", AbsorbedBy: "a", _ => 1),
                ScatteredStarts = 4,
                Terrain = Terrain.Ridges,
            },
            lindley,
            quasiLindley,
            Cut("utql", quasiLindley, below: false, above: true),
            Cut("ltql", quasiLindley, below: true, above: false),
            Cut("dtql", quasiLindley, below: true, above: true),
            Ridged("weibull-triple", new MixtureFamily([Weibull, Weibull, Weibull]), "weight1 W1 + weight2 W2 + (the rest) W3", 0),
            Mix("weibull-gamma", weibull, gamma, "P(shape2, x/scale2)"),
            Mix("weibull-normal", weibull, Composed.CutAtZero(normal), "N(mu2, sigma2) cut at zero"),
            Mix("weibull-gumbel", weibull, Composed.CutAtZero(Simple("gumbel", new GumbelFamily(), "")),
                "exp(-exp(-(x - location2)/scale2)) cut at zero"),
            Define("kappa", new KappaFamily(), "(1 - h (1 - k (x - location)/scale)^(1/k))^(1/h)", 4,
                Contains(gev, p => [-p[0], 0, p[1], p[2]])),
            Ridged("burr", new BurrFamily(), "1 - (1 + (x/scale)^c)^-k", 0),
            Ridged("gen-gamma", new GeneralisedGammaFamily(), "P(shape, (x/scale)^power)", 0,
                Contains(weibull, p => [1, .. p]), Contains(gamma, p => [p[0], 1, p[1]])),
        ];
        DeclareNests();
    }

    public static Model[] All { get; }

    public static Model[] Default { get; }

    private static void DeclareNests()
    {
        static Model Get(string id) => Array.Find(All, model => model.Id == id)!;
        static Nest Inside(string id) => new(Get(id));
        static Nest OnBound(string id) => new(Get(id), Bounds: 1);
        static Nest Irregular(string id) => new(Get(id), IsRegular: false);

        Get("weibull").Nests = [Inside("exponential"), Inside("rayleigh")];
        Get("gamma").Nests = [Inside("exponential")];
        Get("weibull3").Nests = [Inside("weibull")];
        Get("lognormal3").Nests = [Inside("lognormal")];
        Get("quasi-lindley").Nests = [Inside("lindley")];
        Get("weibull-mix23").Nests = [OnBound("weibull-mix")];
        Get("weibull-mix33").Nests = [OnBound("weibull-mix23")];
        Get("normal-mix").Nests = [Irregular("normal")];
        Get("weibull-mix").Nests = [Irregular("weibull")];
        Get("kum-weibull").Nests = [Irregular("weibull")];
        Get("we3-ll3").Nests = [Irregular("weibull3")];
        Get("ll3-we3").Nests = [Irregular("weibull3")];
        Get("utql").Nests = [Irregular("quasi-lindley")];
        Get("ltql").Nests = [Irregular("quasi-lindley")];
        Get("dtql").Nests = [Irregular("utql"), Irregular("ltql")];
        Get("weibull-triple").Nests = [Irregular("weibull-mix")];
        Get("weibull-gamma").Nests = [Irregular("weibull"), Irregular("gamma")];
        Get("weibull-normal").Nests = [Irregular("weibull")];
        Get("weibull-gumbel").Nests = [Irregular("weibull")];
        Get("kappa").Nests = [Inside("gev")];
        Get("gen-gamma").Nests = [Inside("weibull"), Inside("gamma")];
    }

    // Its likelihood has one peak.
    private static Model Simple(string id, Family family, string formula) => Define(id, family, formula, scattered: 0);

    private static Model Define(string id, Family family, string formula, int scattered, params Model.Relative[] relatives) =>
        new(id, family) { Formula = formula, ScatteredStarts = scattered, Relatives = relatives, Terrain = Terrain.Peaks };

    private static Model Ridged(string id, Family family, string formula, int scattered, params Model.Relative[] relatives) =>
        new(id, family) { Formula = formula, ScatteredStarts = scattered, Relatives = relatives, Terrain = Terrain.Ridges };

    private static Model Mix(string id, Model weibull, Model second, string formula)
    {
        var family = new MixtureFamily([weibull.Family, second.Family], [weibull, second]);
        return Define(id, family, $"weight W(shape1, scale1, 0) + (1 - weight) {formula}", 0);
    }

    private static Model.Relative Contains(Model simpler, Func<double[], double[]> embed) => new(simpler, (p, _) => [embed(p)]);

    private static Model Cut(string id, Model whole, bool below, bool above)
    {
        string range = $"[{(below ? "lower" : "0")}, {(above ? "upper]" : "infinity)")}";
        return Define(id, Truncated(whole.Family, below, above), $"{whole.Id} cut to {range} and rescaled", 4,
            Contains(whole, p => below && above ? [.. p, 0, 0] : [.. p, 0]));
    }
}
