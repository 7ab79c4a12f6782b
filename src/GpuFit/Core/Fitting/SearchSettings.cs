namespace GpuFit.Core.Fitting;

/// <summary>What a user may choose of a search.</summary>
/// <param name="Optimizer">How to search.</param>
/// <param name="Fixed">Parameters to hold, by name, in every model that has them.</param>
/// <param name="Seed">For an optimizer that draws random numbers.</param>
internal sealed record SearchSettings(Algorithm Optimizer = Algorithm.Auto, IReadOnlyDictionary<string, double>? Fixed = null, int Seed = 1)
{
    /// <summary>The optimizer that results name.</summary>
    public Algorithm Reported => Optimizer == Algorithm.Auto ? Algorithm.Lbfgsb : Optimizer;

    public bool Fixes(Model model) => Fixed is { Count: > 0 } && model.ParameterNames.Any(Fixed.ContainsKey);
}
