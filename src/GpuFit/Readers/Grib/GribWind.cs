namespace GpuFit.Readers;

/// <summary>The fields of one wind: its components, speed and direction on one grid, at one height or on one kind of level.</summary>
internal sealed class GribWind(GribWind.Key key)
{
    private readonly List<Entry> entries = [];

    public GribGrid Grid => key.Grid;

    /// <summary>The name of the dimension of its levels, if it has any.</summary>
    public string? LevelName => key.Surface switch
    {
        GribSurface.Pressure => "pressure_level",
        GribSurface.ModelLevel => "model_level",
        _ => null,
    };

    public bool IsMean => key.IsMean;

    public IEnumerable<GribQuantity> Quantities => Enum.GetValues<GribQuantity>().Where(Has);

    public void Add(in GribProduct product, in PackedField values) =>
        entries.Add(new(product.Time, product.ReferenceTime, product.Level, (ushort)product.Member, product.IsProvisional,
            product.Quantity, values));

    public double[] Times() => Sorted(entries.Select(entry => (double)entry.Time));

    public double[] Members() => Sorted(entries.Select(entry => (double)entry.Member));

    /// <summary>Where it has both components, only the levels that have both.</summary>
    public double[] Levels()
    {
        IEnumerable<double> Of(GribQuantity quantity) => entries.Where(entry => entry.Quantity == quantity).Select(entry => entry.Level);
        double[] shared = Sorted(Of(GribQuantity.Eastward).Intersect(Of(GribQuantity.Northward)));
        return shared.Length > 0 ? shared : Sorted(entries.Select(entry => entry.Level));
    }

    /// <summary>As in the Climate Data Store's NetCDF files, such as u10, si10 and v, so that the two kinds of file join.</summary>
    public string NameOf(GribQuantity quantity)
    {
        string stem = quantity switch
        {
            GribQuantity.Eastward => "u",
            GribQuantity.Northward => "v",
            GribQuantity.Speed => key.Surface == GribSurface.Height ? "si" : "ws",
            _ => "wdir",
        };
        string level = key.Surface switch
        {
            GribSurface.Height => Words.Measure(key.Height) + (key.Height is >= 10 and <= 500 ? "" : "m"),
            GribSurface.Ground => "_surface",
            GribSurface.ModelLevel => "_model",
            _ => "",
        };
        return $"{stem}{level}{(IsMean ? "_mean" : "")}";
    }

    /// <summary>
    /// A quantity's fields by time, member and level, where the default value is a gap. Of several for one time, a final one is
    /// kept before a provisional one, then the latest forecast or analysis, and of those the first in the file.
    /// </summary>
    public PackedField[] Arrange(GribQuantity quantity, double[] times, double[] members, double[] levels, List<Warning> warnings)
    {
        const int MostGapsAField = 100, AlwaysAllowed = 100_000;
        long slots = (long)times.Length * members.Length * levels.Length;
        if (slots > (long)MostGapsAField * entries.Count + AlwaysAllowed)
        {
            throw new InputException(
                "Its members and levels have hardly a time in common. Split it: grib_copy in.grib '[number]_[level].grib'");
        }
        var fields = new PackedField[slots];
        long[] references = new long[slots];
        bool[] provisional = new bool[slots];
        (long repeats, long firstRepeat) = (0, long.MaxValue);
        foreach (Entry entry in entries)
        {
            int level = Array.BinarySearch(levels, entry.Level);
            if (entry.Quantity != quantity || level < 0)
                continue;
            int slot = (Array.BinarySearch(times, entry.Time) * members.Length + Array.BinarySearch(members, entry.Member)) * levels.Length
                + level;
            bool isTaken = fields[slot] != default;
            if (isTaken)
                (repeats, firstRepeat) = (repeats + 1, Math.Min(firstRepeat, entry.Time));
            bool isBetter = entry.IsProvisional == provisional[slot] ? entry.ReferenceTime > references[slot] : provisional[slot];
            if (isTaken && !isBetter)
                continue;
            fields[slot] = entry.Values;
            references[slot] = entry.ReferenceTime;
            provisional[slot] = entry.IsProvisional;
        }
        if (repeats > 0)
        {
            string rule = entries.Exists(entry => entry.IsProvisional)
                ? "Final fields (expver 1) were kept before provisional ones (expver 5), then the latest forecast"
                : "The latest forecast was kept";
            warnings.Add(WarningCode.RepeatedFields, $"Left out {Words.Count(repeats, "field")} of {NameOf(quantity)} whose time another " +
                $"has too, first at {Words.Time(firstRepeat)}. {rule}, or else the first in the file.");
        }
        return fields;
    }

    /// <summary>The times at which a quantity has only provisional fields. Null if it has none.</summary>
    public HashSet<long>? FindProvisionalTimes(GribQuantity quantity)
    {
        if (!entries.Exists(entry => entry.IsProvisional))
            return null;
        List<Entry> own = entries.FindAll(entry => entry.Quantity == quantity);
        HashSet<long> times = [.. own.Select(entry => entry.Time)];
        times.ExceptWith(own.Where(entry => !entry.IsProvisional).Select(entry => entry.Time));
        return times;
    }

    private static double[] Sorted(IEnumerable<double> values) => [.. values.Distinct().Order()];

    private bool Has(GribQuantity quantity) => entries.Exists(entry => entry.Quantity == quantity);

    /// <summary>What all its fields share. The height is 0 on other surfaces.</summary>
    internal readonly record struct Key(GribGrid Grid, GribSurface Surface, double Height, bool IsMean)
    {
        public static Key Of(in GribField field) =>
            new(field.Grid, field.Product.Surface, field.Product.Surface == GribSurface.Height ? Math.Round(field.Product.Level, 2) : 0,
                field.Product.IsMean);
    }

    private readonly record struct Entry(
        long Time, long ReferenceTime, double Level, ushort Member, bool IsProvisional, GribQuantity Quantity, PackedField Values);
}
