using GpuFit.Core.Fitting;

namespace GpuFit.Core.Uncertainty;

/// <summary>How sure the fits to one series are, from the scatter of its blocks' scores and log-likelihoods.</summary>
/// <param name="likelihood">What was fitted.</param>
/// <param name="tally">Null if the readings have no order. They are then taken to be independent.</param>
internal sealed class Sandwich(Likelihood likelihood, BlockTally? tally) : IDisposable
{
    // The standard errors by which a model may trail another and still tie: a one-sided test at 5%.
    private const double MostErrorsBehind = 1.645;

    private readonly Dictionary<Optimum, double[]> terms = [];
    private CellTerms? cells;

    private CellTerms Cells => cells ??= new(likelihood, tally?.Cells ?? new(likelihood.Sample));

    /// <summary>
    /// The roots of the diagonal of C V C, where C is the fit's covariance and V the variance of its score. None is less than the
    /// textbook error, which also stands in for what varies within a cell.
    /// </summary>
    public Dictionary<string, double?>? RobustErrors(FitResult fit)
    {
        if (tally is null || fit is not { Optimum: { } optimum, Definition: { } model })
            return null;
        Dictionary<string, double?> errors = [];
        foreach (string name in model.ParameterNames)
        {
            errors[name] = fit.StandardErrors[name] is { } textbook
                ? Figure.Finite(Math.Max(textbook, Error(fit, optimum.CovariancesOf(model.SlotOf(name)))))
                : null;
        }
        return errors;
    }

    /// <summary>
    /// Whether chance could explain a leader's gain in log-likelihood, less Akaike's one for each further parameter: Vuong's test.
    /// </summary>
    public bool Ties(FitResult fit, FitResult leader)
    {
        double gain = leader.Objective!.Value - fit.Objective!.Value - Math.Max(leader.FreeParameters - fit.FreeParameters, 0);

        // Even in independent readings, a gain has a variance of about twice itself, and the cells may hide some of that.
        if (gain <= 2 * MostErrorsBehind * MostErrorsBehind)
            return true;
        return gain <= MostErrorsBehind * Math.Sqrt(Variance(GainsByCell(fit, leader)));
    }

    /// <summary>How many times the variance of a leader's gain is what it would be in independent readings. It is at least 1.</summary>
    public double InflationOfGain(FitResult fit, FitResult leader)
    {
        if (tally is null)
            return 1;
        double[] gains = GainsByCell(fit, leader);
        double inflation = Variance(gains) / VarianceIfIndependent(gains);
        return inflation > 1 ? inflation : 1;
    }

    public void Dispose() => cells?.Dispose();

    // A reading moves an estimate by its scores times that estimate's covariances.
    private double Error(FitResult fit, ReadOnlySpan<double> covariances)
    {
        double[] all = TermsOf(fit);
        Span<double> influences = stackalloc double[Cells.Counts.Length];
        for (int slot = 0; slot < covariances.Length; slot++)
        {
            // The score of a parameter that is held may be infinite.
            if (covariances[slot] == 0)
                continue;
            ReadOnlySpan<double> scores = all.AsSpan((slot + 1) * influences.Length, influences.Length);
            for (int cell = 0; cell < influences.Length; cell++)
                influences[cell] += covariances[slot] * scores[cell];
        }
        return Math.Sqrt(Variance(influences));
    }

    private double[] GainsByCell(FitResult fit, FitResult leader)
    {
        double[] ahead = TermsOf(leader), behind = TermsOf(fit);
        double[] gains = new double[Cells.Counts.Length];
        for (int cell = 0; cell < gains.Length; cell++)
            gains[cell] = ahead[cell] - behind[cell];
        return gains;
    }

    private double Variance(ReadOnlySpan<double> centred)
    {
        if (tally is null)
            return VarianceIfIndependent(centred);
        double scale = (likelihood.Sample.Count + likelihood.Sample.Calms) / tally.Total;
        return scale * scale * tally.Variance(centred);
    }

    private double VarianceIfIndependent(ReadOnlySpan<double> centred)
    {
        double sum = 0;
        for (int cell = 0; cell < centred.Length; cell++)
            sum += Cells.Counts[cell] * centred[cell] * centred[cell];
        return sum;
    }

    private double[] TermsOf(FitResult fit)
    {
        Optimum optimum = fit.Optimum!;
        if (!terms.ContainsKey(optimum))
            terms[optimum] = Cells.Of(fit.Definition!.Family, optimum.Parameters);
        return terms[optimum];
    }
}
