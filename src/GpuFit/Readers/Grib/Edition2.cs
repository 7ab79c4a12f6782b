namespace GpuFit.Readers;

/// <summary>A message of GRIB edition 2: numbered sections, each of which holds for every later field until it is repeated.</summary>
internal static class Edition2
{
    private const int Identification = 1, LocalUse = 2, GridDefinition = 3, ProductDefinition = 4, Representation = 5, BitmapSection = 6,
        DataSection = 7;

    private const int SectionHead = 5, NewBitmap = 0, EarlierBitmap = 254, NoBitmap = 255;

    private const int Ecmwf = 98;

    /// <summary>Reads the message at a position, and returns its end.</summary>
    public static long Read(GribScanner scanner, long start)
    {
        Octets indicator = scanner.At(start, 16);
        int discipline = indicator[7];
        long end = indicator.Unsigned(9, 2) == 0 ? start + indicator.Unsigned(11, 6) : long.MaxValue, position = start + 16;
        scanner.CheckEnd(end, position);

        // Where the last section of each number began.
        Span<long> starts = stackalloc long[DataSection + 1];
        long lastBitmap = 0;
        int number = 0;
        while (position < end - 4)
        {
            long here = position;
            Octets section = scanner.Section(ref position, lengthOctets: 4);
            bool follows = section[5] == number + 1
                || (number, section[5]) is (Identification, GridDefinition) or (DataSection, >= LocalUse and <= ProductDefinition);
            number = section[5];
            if (!follows || number > DataSection || position > end - 4)
                throw new InvalidDataException("its sections are out of order");
            starts[number] = here;
            if (number == BitmapSection && section[6] == NewBitmap)
                lastBitmap = here;
            if (number == DataSection && Product(scanner, starts, discipline) is { } wind)
                scanner.Add(Field(scanner, starts, wind, lastBitmap, dataBytes: position - here - SectionHead));
        }
        return number == DataSection ? end : throw new InvalidDataException("it ends without data");
    }

    private static Octets Section(GribScanner scanner, long start) => scanner.Section(ref start, lengthOctets: 4);

    /// <summary>Null for all but a wind that is read, and the scanner is told why.</summary>
    private static GribProduct? Product(GribScanner scanner, ReadOnlySpan<long> starts, int discipline)
    {
        Octets section = Section(scanner, starts[ProductDefinition]);
        (int category, int parameter) = (section[10], section[11]);
        bool isMomentum = (discipline, category) == (0, 2);
        if (!isMomentum || parameter > 3)
        {
            return scanner.PassOver(
                isMomentum && parameter is >= 21 and <= 24 ? GribScanner.Gusts : "parameter {0}.{1}.{2}", discipline, category, parameter);
        }
        if (Statistics(section) is not var (isMean, member))
            return scanner.PassOver(GribScanner.Statistic);
        if (Level(section) is not var (surface, level))
            return scanner.PassOver(GribScanner.OtherLevel, section[23]);

        (int unit, long steps) = (section[18], section.Signed(19, 4));
        Octets identification = Section(scanner, starts[Identification]);
        long reference = GribTime.Date((int)identification.Unsigned(13, 2), identification, monthOctet: 15) + identification[19];
        bool hasEcmwfSection = identification.Unsigned(6, 2) == Ecmwf && starts[LocalUse] > 0;
        GribQuantity quantity = parameter switch
        {
            0 => GribQuantity.Direction,
            1 => GribQuantity.Speed,
            2 => GribQuantity.Eastward,
            _ => GribQuantity.Northward,
        };
        return new(quantity, surface, level)
        {
            IsMean = isMean,
            IsProvisional = hasEcmwfSection && Era5Versions.IsProvisional(Section(scanner, starts[LocalUse]), firstOctet: 13),
            Member = member,
            ReferenceTime = reference,
            Time = GribTime.After(reference, steps, unit, edition: 2),
        };
    }

    /// <summary>Null for a maximum, a spread, an error and the like (code tables 4.0, 4.3, 4.7 and 4.10).</summary>
    private static (bool IsMean, int Member)? Statistics(Octets section)
    {
        long template = section.Unsigned(8, 2);
        if (template is not (0 or 1 or 2 or 8 or 11 or 12 or 60) || section[12] is 5 or 6 or 7 or 18 or 20 or 21)
            return null;
        bool isOfEnsemble = template is 2 or 12;
        if (isOfEnsemble && section[35] is not (0 or 1 or 6))
            return null;

        // The octet that counts the periods over which it was processed. Each period then has 12, of which the first says how.
        int periods = template switch { 8 => 42, 11 => 45, 12 => 44, _ => 0 };
        for (int period = 0; periods > 0 && period < section[periods]; period++)
        {
            if (section[periods + 5 + 12 * period] != 0)
                return null;
        }
        return (isOfEnsemble || periods > 0, template is 1 or 11 or 60 ? section[36] : 0);
    }

