using System.Collections;

namespace GpuFit.Contracts;

/// <summary>The statistics of one fit: by <see cref="Statistic"/> for us, and by key for users.</summary>
internal sealed class FitStatistics : IReadOnlyDictionary<string, double?>
{
    private readonly double[] values = new double[(int)Statistic.Loglik + 1];

    public FitStatistics() => values.AsSpan().Fill(double.NaN);

    /// <summary>The degrees of freedom of <see cref="Statistic.Chi2"/>.</summary>
    public int Chi2Freedom { get; set; }

    public int Count => StatisticKeys.Stored.Count;

    public IEnumerable<string> Keys => StatisticKeys.Stored;

    public IEnumerable<double?> Values => Keys.Select(key => this[key]);

    public double? this[Statistic statistic]
    {
        get => Figure.Finite(values[(int)statistic]);
        set => values[(int)statistic] = value ?? double.NaN;
    }

    public double? this[string key] =>
        TryGetValue(key, out double? value) ? value : throw new KeyNotFoundException($"There is no statistic called '{key}'.");

    /// <summary>
    /// An information criterion, or the log-likelihood itself, for k free parameters and n readings. NaN if there is none.
    /// </summary>
    public static double Criterion(Statistic which, double loglik, int k, double n) => which switch
    {
        Statistic.Aic => -2 * loglik + 2 * k,
        Statistic.Aicc => n > k + 1 ? -2 * loglik + 2 * k + 2 * k * (k + 1) / (n - k - 1) : double.NaN,
        Statistic.Bic => -2 * loglik + k * Math.Log(n),
        Statistic.Caic => -2 * loglik + k * (Math.Log(n) + 1),
        Statistic.Hqic => -2 * loglik + 2 * k * Math.Log(Math.Log(n)),
        _ => loglik,
    };

    /// <summary>Sets the log-likelihood and the information criteria.</summary>
    public void SetLikelihood(double loglik, int k, double n)
    {
        this[Statistic.Loglik] = loglik;
        for (Statistic criterion = Statistic.Aic; criterion <= Statistic.Hqic; criterion++)
            this[criterion] = Criterion(criterion, loglik, k, n);
    }

    public bool ContainsKey(string key) => TryGetValue(key, out _);

    public bool TryGetValue(string key, out double? value)
    {
        Statistic statistic = StatisticKeys.Find(key) ?? Statistic.Loglik;
        value = statistic == Statistic.Loglik ? null : this[statistic];
        return statistic != Statistic.Loglik;
    }

    public IEnumerator<KeyValuePair<string, double?>> GetEnumerator()
    {
        for (Statistic statistic = 0; statistic < Statistic.Loglik; statistic++)
            yield return new(statistic.Key(), this[statistic]);
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
