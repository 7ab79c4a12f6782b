namespace GpuFit.Contracts;

/// <summary>
/// What a job's outputs show, standard output among them. The pipeline may leave out the rest, and no writer can then reach it.
/// Warnings, ranks and the recommended model are always shown, so whatever decides them is always worked out. A figure that is shown
/// must not depend on what else is.
/// </summary>
/// <param name="Records">Every figure of every series, as results.json has them.</param>
/// <param name="Atlas">
/// The figures of fits.nc, for groups too. They include the median, the moments, the effective size, robust errors, AIC and ties.
/// </param>
/// <param name="Climates">The climate files.</param>
internal sealed record Demand(bool Records, bool Atlas, bool Climates)
{
    public static Demand Everything { get; } = new(Records: true, Atlas: true, Climates: true);

    /// <summary>A fit's statistics other than AIC, and its notes, covariance and textbook errors.</summary>
    public bool Statistics => Records;

    /// <summary>A sample's lower and upper quartiles, and its count of distinct values.</summary>
    public bool ExactDescription => Records;

    /// <summary>The histogram, quantile bins and monthly means of a whole series.</summary>
    public bool Histograms => Records;

    public bool SectorHistograms => Climates;

    public bool NestedTests => Records;

    /// <summary>The energy figures under each model.</summary>
    public bool ModelEnergy => Records;

    /// <summary>Any figure of a group other than its counts, its histogram and its warnings.</summary>
    public bool GroupDetails => Atlas;

    /// <summary>The files that can be written from such results.</summary>
    public Outputs Possible => Records ? Outputs.All : (Atlas ? Outputs.Nc : 0) | (Climates ? Outputs.Tab : 0);

    /// <summary>That of some files, and of the terminal's digest, which shows the key figures of whole series.</summary>
    public static Demand For(Outputs files) => (files & ~(Outputs.Nc | Outputs.Tab)) != 0
        ? Everything
        : new(Records: false, Atlas: files.HasFlag(Outputs.Nc), Climates: files.HasFlag(Outputs.Tab));
}
