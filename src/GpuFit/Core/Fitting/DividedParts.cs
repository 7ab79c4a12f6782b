using GpuFit.Core.Models;

namespace GpuFit.Core.Fitting;

/// <summary>Starts for a mixture of three: a fit of two, with one of its parts divided between itself and the third.</summary>
internal static class DividedParts
{
    // The new part's share of the old one's weight; then the place and spread of the new part and of what stays, in the old one's widths.
    private static readonly (double Share, double Place, double Spread, double PlaceOfRest, double SpreadOfRest)[] Ways =
    [
        (0.35, -0.7, 0.6, 0.4, 0.9),
        (0.35, 0.7, 0.8, -0.4, 0.8),
        (0.25, 0, 0.45, 0, 1.15),
        (0.15, 0.3, 1.7, 0, 0.9),
    ];

    /// <param name="mixture">The mixture of three.</param>
    /// <param name="part">The part to add.</param>
    /// <param name="pair">The parameters of the mixture of the other two.</param>
    /// <param name="extent">That of the readings.</param>
    public static List<double[]> List(MixtureFamily mixture, int part, double[] pair, Extent extent)
    {
        List<double[]> starts = [];
        List<MixtureFamily.Share> others = mixture.ListOthers(part, pair);
        for (int divided = 0; divided < others.Count; divided++)
        {
            Family family = mixture.Baselines[divided < part ? divided : divided + 1];
            (double weight, double[] own) = others[divided];
            double median = family.Quantile(own, Math.Log(2));
            double width = (family.Quantile(own, Hazards.OfCdf(0.75)) - family.Quantile(own, Hazards.OfCdf(0.25))) / 1.349;

            // No part's mean may lie below the readings.
            double[] Guess(Family of, double place, double spread) =>
                of.Guesses(extent, Math.Max(median + place * width, extent.Min + 0.2 * width), spread * width)[0];
            foreach ((double share, double place, double spread, double placeOfRest, double spreadOfRest) in Ways)
            {
                List<MixtureFamily.Share> changed = [.. others];
                changed[divided] = new((1 - share) * weight, Guess(family, placeOfRest, spreadOfRest));
                starts.Add(mixture.Insert(changed, part, new(share * weight, Guess(mixture.Baselines[part], place, spread))));
            }
        }
        return starts;
    }
}
