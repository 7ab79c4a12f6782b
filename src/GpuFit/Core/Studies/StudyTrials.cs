using GpuFit.Core.Fitting;
using GpuFit.Core.Models;
using GpuFit.Core.Samples;

namespace GpuFit.Core.Studies;

/// <summary>The replicates of a study that are of one size, and what they say of the estimator.</summary>
internal sealed class StudyTrials
{
    private const int MostTypicalValues = 200;

    private readonly Distribution truth;
    private readonly int size;
    private readonly Refits refits;

    // Replicates come with their components in order, and the truth's may be in another.
    private readonly int[]? orderOfTruth;

    public StudyTrials(StudyDesign study, QuantileTable quantiles, int size, SearchSettings settings)
    {
        (truth, this.size) = (study.Truth, size);

        // A draw that is rounded to zero is a calm. A model that goes below zero keeps all of its draws.
        double calm = truth.Minimum < 0 ? double.NegativeInfinity : 0;
        ulong key = ReplicateSource.KeyOf(settings.Seed, FormattableString.Invariant($"study of {size}"));
        var calms = new CalmTreatment { Rule = CalmRule.Censor, Edge = study.Rounding / 2 };
        var rules = new ReplicateRules(study.Method, calms, settings, study.FullSearch);
        var space = new SearchSpace(truth.Model, rules.LikelihoodOf(Typical(quantiles, study.Rounding, calm)), settings.Fixed);
        refits = new(space, truth.Values, new ErrorMeasure(truth.Model.Family), study.Replicates);
        Run = new(ReplicateSource.OfReadings(key, size, quantiles, study.Rounding, calm), rules, refits);
        if (!space.HasFixes && ComponentOrder.FindOrder(truth.Model.Family, truth.Values) is { } order)
            orderOfTruth = ComponentOrder.Invert(order);
    }

    public ReplicateRun Run { get; }

    /// <summary>A row for each parameter, once every replicate has been fitted.</summary>
    public List<StudyRow> Summarise()
    {
        for (int replicate = 0; orderOfTruth is not null && replicate < refits.Loglik.Length; replicate++)
            refits.Reorder(replicate, orderOfTruth);
        return [.. truth.Model.ParameterNames.Select(Summarise)];
    }

    private StudyRow Summarise(string parameter)
    {
        int slot = truth.Model.SlotOf(parameter), fitted = 0, intervals = 0, covered = 0;
        (double[] estimates, double[] standardErrors) = (refits.Parameters[slot], refits.Figures[slot]);
        double sum = 0, absolute = 0, squares = 0;
        for (int replicate = 0; replicate < estimates.Length; replicate++)
        {
            if (!refits.IsFitted(replicate))
                continue;
            double error = estimates[replicate] - truth.Values[slot];
            (fitted, sum, absolute, squares) = (fitted + 1, sum + error, absolute + Math.Abs(error), squares + error * error);
            if (double.IsNaN(standardErrors[replicate]))
                continue;
            (double low, double high) =
                ErrorScale.FindInterval(truth.Model.Family.Parameters[slot], estimates[replicate], standardErrors[replicate]);
            intervals++;
            covered += low <= truth.Values[slot] && truth.Values[slot] <= high ? 1 : 0;
        }
        static double? Mean(double total, int count) => count > 0 ? total / count : null;
        return new(size, parameter, truth.Values[slot], Mean(sum, fitted), Mean(absolute, fitted), Mean(squares, fitted),
            Mean(covered, intervals), estimates.Length - fitted);
    }

    // Evenly spaced quantiles, recorded as the replicates are. Where rounding leaves them all alike, they stay as they are.
    private Sample Typical(QuantileTable quantiles, double? rounding, double calm)
    {
        int count = Math.Min(size, MostTypicalValues);
        (double[] values, double[] counts) = (new double[count], new double[count]);
        for (int i = 0; i < count; i++)
        {
            double x = quantiles.At(Hazards.OfCdf((i + 0.5) / count));
            (values[i], counts[i]) = (rounding is { } step ? Math.Round(x / step) * step : x, (double)size / count);
        }
        Sample sample = Sample.Of(values, counts, calm);
        return sample.Distinct >= 2 || rounding is null ? sample : Typical(quantiles, rounding: null, calm);
    }
}
