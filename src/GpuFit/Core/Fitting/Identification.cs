using GpuFit.Core.Models;

namespace GpuFit.Core.Fitting;

/// <summary>Names the parameters of which a record says next to nothing.</summary>
internal static class Identification
{
    /// <summary>
    /// Parts that coincide fit as one part does, whatever their weights. So unless a mixture gains more over the fit with one part fewer
    /// than chance would give it, no weight can be ruled out.
    /// </summary>
    public static void CheckWeights(Estimate mixture, Estimate fewer)
    {
        double byChance = GainByChance(mixture.Space.FreeParameters - fewer.Space.FreeParameters - 1);
        if (!mixture.IsUsable || !(mixture.Objective < fewer.Objective + byChance))
            return;
        var family = (MixtureFamily)mixture.Space.Model.Family;
        for (int slot = 0; slot < family.PartCount - 1; slot++)
        {
            if (!mixture.Unidentified.Contains(family.Parameters[slot].Name))
                mixture.Unidentified.Add(family.Parameters[slot].Name);
        }
    }

    /// <summary>Adds the parameters whose quoted errors are too large to those that the search found flat, and a note of all.</summary>
    /// <param name="fit">A fit, with its robust errors if it has any.</param>
    /// <param name="sd">The standard deviation of the readings.</param>
    public static FitResult Mark(FitResult fit, double sd)
    {
        if (fit.Definition is not { } model)
            return fit;
        List<string>? names = null;
        foreach (string name in model.ParameterNames)
        {
            bool isVague = fit.QuotedError(name) is { } error
                && error > LargestTellingError(model.Family.Parameters[model.SlotOf(name)], fit.Parameters[name]!.Value, sd);
            if (isVague || fit.Unidentified?.Contains(name) == true)
                (names ??= []).Add(name);
        }
        if (names is null)
            return fit;
        string note = $"The record does not identify {string.Join(", ", names)}: far other values fit about as well. "
            + "Quote the fitted curve, or a simpler model's parameters.";
        return fit with { Unidentified = names, Notes = [.. fit.Notes, note] };
    }

    // Twice the gain is about chi-squared, with two degrees of freedom for each further parameter but the weight (Wolfe, 1971).
    // This is its 95% point, by Wilson and Hilferty's cube.
    private static double GainByChance(int furtherParameters)
    {
        double variance = 1.0 / (9 * furtherParameters);
        return furtherParameters * Math.Pow(1 - variance + 1.645 * Math.Sqrt(variance), 3);
    }

    // An error of 1 on the parameter's own scale. For a positive one, the 95% interval then spans a factor of 50.
    private static double LargestTellingError(Parameter parameter, double value, double sd) => parameter.Allowed switch
    {
        Parameter.Domain.Any when double.IsNaN(parameter.UnitPower) => 1 + Math.Abs(value),
        Parameter.Domain.Any or Parameter.Domain.NotNegative when parameter.UnitPower != 0 =>
            Math.Max(Math.Abs(value), Math.Pow(sd, parameter.UnitPower)),
        Parameter.Domain.NotNegative => 1 + value,
        _ => ErrorScale.UnitAt(parameter, value),
    };
}
