namespace GpuFit;

/// <summary>How an estimator did on one parameter at one sample size, over the replicates that did not fail.</summary>
/// <param name="Size">Readings in each replicate.</param>
/// <param name="Parameter">The parameter's name.</param>
/// <param name="Truth">Its true value.</param>
/// <param name="Bias">The mean error.</param>
/// <param name="Mae">The mean absolute error.</param>
/// <param name="Mse">The mean squared error.</param>
/// <param name="Coverage">The share of 95% intervals from standard errors that hold the truth, among replicates with one.</param>
/// <param name="Failed">Replicates without a regular optimum.</param>
public sealed record StudyRow(
    int Size, string Parameter, double Truth, double? Bias, double? Mae, double? Mse, double? Coverage, int Failed);
