"""Prints scipy-values.csv: log densities and cdfs, by SciPy's own distributions, of the models that values.csv lacks."""
import numpy as np
from scipy import stats


def plain(d):
    return d.pdf, d.cdf, d.ppf([1e-4, .1, .5, .9, .9999])


def weibull(shape, scale):
    return plain(stats.weibull_min(shape, scale=scale))


def above_zero(d):
    return lambda x: d.pdf(x) / d.sf(0), lambda x: (d.cdf(x) - d.cdf(0)) / d.sf(0), None


def mix(weights, *parts):
    shares = [*weights, 1 - sum(weights)]
    return (lambda x: sum(w * part[0](x) for w, part in zip(shares, parts)),
            lambda x: sum(w * part[1](x) for w, part in zip(shares, parts)), np.array([.05, 1, 4, 9, 20]))


MODELS = {
    "kappa": ("k h scale location", lambda k, h, s, m: plain(stats.kappa4(h, k, m, s)),
              [(k, h, 2.5, 5) for k in (-.4, -.004, 0, .15, .9) for h in (-.9, -.003, 0, .3, 1, 1.6)
               if k or h >= 0]),  # SciPy has no quantiles for the rest
    "burr": ("c k scale", lambda c, k, s: plain(stats.burr12(c, k, scale=s)), [(2.6, 5, 11), (.7, .3, 2), (2, 900, 200)]),
    "gen-gamma": ("shape power scale", lambda a, c, s: plain(stats.gengamma(a, c, scale=s)), [(1.8, 1.5, 4), (.1, 9, 8), (90, .2, 1e-9)]),
    "weibull-triple": ("weight1 weight2 shape1 scale1 shape2 scale2 shape3 scale3",
                       lambda v, w, *p: mix([v, w], weibull(*p[:2]), weibull(*p[2:4]), weibull(*p[4:])), [(.3, .45, 2.5, 2, 6, 6, 1.5, 11)]),
    "weibull-gamma": ("weight shape1 scale1 shape2 scale2",
                      lambda w, k, s, a, b: mix([w], weibull(k, s), plain(stats.gamma(a, scale=b))), [(.3, 2.5, 2, 16, .5)]),
    "weibull-normal": ("weight shape1 scale1 mu2 sigma2",
                       lambda w, k, s, m, b: mix([w], weibull(k, s), above_zero(stats.norm(m, b))), [(.6, 6, 9, 2, 1.5), (.2, 2, 5, -3, 4)]),
    "weibull-gumbel": ("weight shape1 scale1 scale2 location2",
                       lambda w, k, s, b, m: mix([w], weibull(k, s), above_zero(stats.gumbel_r(m, b))), [(.6, 6, 9, 1.1, 1.5), (.2, 2, 5, 3, -2)]),
}

print("model,parameters,x,log_pdf,cdf")
for model, (names, make, members) in MODELS.items():
    for p in members:
        pdf, cdf, points = make(*p)
        text = " ".join(f"{name}={value}" for name, value in zip(names.split(), p))
        for x in points[1:-1] if model == "kappa" and max(p[:2]) > .5 else points:  # x - start has few digits at a steep end
            print(f"{model},{text},{float(x)!r},{float(np.log(pdf(x)))!r},{float(cdf(x))!r}")
