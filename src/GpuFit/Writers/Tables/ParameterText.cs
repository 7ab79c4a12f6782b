using static GpuFit.Writers.Wording;

namespace GpuFit.Writers.Tables;

/// <summary>A fitted parameter, with its value, error and interval to the same digit. The last two may be empty.</summary>
internal sealed record ParameterText(string Name, string Value, string Error, string Range)
{
    public static List<ParameterText> List(FitResult fit)
    {
        List<ParameterText> parameters = [];
        foreach (string name in fit.Parameters.Keys)
        {
            double? error = AdviceWording.Error(fit, name);
            Interval? interval = fit.Bootstrap?.Parameters.GetValueOrDefault(name);
            string format = EstimateFormat(error, interval);
            string errorText = error is null ? "" : Number(error, format);
            parameters.Add(new(name, Number(fit.Parameters[name], format), errorText, Wording.Range(interval, format)));
        }
        return parameters;
    }
}
