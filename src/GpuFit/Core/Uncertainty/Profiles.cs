using GpuFit.Core.Fitting;

namespace GpuFit.Core.Uncertainty;

/// <summary>Profile-likelihood intervals. The walks to every end, on every sample, take their steps together as one batch.</summary>
internal static class Profiles
{
    /// <summary>For each estimate, an interval for each parameter that was searched, and null for the others.</summary>
    /// <param name="estimates">Usable fits of one model.</param>
    /// <param name="fitter">One whose batch has their samples.</param>
    public static List<Dictionary<string, ProfileInterval?>> Find(List<Estimate> estimates, Fitter fitter)
    {
        List<Ends[]> ends = estimates.ConvertAll(ListEnds);
        List<ProfileWalk> walks = [.. ends.SelectMany(ofEstimate => ofEstimate).SelectMany(both => new[] { both.Low, both.High })];
        while ((walks = walks.FindAll(walk => !walk.IsDone)).Count > 0)
        {
            Estimate[] fits = fitter.FitFrom([.. walks.ConvertAll(walk => walk.Offer())]);
            for (int i = 0; i < fits.Length; i++)
                walks[i].Take(fits[i]);
        }
        return [.. estimates.Zip(ends, Name)];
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
