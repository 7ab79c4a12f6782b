using GpuFit.Core.Models;
using GpuFit.Kernels;

namespace GpuFit.Core.Fitting;

/// <summary>The kernels of one model's scouts, for one kind of rows and one precision. Each is recorded when first needed.</summary>
internal sealed class ScoutKernels(Model model, ObjectiveKind kind, Precision precision, bool deltaIsHeld = false, bool xiIsHeld = false)
{
    // A step knows nothing of the family, so all of one size share it.
    private static readonly Memo<LaneFormula> Steps = new(), NewtonSteps = new();

    public Model Model => model;

    public ObjectiveKind Kind => kind;

    public Precision Precision => precision;

    public ScoutSlots Slots { get; } = new(model.Family.Parameters.Count);

    /// <summary>Steps until it settles, or has no steps left.</summary>
    public LaneKernel Climb => Kernel("climb", name => new(name, repeats: true, Scores, Step));

    /// <summary>Takes Newton's steps from where a scout has settled. It needs double precision.</summary>
    public LaneKernel Finish => Kernel("finish", name => new(name, repeats: true, RecordPass(needsProducts: false), StepOfNewton));

    /// <summary>The pass over the rows at a lane's trial.</summary>
    public LaneFormula Scores => Kernel("scores", name => new(name, repeats: false, RecordPass(needsProducts: true))).Formulas[0];

    private LaneFormula StepOfNewton => NewtonSteps.Get($"{Slots.Size}", () => new(precision, tape => NewtonStep.Record(tape, Slots)));

    private LaneFormula Step => Steps.Get($"{Slots.Size} {(int)precision}", () => new(precision, tape => ScoutStep.Record(tape, Slots)));

    public static ScoutKernels For(SearchSpace space, ObjectiveKind kind, Precision precision) => space.Model.Chart is null
        ? new(space.Model, kind, precision)
        : new(space.Model, kind, precision, space.DeltaIsHeld, space.XiIsHeld);

    /// <summary>A kernel of this model, made once under a name that tells it from the model's others.</summary>
    public LaneKernel Kernel(string purpose, Func<string, LaneKernel> make)
    {
        string name = $"{purpose}-{(kind.IsTruncated() ? "truncated-" : "")}{(kind.HasCells() ? "cells" : "density")}"
            + $"-{(precision == Precision.Single ? "single" : "double")}{(deltaIsHeld ? "-delta" : "")}{(xiIsHeld ? "-xi" : "")}";
        return model.Kernels.Get(name, () => make(name));
    }

    /// <summary>The cumulative hazard of the readings that the model describes: from the edge, if they are truncated.</summary>
    public Logged<Symbol> CumulativeHazard(Tape tape, Symbol[] parameters, Logged<Symbol> x)
    {
        Logged<Symbol> At(Logged<Symbol> speed) => model.Family.Compiled.Recorded.CumulativeHazard(parameters, speed);
        return kind.IsTruncated() ? new Difference<Symbol>(At(x), At(Logged<Symbol>.Of(tape.Parameter(ScoutSlots.Edge)))).Result : At(x);
    }

    /// <summary>The parameters at a point: <see cref="SearchSpace.Publish"/>, on a tape.</summary>
    public Published Publish(Tape tape, Symbol[] point)
    {
        int size = Slots.Size;
        Symbol[] parameters = new Symbol[size], slopes = new Symbol[size], ofDelta = new Symbol[size], ofXi = new Symbol[size];
        for (int i = 0; i < size; i++)
        {
            Warp warp = model.Family.Parameters[i].Range(Extent.Dimensionless).Warp;
            parameters[i] = ScoutSlots.Range(tape, i).Value(warp, point[i], out slopes[i]);
        }
        model.Chart?.ToPublished<Symbol>(parameters, deltaIsHeld, xiIsHeld, ofDelta, ofXi);

        var jacobian = new Symbol[size][];
        for (int i = 0; i < size; i++)
        {
            jacobian[i] = new Symbol[size];
            jacobian[i][i] = slopes[i];
            if (model.Family.Parameters[i].IsSecondWeight)
                SqueezeWeight(tape, i, parameters, jacobian);
            if (model.Chart is not null)
                (jacobian[i][SupportChart.Delta], jacobian[i][SupportChart.Xi]) = (slopes[i] * ofDelta[i], slopes[i] * ofXi[i]);
        }
        return new(parameters, jacobian);
    }

    private LaneFormula RecordPass(bool needsProducts) => new(precision, tape =>
    {
        Published trial = Publish(tape, tape.Parameters(Slots.Trial, Slots.Size));
        ScoreSums.Record(tape, Slots, model.Family.Compiled.Recorded, kind, trial, needsProducts);
    });

    // Where either weight is held, its range is a point, and the other's is already what is left to it.
    private static void SqueezeWeight(Tape tape, int slot, Symbol[] parameters, Symbol[][] jacobian)
    {
        WarpedRange<Symbol> first = ScoutSlots.Range(tape, slot - 1), second = ScoutSlots.Range(tape, slot);
        Symbol room = (first.Upper - first.Lower) * (second.Upper - second.Lower);
        Symbol weight = Weights.Squeeze(parameters[slot], parameters[slot - 1], out Symbol inOwn, out Symbol inFirst);
        parameters[slot] = Symbol.IfLess(0, room, weight, parameters[slot]);
        jacobian[slot][slot] *= Symbol.IfLess(0, room, inOwn, 1);
        jacobian[slot - 1][slot] = jacobian[slot - 1][slot - 1] * Symbol.IfLess(0, room, inFirst, 0);
    }
}
