using GpuFit.Core.Fitting;

namespace GpuFit.Core.Uncertainty;

/// <summary>Profile-likelihood intervals. The walks to every end, on every sample, take their steps together as one batch.</summary>
internal static class Profiles
{
    private const int MostPeaksSeen = 8, MostRivals = 2;

    /// <summary>For each estimate, an interval for each parameter that was searched, and null for the others.</summary>
    /// <param name="estimates">Usable fits of one model.</param>
    /// <param name="fitter">One whose batch has their samples.</param>
    public static List<Dictionary<string, ProfileInterval?>> Find(List<Estimate> estimates, Fitter fitter)
    {
        List<Ends[]> ends = estimates.ConvertAll(ListEnds);
        List<ProfileWalk> walks = [.. ends.SelectMany(ofEstimate => ofEstimate).SelectMany(both => new[] { both.Low, both.High })];
        while (walks.Count > 0)
        {
            Finish(walks, fitter);
            walks = Starts.AreSeveral(estimates[0].Space.Model) ? MoveToHigherPeaks(walks, fitter) : [];
        }
        return [.. estimates.Zip(ends, Name)];
    }

    private static void Finish(List<ProfileWalk> walks, Fitter fitter)
    {
        List<ProfileWalk> going = walks.FindAll(walk => !walk.IsDone);
        while (going.Count > 0)
        {
            Estimate[] fits = fitter.FitFrom([.. going.ConvertAll(walk => walk.Offer())]);
            for (int i = 0; i < fits.Length; i++)
                going[i].Take(fits[i]);
            going.RemoveAll(walk => walk.IsDone);
        }
    }

    // A walk keeps to one peak, and another may be higher where it ends. So the full search is run there. Gives the walks that go on.
    private static List<ProfileWalk> MoveToHigherPeaks(List<ProfileWalk> walks, Fitter fitter)
    {
        List<ProfileWalk> moved = [];
        foreach (IGrouping<int, ProfileWalk> ofParameter in walks.Where(walk => walk.End is not null).GroupBy(walk => walk.Slot))
        {
            List<ProfileWalk> ended = [.. ofParameter];
            MultiStart[] surveys = fitter.Survey(ended.ConvertAll(walk => walk.Hold()));
            Estimate[] rivals = fitter.FitFrom([.. surveys.Zip(ended, ChooseRivals)]);
            for (int i = 0; i < rivals.Length; i++)
            {
                if (rivals[i].Parameters is { } parameters && ended[i].KeepsLabels(parameters) && ended[i].MoveTo(rivals[i]))
                    moved.Add(ended[i]);
            }
        }
        return moved;
    }

    private static MultiStart ChooseRivals(MultiStart survey, ProfileWalk walk)
    {
        SearchSpace space = survey.Space;
        IEnumerable<double[]> best = survey.Contenders.Take(1).Select(run => space.Parameters(run.Best.Point));
        IEnumerable<double[]> peaks = best.Concat(survey.RunnersUp(MostPeaksSeen)).Where(walk.KeepsLabels);
        return new(space, [.. peaks.Take(MostRivals).Select(peak => space.Locate(peak))]);
    }

    private static Ends[] ListEnds(Estimate estimate)
    {
        var ends = new Ends[estimate.Space.Slots.Length];
        for (int i = 0; i < ends.Length; i++)
            ends[i] = new(new(estimate, new(estimate, i, side: -1)), new(estimate, new(estimate, i, side: 1)));
        return ends;
    }

    private static Dictionary<string, ProfileInterval?> Name(Estimate estimate, Ends[] ends)
    {
        Model model = estimate.Space.Model;
        Dictionary<string, ProfileInterval?> intervals = [];
        foreach (string name in model.ParameterNames)
        {
            int i = Array.IndexOf(estimate.Space.Slots, model.SlotOf(name));
            intervals[name] = i < 0 ? null : new(ends[i].Low.End, ends[i].High.End);
        }
        return intervals;
    }

    private sealed record Ends(ProfileWalk Low, ProfileWalk High);
}
