using GpuFit.Core.Fitting;
using GpuFit.Core.Models;

namespace GpuFit.Core.Uncertainty;

/// <summary>The likelihood-ratio tests between those fits to a series whose models are nested.</summary>
internal sealed class NestedTests
{
    // A smaller model that is true is given up in this share of records, however many larger ones it is tested against.
    private const double Level = 0.05;

    // Persistent wind also has a memory longer than any block, which the inflation misses. So more is asked of it.
    private const double LevelIfPersistent = 0.01, PersistentInflation = 2;

    private readonly List<NestedTest> persistent = [];

    /// <param name="fits">Those that reached an optimum.</param>
    /// <param name="sandwich">The scatter of the series' blocks.</param>
    /// <param name="search">A model with a parameter held may no longer contain another, so it is not tested.</param>
    public NestedTests(List<FitResult> fits, Sandwich sandwich, SearchSettings search)
    {
        List<FitResult> whole = fits.FindAll(fit => !search.Fixes(fit.Definition!));
        foreach (FitResult larger in whole)
        {
            foreach (FitResult smaller in whole)
            {
                if (smaller.FreeParameters < larger.FreeParameters && Nest.Find(smaller.Definition!, larger.Definition!) is { } nest)
                    Add(smaller, larger, nest, sandwich);
            }
        }
    }

    public List<NestedTest> All { get; } = [];

    /// <summary>Whether the record speaks for a larger model. Null where the two have no test with an exact law.</summary>
    public bool? Rejects(FitResult smaller, FitResult larger)
    {
        if (FindExact(smaller.Model, larger.Model) is not { } test)
            return null;

        // Bonferroni's correction. A test that goes by way of another fitted model adds little to that model's own.
        List<NestedTest> ofSmaller = All.FindAll(other => other.Smaller == smaller.Model && !other.IsApproximate);
        bool IsDirect(NestedTest one) => !ofSmaller.Exists(between => FindExact(between.Larger, one.Larger) is not null);
        double level = persistent.Contains(test) ? LevelIfPersistent : Level;
        return test.P < level / ofSmaller.FindAll(IsDirect).Count;
    }

    // Autocorrelation multiplies the statistic by as much as it does the variance of the gain (after Rao and Scott, 1981).
    private void Add(FitResult smaller, FitResult larger, Nest nest, Sandwich sandwich)
    {
        double gain = larger.Objective!.Value - smaller.Objective!.Value;
        double statistic = gain > Tolerances.Negligible ? 2 * gain : 0;
        double inflation = statistic > 0 ? sandwich.InflationOfGain(smaller, larger) : 1;
        int further = larger.FreeParameters - smaller.FreeParameters;
        double ifIndependent = nest.PValue(statistic, further);
        double p = nest.PValue(statistic / inflation, further);
        var test = new NestedTest(smaller.Model, larger.Model, statistic, ifIndependent, p) { IsApproximate = !nest.IsRegular };
        All.Add(test);
        if (inflation > PersistentInflation)
            persistent.Add(test);
    }

    private NestedTest? FindExact(string smaller, string larger) =>
        All.Find(test => test.Smaller == smaller && test.Larger == larger && !test.IsApproximate);
}
