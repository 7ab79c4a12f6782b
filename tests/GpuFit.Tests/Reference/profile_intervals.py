"""Prints SciPy's profile-likelihood intervals, which ProfileTests expects. Run it from the repository's root."""
import numpy as np
from scipy import optimize, stats


def print_intervals(loglik, start, reaches):
    def climb(function, origin):
        options = {"xatol": 1e-9, "fatol": 1e-11, "maxfev": 20000}
        return optimize.minimize(lambda p: -function(p), origin, method="Nelder-Mead", options=options)

    best = climb(loglik, start)
    for i, (below, above) in enumerate(reaches):
        def excess(value, i=i):
            held = climb(lambda rest: loglik(np.insert(rest, i, value)), np.delete(best.x, i))
            return held.fun - best.fun - stats.chi2.ppf(0.95, 1) / 2

        print([round(optimize.brentq(excess, best.x[i], limit, xtol=1e-7), 5) for limit in (below, above)])


speeds, counts = np.loadtxt("data/seguro-lambert.csv", delimiter=",", skiprows=1).T
print("weibull3: shape, scale, location")
print_intervals(
    lambda p: counts @ stats.weibull_min.logpdf(speeds, p[0], p[2], p[1]), [1.8, 3.7, 1.8], [(1.3, 3), (3, 5), (0.5, 1.9999)])

shares = (np.arange(100) + 0.5) / 100
two = np.concatenate([stats.norm.ppf(shares, 5, 1), stats.norm.ppf(shares, 10, 1.5)])
print("normal-mix: weight, mu1, sigma1, mu2, sigma2")
print_intervals(
    lambda p: np.log(p[0] * stats.norm.pdf(two, p[1], p[2]) + (1 - p[0]) * stats.norm.pdf(two, p[3], p[4])).sum(),
    [0.5, 5, 1, 10, 1.5], [(0.4, 0.6), (4.5, 5.5), (0.7, 1.4), (9.4, 10.6), (1.1, 2)])