    // Code table 4.5. A layer is read only between two model levels, and goes by the first.
    private static (GribSurface, double)? Level(Octets section)
    {
        static double? Value(Octets section, int first) => section.IsMissing(first + 1, 4) ? null
            : section.Unsigned(first + 1, 4) / Math.Pow(10, section.IsMissing(first, 1) ? 0 : section.Signed(first, 1));
        double? value = Value(section, 24);
        bool isLayer = section[29] != 255 && Value(section, 30) is { } second && second != value;
        return (section[23], value, isLayer) switch
        {
            (1, _, false) => (GribSurface.Ground, 0),
            (100, { } pascals, false) => (GribSurface.Pressure, pascals / 100),
            (103, { } metres, false) => (GribSurface.Height, metres),
            (105 or 150, { } number, _) => (GribSurface.ModelLevel, number),
            _ => null,
        };
    }

    private static GribField Field(GribScanner scanner, ReadOnlySpan<long> starts, GribProduct product, long lastBitmap, long dataBytes)
    {
        (GribGrid grid, GribScanning scanning) = Grid(Section(scanner, starts[GridDefinition]));
        long bitmap = Section(scanner, starts[BitmapSection])[6] switch
        {
            NoBitmap => 0,
            NewBitmap or EarlierBitmap when lastBitmap > 0 && 8 * (Section(scanner, lastBitmap).Unsigned(1, 4) - 6) >= grid.Points =>
                lastBitmap + 6,
            _ => throw new InvalidDataException("its bitmap is absent or too short"),
        };
        Octets section = Section(scanner, starts[Representation]);
        long template = section.Unsigned(10, 2), count = section.Unsigned(6, 4);
        if (template != 0)
            throw GribRefusals.Packing(PackingName(template));
        var values = new PackedField(starts[DataSection] + SectionHead, bitmap, section.IeeeSingle(12), (short)section.Signed(16, 2),
            (short)section.Signed(18, 2), (byte)section[20], scanning);
        values.Check(scanner.File, grid.Points, 8 * dataBytes, count);
        return new(product, grid, values);
    }

    // Code table 5.0.
    private static string PackingName(long template) => template switch
    {
        2 or 3 => "complex",
        4 => "IEEE",
        40 or 40000 => "JPEG 2000",
        41 or 40010 => "PNG",
        42 => "CCSDS",
        50001 or 50002 => "second-order",
        _ => $"template 5.{template}'s",
    };

    // Code table 3.1, and templates 3.0 and 3.40.
    private static (GribGrid, GribScanning) Grid(Octets section)
    {
        const int Regular = 0, Gaussian = 40, Staggered = 0x0F;
        long template = section.Unsigned(13, 2);
        if (template is not (Regular or Gaussian))
            throw OtherGrid(template);
        if (section.IsMissing(31, 4) || section.IsMissing(35, 4))
            throw GribRefusals.ReducedGrid();
        if ((section[72] & Staggered) != 0)
            throw GribRefusals.ProjectedGrid("a staggered grid");

        bool hasOwnUnit = section.Unsigned(39, 4) != 0 && !section.IsMissing(39, 4) && !section.IsMissing(43, 4);
        double perDegree = hasOwnUnit ? (double)section.Unsigned(43, 4) / section.Unsigned(39, 4) : 1e6;
        GribGrid.Corner Corner(Octets octets, int at) => new(octets.Signed(at, 4) / perDegree, octets.Signed(at + 4, 4) / perDegree);
        var scanning = (GribScanning)section[72];
        long? gaussianRows = template == Gaussian ? section.Unsigned(68, 4) : null;
        var grid = GribGrid.Of(section.Unsigned(35, 4), section.Unsigned(31, 4), Corner(section, 47), Corner(section, 56), scanning,
            gaussianRows);
        return grid.Points == section.Unsigned(7, 4) ? (grid, scanning) : throw new InvalidDataException("its grid has two sizes");
    }

    private static InputException OtherGrid(long template) => template switch
    {
        >= 50 and <= 53 => GribRefusals.SphericalHarmonics(),
        101 => GribRefusals.UndescribedGrid("an unstructured grid"),
        1 or 3 or 41 or 43 => GribRefusals.ProjectedGrid("a rotated grid"),
        10 or 12 => GribRefusals.ProjectedGrid("a Mercator grid"),
        20 => GribRefusals.ProjectedGrid("a polar stereographic grid"),
        30 => GribRefusals.ProjectedGrid("a Lambert conformal grid"),
        _ => GribRefusals.ProjectedGrid($"a grid of template 3.{template}"),
    };
}
