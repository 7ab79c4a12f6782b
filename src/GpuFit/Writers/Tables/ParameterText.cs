using GpuFit.Core.Models;
using static GpuFit.Writers.Wording;

namespace GpuFit.Writers.Tables;

/// <summary>A fitted parameter, with its value, error and interval to the same digit. The last two may be empty.</summary>
internal sealed record ParameterText(string Name, string Value, string Error, string Range)
{
    private const string LopsidedFormat = "G3";

    public static List<ParameterText> List(FitResult fit)
    {
        List<ParameterText> parameters = [];
        foreach (string name in fit.Parameters.Keys)
            parameters.Add(Describe(fit, name));
        return parameters;
    }

    /// <summary>Whether an interval stands in for the error of any of a fit's parameters.</summary>
    public static bool HasLopsided(FitResult fit) => List(fit).Exists(text => text.Error == "" && text.Range.StartsWith('['));

    private static ParameterText Describe(FitResult fit, string name)
    {
        double? error = fit.QuotedError(name);
        Interval? interval = fit.Bootstrap?.Parameters.GetValueOrDefault(name);

        // A reader doubles a ±. Where that would reach values which the parameter cannot take, an interval stands in for it.
        if (error is { } size && fit.Parameters[name] is { } value && FindParameter(fit, name) is { } parameter
            && ErrorScale.LeavesDomain(parameter, value, size))
        {
            if (interval is null && fit.Unidentified?.Contains(name) == true)
                return new(name, Number(value, LopsidedFormat), "", "(unidentified)");
            (double low, double high) = ErrorScale.FindInterval(parameter, value, size);
            return new(name, Number(value, LopsidedFormat), "", Wording.Range(interval ?? new(low, high), LopsidedFormat));
        }
        string format = EstimateFormat(error, interval);
        return new(name, Number(fit.Parameters[name], format), error is null ? "" : Number(error, format), Wording.Range(interval, format));
    }

    // A result that was read from a file has only its model's id.
    private static Parameter? FindParameter(FitResult fit, string name)
    {
        Model? model = fit.Definition ?? Array.Find(Catalogue.All, known => known.Id == fit.Model);
        return model?.SlotOf(name) is >= 0 and int slot ? model.Family.Parameters[slot] : null;
    }
}
