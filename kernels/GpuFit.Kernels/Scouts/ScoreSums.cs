using static GpuFit.Kernels.Algebra;

namespace GpuFit.Kernels;

/// <summary>A point of the search as a family's parameters. Jacobian[i][j] is the slope of parameter j in coordinate i.</summary>
internal sealed record Published(Symbol[] Parameters, Symbol[][] Jacobian);

/// <summary>A scout's pass over the rows: the value at its trial, the gradient Σ w s, and the products Σ w s s' of the scores.</summary>
internal static class ScoreSums
{
    public static void Record(Tape tape, ScoutSlots slots, RecordedFamily family, ObjectiveKind kind, Published trial, bool needsProducts)
    {
        Symbol[] terms = family.RowTerms(tape, kind, trial.Parameters, ScoutSlots.Edge);
        Symbol weight = tape[0], perReading = 1 / tape.Total(weight);
        int size = slots.Size;

        // What all rows share, such as 1 / scale, is multiplied in afterwards with the chain rule.
        var factors = new Symbol[size];
        var scores = new Symbol[size];
        for (int i = 0; i < size; i++)
            (factors[i], scores[i]) = tape.Split(terms[i + 1]);
        Symbol[][] chain = Array.ConvertAll(trial.Jacobian, slopes => Each(size, j => slopes[j] * factors[j]));

        Symbol value = tape.Total(weight * terms[0]);
        Symbol[] weighted = Each(size, i => weight * scores[i]), sums = Each(size, i => tape.Total(weighted[i]));
        tape.Set(slots.Readings, tape.Total(weight));
        tape.Set(slots.TrialValue, value * perReading);
        tape.Set(slots.TrialGradient, Each(size, i => Dot(chain[i], sums) * perReading));
        if (!needsProducts)
            return;

        Symbol[] products = Symmetric(size, (i, j) => tape.Total(weighted[i] * scores[j]));
        Symbol[][] pulled = Array.ConvertAll(chain, slopes => Multiply(products, slopes));
        tape.Set(slots.TrialProducts, Symmetric(size, (i, j) => Dot(chain[i], pulled[j]) * perReading));
    }
}
