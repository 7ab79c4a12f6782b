using GpuFit.Core.Fitting;
using GpuFit.Core.Models;
using GpuFit.Kernels;
using static System.FormattableString;

namespace GpuFit.Core.Assessment;

/// <summary>Sets statistics that only the caller knows of, such as wind's power density. It may return a note on the fit.</summary>
internal delegate string? FurtherStatistics(Distribution fit, FitStatistics statistics);

/// <summary>Turns the estimates on one sample into results, with every statistic. Not for several threads at once.</summary>
internal sealed class Assessor(Likelihood likelihood, FurtherStatistics further) : IDisposable
{
    /// <summary>A model with more of its mass than this below zero does not describe positive readings.</summary>
    public const double MostBelowZero = 0.005;

    // The finer table's log-likelihood is far nearer than the coarser's to that of the readings, which is promised to 0.001.
    private const double MostBinningError = 3e-4;

    private readonly Table? finePoints = likelihood.Sample.FineBins is { } bins ? likelihood.TableOf(bins.Counts, bins.Speeds) : null;

    private OrderStatistics? orderStatistics;
    private CellStatistics? cellStatistics;
    private WholeSpeeds? wholeSpeeds;
    private DistanceBound? distanceBound;

    /// <summary>
    /// For a caller that only asks whether a fit is this far from the readings' cdf. A fit that is surely nearer then gets only the
    /// statistics of its likelihood, and the further ones.
    /// </summary>
    public double? IgnoredDistance { get; init; }

    /// <summary>The models so far whose estimates have a feature too sharp for the bins of a binned sample.</summary>
    public List<Model> TooSharp { get; } = [];

    public FitResult Assess(Estimate estimate, Algorithm optimizer)
    {
        Model model = estimate.Space.Model;
        Dictionary<string, double?> parameters = [], errors = [];
        foreach (string name in model.ParameterNames)
        {
            parameters[name] = estimate.Parameters?[model.SlotOf(name)];
            errors[name] = estimate.Parameters is null ? null : Figure.Finite(estimate.StandardErrors[model.SlotOf(name)]);
        }
        List<string> notes = [.. estimate.Notes];
        double belowZero = MassBelowZero(estimate);
        if (belowZero > MostBelowZero)
            notes.Add(Invariant($"It puts {100 * belowZero:F1}% of its mass below zero, where no reading can lie."));
        FitStatistics statistics = estimate.Parameters is { } p ? Measure(estimate, p, notes) : new();
        Optimum? optimum = estimate.Parameters is { } found ? new(found, estimate.Covariance ?? []) : null;
        return new()
        {
            Model = model.Id,
            Definition = model,
            Method = likelihood.Method,
            Optimizer = optimizer,
            Status = estimate.Status,
            Notes = notes,
            Unidentified = estimate.Unidentified,
            Parameters = parameters,
            StandardErrors = errors,
            Covariance = estimate.Covariance is null ? null : Covariance(model, optimum!, estimate.StandardErrors),
            Optimum = optimum,
            MassBelowZero = belowZero,
            FreeParameters = estimate.Space.FreeParameters,
            Starts = estimate.Space.Effort.Starts,
            Evaluations = estimate.Space.Effort.Evaluations,
            Objective = Figure.Finite(estimate.Objective),
            Loglik = statistics[Statistic.Loglik],
            Statistics = statistics,
        };
    }

    public void Dispose()
    {
        orderStatistics?.Dispose();
        finePoints?.Recycle();
    }

    // Of the whole model, even where the likelihood is truncated: that is the distribution that a user takes away.
    private static double MassBelowZero(Estimate estimate)
    {
        Family family = estimate.Space.Model.Family;
        if (estimate.Parameters is not { } p || family.Support(p).Start >= 0)
            return 0;
        var atZero = new Tails([0]);
        atZero.Compute(family, p);
        return atZero.Cdf(0);
    }

    private FitStatistics Measure(Estimate estimate, double[] p, List<string> notes)
    {
        var statistics = new FitStatistics();
        Model model = estimate.Space.Model;
        double loglik = likelihood.Method == Method.Msp ? DensitySum(likelihood.Points, model.Family, p) : estimate.Objective;
        if (finePoints is not null && !(Math.Abs(DensitySum(finePoints, model.Family, p) - loglik) <= MostBinningError))
            TooSharp.Add(model);
        statistics.SetLikelihood(loglik, estimate.Space.FreeParameters, likelihood.Count);
        bool isCompared = !IsSurelyNear(model.Family, p);
        if (isCompared)
            CompareWithReadings(estimate, p, statistics);

        if (further(new(model, p), statistics) is { } note)
            notes.Add(note);
        if (isCompared && statistics[Statistic.Ad] is null)
            notes.Add("A reading lies on the very end of its support, so the Anderson-Darling statistic is infinite.");
        return statistics;
    }

    private bool IsSurelyNear(Family family, double[] p)
    {
        if (IgnoredDistance is not { } ignored)
            return false;
        distanceBound ??= new(likelihood);
        return distanceBound.Of(family, p) < ignored;
    }

    private void CompareWithReadings(Estimate estimate, double[] p, FitStatistics statistics)
    {
        Family family = estimate.Space.Model.Family;
        orderStatistics ??= new(likelihood);
        cellStatistics ??= new(likelihood);
        wholeSpeeds ??= new(likelihood);
        orderStatistics.Compute(family, p, statistics);
        cellStatistics.Compute(family, p, estimate.Space.FreeParameters, statistics);
        statistics[Statistic.Sse] = wholeSpeeds.SumSquaredErrors(family, p);
    }

    // In the order of the names, and only between parameters that have errors.
    private static double?[][] Covariance(Model model, Optimum optimum, double[] errors)
    {
        Span<int> slots = stackalloc int[model.ParameterNames.Count];
        for (int i = 0; i < slots.Length; i++)
            slots[i] = model.SlotOf(model.ParameterNames[i]);
        var rows = new double?[slots.Length][];
        for (int i = 0; i < slots.Length; i++)
        {
            rows[i] = new double?[slots.Length];
            for (int j = 0; j < slots.Length; j++)
                rows[i][j] = double.IsNaN(errors[slots[i]] + errors[slots[j]]) ? null : optimum.CovariancesOf(slots[i])[slots[j]];
        }
        return rows;
    }

    private static double DensitySum(Table points, Family family, double[] parameters)
    {
        Span<double> sums = stackalloc double[parameters.Length + 1];
        family.Compiled.Sum(points, parameters, sums);
        return sums[0] > -Saturation.Unreachable ? sums[0] : double.NegativeInfinity;
    }
}
