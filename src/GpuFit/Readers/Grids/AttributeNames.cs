using System.Globalization;

namespace GpuFit.Readers;

/// <summary>The attributes that are read. Files spell them in any letter case, and may write their numbers as text.</summary>
internal static class AttributeNames
{
    /// <summary>What writers outside the CF conventions call a scale factor and an offset.</summary>
    public static readonly string[] OtherScales = ["scale", "slope", "scaling_factor"], OtherOffsets = ["offset", "intercept"];

    /// <summary>Those of a whole file that say what it is of.</summary>
    private static readonly string[] Titles = ["title", "type", "realm", "modeling_realm"];

    private static readonly string[] Numeric =
        ["_FillValue", "missing_value", "scale_factor", "add_offset", .. OtherScales, .. OtherOffsets];

    private static readonly string[] Others =
    [
        "units", "standard_name", "long_name", "description", "calendar", "axis", "positive", "coordinates", "cell_methods", "stagger",
        "valid_range", "valid_min", "valid_max", "_Unsigned", "cf_role", "sample_dimension", "instance_dimension", "GRIB_uvRelativeToGrid",
    ];

    private static readonly Dictionary<string, string> ByKey = new(Numeric.Concat(Others).Concat(Titles).ToDictionary(KeyOf))
    {
        ["unit"] = "units",
        ["missingvalues"] = "missing_value",
        ["calendartype"] = "calendar",
    };

    /// <summary>Keeps an attribute that is read under its usual name. One that is spelled so outranks the rest.</summary>
    public static void Keep(Dictionary<string, object> attributes, string written, Func<object?> read)
    {
        if (ByKey.TryGetValue(KeyOf(written), out string? name) && (name == written || !attributes.ContainsKey(name))
            && read() is { } value)
            attributes[name] = value is string text && Numeric.Contains(name) ? NumbersIn(text) ?? value : value;
    }

    public static IEnumerable<string> TitlesIn(Dictionary<string, object> attributes) =>
        Titles.Select(name => attributes.GetValueOrDefault(name)).OfType<string>();

    private static string KeyOf(string name) => name.Replace("_", "").Replace(" ", "").ToLowerInvariant();

    /// <summary>As in "0.1", "-999.f" or "99, 999". A comma without a space may be decimal, and is not read.</summary>
    private static double[]? NumbersIn(string text)
    {
        List<double> numbers = [];
        foreach (string word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (!double.TryParse(word.TrimEnd(',', 'f'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
                return null;
            numbers.Add(number);
        }
        return [.. numbers];
    }
}
