namespace GpuFit.Jobs.Pipeline;

/// <summary>When a sample is too small for its models: a flexible one then wins by fitting chance.</summary>
internal static class SmallSample
{
    private const int ReadingsForParameter = 10, FewestReadings = 30;

    /// <summary>Whether so many readings are enough for a fit's parameters.</summary>
    public static bool Bears(double readings, FitResult fit) => readings >= ReadingsForParameter * fit.FreeParameters;

    public static List<Warning> Warnings(double readings, IReadOnlyList<FitResult> fits)
    {
        List<string> tooRich = [];
        foreach (FitResult fit in fits)
        {
            if (!Bears(readings, fit))
                tooRich.Add(fit.Model);
        }
        if (tooRich.Count == 0 && readings >= FewestReadings)
            return [];
        string limit = tooRich.Count == 0
            ? "to fix any model well."
            : $"for {Words.List(tooRich)}. With under {ReadingsForParameter} for each parameter, a model can win by fitting chance.";
        return [new(WarningCode.SmallSample, $"The sample is small: {Words.Count((long)readings, "reading")} are too few {limit}")];
    }
}
