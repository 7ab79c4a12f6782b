using GpuFit.Writers.Figures;

namespace GpuFit.Writers;

/// <summary>Which energy figures a table or chart of groups shows, and what a reader must know of them.</summary>
internal sealed class GroupBasis(SeriesResult whole, Grouping by)
{
    // A bootstrap's intervals are of the plain figures.
    private readonly bool isYearRound = by == Grouping.Year && whole is { YearRound: not null, Bootstrap: null };

    public string Note =>
        isYearRound ? "Speed, power and energy are year-round, but where * marks a lack of some months."
        : whole.Weighted is not null ? "Shares, A and k are weighted year-round. Speed, power and energy count each reading once."
        : "Speed, power and energy count each reading once.";

    public EnergyEstimate Energy(SeriesResult group) => isYearRound ? EnergyEstimate.Headline(group) : EnergyEstimate.Observed(group);

    public string Name(SeriesResult group) => isYearRound && group.YearRound is null ? group.Group + "*" : group.Group;
}
