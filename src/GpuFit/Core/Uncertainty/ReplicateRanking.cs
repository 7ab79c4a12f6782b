using GpuFit.Core.Assessment;
using GpuFit.Core.Fitting;
using GpuFit.Core.Samples;

namespace GpuFit.Core.Uncertainty;

/// <summary>How often each model is the best on a replicate.</summary>
internal sealed class ReplicateRanking(Refits[] refits, Statistic by, IReplicateFigures figures)
{
    private const int BatchSize = 16;

    // By model: its loss on each replicate, and on the pooled readings that those are drawn from.
    private readonly double[][] losses = Array.ConvertAll(refits, model => Refits.Column(model.Loglik.Length));
    private readonly double?[] centres = new double?[refits.Length];

    /// <summary>Takes the losses from the log-likelihoods that the lanes gave.</summary>
    /// <param name="pooled">The estimates on the pooled readings.</param>
    /// <param name="readings">n of each replicate.</param>
    public void ByLikelihood(Estimate[] pooled, double[] readings)
    {
        double sign = by == Statistic.Loglik ? -1 : 1;
        for (int model = 0; model < refits.Length; model++)
        {
            (int free, double[] logliks) = (refits[model].Space.FreeParameters, refits[model].Loglik);
            if (pooled[model].IsUsable)
                centres[model] = sign * FitStatistics.Criterion(by, pooled[model].Objective, free, pooled[model].Space.Likelihood.Count);
            for (int i = 0; i < logliks.Length; i++)
                losses[model][i] = sign * FitStatistics.Criterion(by, logliks[i], free, readings[i]);
        }
    }

    /// <summary>Has the host draw every replicate again, and assess the lanes' fits on it.</summary>
    /// <param name="pooled">The estimates on the pooled readings.</param>
    /// <param name="centre">What those are to be assessed on.</param>
    /// <param name="rules">How a replicate is fitted.</param>
    /// <param name="refitter">The threads.</param>
    /// <param name="draw">So many replicates, from a first.</param>
    public void ByAssessment(Estimate[] pooled, Likelihood centre, ReplicateRules rules, Refitter refitter, Func<int, int, Sample[]> draw)
    {
        Assess(centre, model => pooled[model].IsUsable ? pooled[model].Parameters : null, (model, loss) => centres[model] = loss);
        refitter.ForEachBatch(BatchSize, (first, count) =>
        {
            foreach ((int offset, Sample sample) in draw(first, count).Index().Where(drawn => drawn.Item.Distinct >= 2))
            {
                int replicate = first + offset;
                Likelihood likelihood = rules.LikelihoodOf(sample);
                Assess(
                    likelihood,
                    model => refits[model].IsFitted(replicate) ? refits[model].ParametersOf(replicate) : null,
                    (model, loss) => losses[model][replicate] = loss ?? double.NaN);
                likelihood.Recycle();
            }
        });
    }

    /// <summary>Each model's wins, given its loss on the series itself, by which what pooling did is undone.</summary>
    public int[] Wins(double?[] exact)
    {
        int[] wins = new int[refits.Length];
        double[] offsets = [.. exact.Select((loss, model) => loss - centres[model] ?? 0)];
        for (int replicate = 0; replicate < losses[0].Length; replicate++)
        {
            (int winner, double least) = (-1, double.PositiveInfinity);
            for (int model = 0; model < wins.Length; model++)
            {
                if (losses[model][replicate] + offsets[model] is var loss && loss < least)
                    (winner, least) = (model, loss);
            }
            if (winner >= 0)
                wins[winner]++;
        }
        return wins;
    }

    private void Assess(Likelihood likelihood, Func<int, double[]?> parametersOf, Action<int, double?> record)
    {
        using var assessor = new Assessor(likelihood, figures.StatisticsFor(likelihood));
        for (int model = 0; model < refits.Length; model++)
        {
            if (parametersOf(model) is not { } parameters)
                continue;

            // Its log-likelihood ranks nothing here, but under msp, where the assessor sums it anew.
            var estimate = new Estimate(refits[model].Space) { Parameters = parameters, StandardErrors = Refits.Column(parameters.Length) };
            record(model, Ranking.Loss((FitStatistics)assessor.Assess(estimate, default).Statistics, by));
        }
    }
}
