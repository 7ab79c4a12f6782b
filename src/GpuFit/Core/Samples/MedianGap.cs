using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GpuFit.Core.Samples;

/// <summary>The weighted median of the gaps between sorted values, found a few bits at a time so that nothing is sorted.</summary>
internal static class MedianGap
{
    private const int DigitBits = 8;

    // Of many gaps, the first digit is the exponent of a float and four more bits, which leaves about one in fifty.
    private const int FirstDigitBits = 12, FewestForFirstDigit = 2000;

    /// <summary>The least gap at or below which lies half the weight. A gap weighs the count of the value below it.</summary>
    public static double Of(Ecdf readings)
    {
        ReadOnlySpan<double> values = readings.Values, below = readings.Below;
        double[] weights = ArrayPool<double>.Shared.Rent(2 * values.Length);
        Span<long> gaps = MemoryMarshal.Cast<double, long>(weights.AsSpan(values.Length, values.Length));
        double wanted = below[^2] / 2;
        int left = values.Length < FewestForFirstDigit || wanted == 0
            ? TakeAll(values, below, gaps, weights)
            : TakeFirstDigit(values, below, gaps, weights, ref wanted);
        long differing = 0;
        for (int i = 0; i < left; i++)
            differing |= gaps[i] ^ gaps[0];

        Span<double> byDigit = stackalloc double[1 << DigitBits];
        while (differing != 0 && wanted > 0)
        {
            int shift = Math.Max(64 - (int)long.LeadingZeroCount(differing) - DigitBits, 0), kept = 0;
            byDigit.Clear();
            for (int i = 0; i < left; i++)
                byDigit[(byte)(gaps[i] >> shift)] += weights[i];
            int digit = Pick(byDigit, ref wanted);

            differing = 0;
            for (int i = 0; i < left; i++)
            {
                if ((byte)(gaps[i] >> shift) != digit)
                    continue;
                (gaps[kept], weights[kept++]) = (gaps[i], weights[i]);
                differing |= gaps[i] ^ gaps[0];
            }
            left = kept;
        }
        double median = BitConverter.Int64BitsToDouble(gaps[0]);
        ArrayPool<double>.Shared.Return(weights);
        return median;
    }

    // Positive doubles are ordered as their bits are.
    private static long Bits(double gap) => BitConverter.DoubleToInt64Bits(gap);

    private static int TakeAll(ReadOnlySpan<double> values, ReadOnlySpan<double> below, Span<long> gaps, double[] weights)
    {
        for (int i = 0; i < values.Length - 1; i++)
            (gaps[i], weights[i]) = (Bits(values[i + 1] - values[i]), below[i + 1] - below[i]);
        return values.Length - 1;
    }

    // The gaps that share the median's first digit. The weight of those below comes off what is wanted.
    private static int TakeFirstDigit(
        ReadOnlySpan<double> values, ReadOnlySpan<double> below, Span<long> gaps, double[] weights, ref double wanted)
    {
        double[] rented = ArrayPool<double>.Shared.Rent(values.Length / 4 + 1);
        Span<short> digits = MemoryMarshal.Cast<double, short>(rented.AsSpan())[..(values.Length - 1)];
        Span<double> byDigit = stackalloc double[1 << FirstDigitBits];
        FindFirstDigits(values, digits);
        Weigh(digits, below, byDigit);
        short digit = (short)Pick(byDigit, ref wanted);

        int kept = 0;
        for (int i = 0; digits[i..].IndexOf(digit) is >= 0 and int skipped; i++, kept++)
        {
            i += skipped;
            (gaps[kept], weights[kept]) = (Bits(values[i + 1] - values[i]), below[i + 1] - below[i]);
        }
        ArrayPool<double>.Shared.Return(rented);
        return kept;
    }

    private static unsafe void FindFirstDigits(ReadOnlySpan<double> speeds, Span<short> digits)
    {
        const int Block = 8;
        fixed (double* values = speeds)
        fixed (short* digit = digits)
        {
            // The last block overlaps the one before it.
            for (nint next = 0; next < digits.Length; next += Block)
            {
                nint i = Math.Min(next, digits.Length - Block);
                Vector128.Narrow(FourDigits(values + i), FourDigits(values + i + 4)).Store(digit + i);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector128<int> FourDigits(double* values)
    {
        Vector128<double> lower = Vector128.Load(values + 1) - Vector128.Load(values);
        Vector128<double> upper = Vector128.Load(values + 3) - Vector128.Load(values + 2);
        return Vector128.Narrow(lower, upper).AsInt32() >> (31 - FirstDigitBits);
    }

    private static unsafe void Weigh(ReadOnlySpan<short> digits, ReadOnlySpan<double> ranks, Span<double> byDigit)
    {
        fixed (double* below = ranks)
        fixed (short* digit = digits)
        {
            for (nint i = 0; i < digits.Length; i++)
                byDigit[digit[i]] += below[i + 1] - below[i];
        }
    }

    // The digit at which the wanted weight is reached. What is still wanted of it is left.
    private static int Pick(ReadOnlySpan<double> byDigit, ref double wanted)
    {
        double left = wanted;
        int digit = 0;
        while (byDigit[digit] == 0)
            digit++;
        for (; byDigit[digit] < left; digit++)
            left -= byDigit[digit];
        wanted = left;
        return digit;
    }
}
