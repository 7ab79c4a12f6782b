using System.Runtime.Intrinsics;

namespace GpuFit.Readers;

/// <summary>Tells the western half of directions that run from -180 to 180 from negative codes for no reading.</summary>
internal static class SignedDirections
{
    /// <summary>No file has this many codes.</summary>
    private const int FewestValues = 4;

    /// <summary>Leaves each direction in [0, 360), or NaN.</summary>
    public static void Resolve(Span<float> directions)
    {
        directions = directions[TurnNorthToZero(directions)..];
        List<float> negatives = [];
        int nines = 0, nearNines = 0;
        foreach (float direction in directions)
        {
            if (!(direction < 0))
                continue;
            if (IsNines(direction))
                nines++;
            else if (negatives.Count < FewestValues && !negatives.Contains(direction))
                negatives.Add(direction);
            nearNines += direction is >= -104 and <= -94 && !IsNines(direction) ? 1 : 0;
        }
        // As a bearing, -99 would be far rarer than the ten degrees around it.
        bool signed = negatives.Count == FewestValues, ninesAreCode = nines * 2 > nearNines;
        foreach (ref float direction in directions)
        {
            if (direction < 0)
                direction = signed && !(ninesAreCode && IsNines(direction)) ? (direction + 360) % 360 : float.NaN;
            else if (direction == 360)
                direction = 0;
        }
    }

    // Four at a time, until any is negative. Returns how many were done.
    private static unsafe int TurnNorthToZero(Span<float> directions)
    {
        int at = 0;
        fixed (float* first = directions)
        {
            for (; at + 4 <= directions.Length; at += 4)
            {
                Vector128<float> next = Vector128.Load(first + at);
                if (Vector128.LessThanAny(next, Vector128<float>.Zero))
                    break;
                Vector128.AndNot(next, Vector128.Equals(next, Vector128.Create(360f))).Store(first + at);
            }
        }
        return at;
    }

    private static bool IsNines(float direction) => direction is -99 or -99.9f or -99.99f;
}
