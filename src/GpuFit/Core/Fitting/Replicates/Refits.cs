using GpuFit.Core.Models;

namespace GpuFit.Core.Fitting;

/// <summary>
/// One model to be fitted to every replicate from one start, and its results. Threads may record different replicates at once.
/// </summary>
/// <param name="space">The model on a sample like the replicates.</param>
/// <param name="start">Parameters, in the kernel's order.</param>
/// <param name="measure">What is wanted of each fit.</param>
/// <param name="replicates">How many there are.</param>
internal sealed class Refits(SearchSpace space, double[] start, ReplicateMeasure measure, int replicates)
{
    public SearchSpace Space => space;

    public double[] Start => start;

    public ReplicateMeasure Measure => measure;

    /// <summary>By replicate, and NaN where it reached no optimum.</summary>
    public double[] Loglik { get; } = Column(replicates);

    /// <summary>By parameter in the kernel's order, and then as <see cref="Loglik"/>.</summary>
    public double[][] Parameters { get; } = Array.ConvertAll(start, _ => Column(replicates));

    /// <summary>By figure, and then as <see cref="Loglik"/>.</summary>
    public double[][] Figures { get; } = Array.ConvertAll(new int[measure.Figures], _ => Column(replicates));

    public bool IsFitted(int replicate) => !double.IsNaN(Loglik[replicate]);

    public double[] ParametersOf(int replicate) => Array.ConvertAll(Parameters, column => column[replicate]);

    public void Record(int replicate, double loglik, ReadOnlySpan<double> parameters, ReadOnlySpan<double> figures)
    {
        Loglik[replicate] = loglik;
        for (int i = 0; i < parameters.Length; i++)
            Parameters[i][replicate] = parameters[i];
        for (int i = 0; i < figures.Length; i++)
            Figures[i][replicate] = figures[i];
    }

    /// <summary>Puts the components of a replicate's mixture in another order.</summary>
    public void Reorder(int replicate, int[] order)
    {
        var mixture = (MixtureFamily)space.Model.Family;
        double[] figures = Array.ConvertAll(Figures, column => column[replicate]);
        Record(replicate, Loglik[replicate], mixture.Reorder(ParametersOf(replicate), order), measure.Reorder(figures, order));
    }

    /// <summary>A figure that is not yet known of any replicate.</summary>
    public static double[] Column(int length)
    {
        double[] column = new double[length];
        column.AsSpan().Fill(double.NaN);
        return column;
    }
}
