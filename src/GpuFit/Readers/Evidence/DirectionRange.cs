namespace GpuFit.Readers;

/// <summary>How much is known of what a file's directions mean.</summary>
internal enum Vane
{
    /// <summary>They are from components or points of the compass, or a format describes them.</summary>
    Understood,
    InDegrees,
    InUnstatedUnit,

    /// <summary>In degrees, of where the wind blows to.</summary>
    Downwind,
}

/// <summary>Judges a file's directions by their values, since few files say that they are not plain degrees.</summary>
internal static class DirectionRange
{
    private const int Tens = 36;

    /// <summary>WMO's code for a variable wind, in tens of degrees.</summary>
    private const float Variable = 99;

    /// <summary>Fewer may well all lie within 36 degrees of north.</summary>
    private const int FewestReadings = 100;
    private const int FewestValues = 6;

    /// <summary>Leaves degrees or NaN, and says what it changed.</summary>
    public static void Check(Span<float> directions, Vane vane, List<Warning> warnings)
    {
        if (vane == Vane.Understood)
            return;
        if (((vane == Vane.InUnstatedUnit ? Rescale(directions) : null) ?? DropVariable(directions)) is { } change)
            warnings.Add(WarningCode.DirectionsAssumed, change);
    }

    private static string? Rescale(Span<float> directions)
    {
        HashSet<float>? values = null;
        int count = 0;
        foreach (float direction in directions)
        {
            if (direction > Tens && direction != Variable)
                return null;
            count += direction >= 0 ? 1 : 0;
            if (direction is >= 0 and <= Tens)
                (values ??= []).Add(direction);
        }
        if (count < FewestReadings || !(values?.Count >= FewestValues))
            return null;
        float highest = values.Max();
        bool areWhole = values.All(float.IsInteger);
        bool areTens = areWhole && highest >= Tens - 2, areRadians = !areWhole && highest is > 3 and < 6.3f;
        if (!areWhole && !areRadians)
            return null;
        foreach (ref float direction in directions)
        {
            direction = areRadians && Math.Abs(direction) < 6.3f ? float.RadiansToDegrees(direction)
                : areTens && direction <= Tens && (direction > 0 || (direction == 0 && highest < Tens)) ? direction * 10
                : float.NaN;
        }
        return $"Its directions reach only {Words.Measure(highest)}, so they were " + (areTens ? "read as tens of degrees."
            : areRadians ? "read as radians."
            : "not used: they may number the points of a compass. Convert them to degrees.");
    }

    /// <summary>In steps of ten degrees with a whole share of north at 360, a 0 stands for a calm or variable wind.</summary>
    private static string? DropVariable(Span<float> directions)
    {
        int zeros = 0, norths = 0, neighbours = 0;
        foreach (float direction in directions)
        {
            if (direction % 10 > 0)
                return null;
            zeros += direction == 0 ? 1 : 0;
            norths += direction == 360 ? 1 : 0;
            neighbours += direction is 10 or 350 ? 1 : 0;
        }
        // Rounding to the nearest ten would give 0 and 360 half of a neighbour's share each.
        if (zeros < 10 || norths < 10 || norths * 8 < neighbours * 3 || (zeros + norths) * 4 < neighbours * 3)
            return null;
        directions.Replace(0, float.NaN);
        return $"It writes north as 360, so {Words.Count(zeros, "direction")} of 0 were taken for calm or variable.";
    }
}
