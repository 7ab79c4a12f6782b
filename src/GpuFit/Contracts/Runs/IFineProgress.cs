namespace GpuFit.Contracts;

/// <summary>Progress that also hears of a series' bootstrap while it runs. Any thread may call it.</summary>
internal interface IFineProgress : IProgress<FitProgress>
{
    /// <summary>A share of one series' replicates is done, in a job of so many series.</summary>
    void ReportPart(string series, double share, int total);
}
