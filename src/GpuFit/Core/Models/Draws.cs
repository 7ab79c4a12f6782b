using MathNet.Numerics.Random;

namespace GpuFit.Core.Models;

/// <summary>Seeded samples from a distribution.</summary>
internal static class Draws
{
    /// <summary>The generator that begins at a replicate, so that draws do not depend on which thread makes them, or when.</summary>
    public static Random Source(int seed, int size, int replicate)
    {
        // SplitMix64's finaliser mixes the study's keys. Adding the replicate afterwards keeps its streams distinct.
        ulong key = ((ulong)(uint)seed << 32 | (uint)size) + 0x9E3779B97F4A7C15;
        key = (key ^ key >> 30) * 0xBF58476D1CE4E5B9;
        key = (key ^ key >> 27) * 0x94D049BB133111EB;
        return new Xoshiro256StarStar(unchecked((int)(key >> 32) + replicate), threadSafe: false);
    }

    public static void Fill(double[] draws, Distribution distribution, Random random, double? rounding = null)
    {
        distribution.Model.Family.Draw(distribution.Values, draws, random);
        if (rounding is not { } step)
            return;

        // Dividing by 10 gives the double nearest 0.3, where multiplying by 0.1 does not. Adding 0 turns -0 into 0.
        double inverse = 1 / step;
        foreach (ref double draw in draws.AsSpan())
            draw = (step < 1 ? Math.Round(draw * inverse) / inverse : Math.Round(draw / step) * step) + 0;
    }
}
