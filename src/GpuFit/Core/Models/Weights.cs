using GpuFit.Kernels;
using static System.FormattableString;

namespace GpuFit.Core.Models;

/// <summary>
/// The weights of a mixture, of which the last is the rest. Those of three parts lie in a triangle, and a search needs a box. So the
/// second is searched as if the first were at its least, and is then squeezed into the room that the first leaves.
/// </summary>
internal static class Weights
{
    public const double Least = 0.01;

    private const double MostOfTwo = 0.99, MostOfThree = 0.98, Room = MostOfThree - Least;

    public static Parameter[] Declare(int parts) => parts == 2
        ? [new("weight", Parameter.Domain.Share, _ => Axis.Logit(Least, MostOfTwo).Usually(0.1, 0.9))]
        :
        [
            new("weight1", Parameter.Domain.Share, _ => Axis.Logit(Least, MostOfThree).Usually(0.1, 0.6)),
            new("weight2", Parameter.Domain.Share, _ => Axis.Logit(Least, MostOfThree).Usually(0.2, 0.8)) { IsSecondWeight = true },
        ];

    /// <summary>The second weight, from the value that is searched, with its slopes in that value and in the first weight.</summary>
    public static T Squeeze<T>(T searched, T first, out T inSearched, out T inFirst)
        where T : struct, IReal<T>
    {
        inSearched = (MostOfThree - first) / Room;
        inFirst = (Least - searched) / Room;
        return Least + (searched - Least) * inSearched;
    }

    public static double Stretch(double second, double first) =>
        first < MostOfThree ? Least + (second - Least) * Room / (MostOfThree - first) : 0.5;

    /// <summary>One of two weights, with the range that is left to it if the other is held. Null for any other parameter.</summary>
    public static Parameter? NarrowBesideHeld(Family family, int slot, IReadOnlyDictionary<string, double>? held)
    {
        if (FindPartner(family, slot) is not { } partner || held is null || !held.TryGetValue(partner, out double other))
            return null;
        double most = Math.Max(MostOfTwo - other, Least);
        return new(family.Parameters[slot].Name, Parameter.Domain.Share, _ => Axis.Logit(Least, most).Usually(0.1 * most, 0.9 * most));
    }

    /// <summary>Throws if the weights among some values, by name, leave nothing for the other parts.</summary>
    public static void Check(Family family, IReadOnlyDictionary<string, double> values, string model)
    {
        for (int slot = 0; slot < family.Parameters.Count; slot++)
        {
            string name = family.Parameters[slot].Name;
            if (FindPartner(family, slot) is not { } partner || !values.TryGetValue(name, out double weight))
                continue;
            if (values.TryGetValue(partner, out double other) && weight + other >= 1)
                throw new ArgumentException($"{model}: {name} and {partner} must add up to less than 1. The third part has the rest.");
            if (!values.ContainsKey(partner) && weight >= MostOfThree)
                throw new ArgumentException(Invariant($"{model}: {name} must be below {MostOfThree}, to leave 1% for each other part."));
        }
    }

    private static string? FindPartner(Family family, int slot)
    {
        IReadOnlyList<Parameter> parameters = family.Parameters;
        if (parameters[slot].IsSecondWeight)
            return parameters[slot - 1].Name;
        return slot + 1 < parameters.Count && parameters[slot + 1].IsSecondWeight ? parameters[slot + 1].Name : null;
    }
}
