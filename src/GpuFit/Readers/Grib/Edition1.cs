namespace GpuFit.Readers;

/// <summary>A message of GRIB edition 1: sections for the product, the grid, a bitmap and the data of one field.</summary>
internal static class Edition1
{
    private const int Ncep = 7, Jma = 34, Ecmwf = 98;
    private const int HasGrid = 0x80, HasBitmap = 0x40;

    /// <summary>Reads the message at a position, and returns its end.</summary>
    public static long Read(GribScanner scanner, long start)
    {
        long length = scanner.At(start, 8).Unsigned(5, 3), position = start + 8;
        Octets definition = scanner.Section(ref position, lengthOctets: 3);
        GribProduct? product = Product(definition, scanner);
        (int flags, short decimalScale) = (definition[8], (short)definition.Signed(27, 2));

        long grid = (flags & HasGrid) == 0 ? 0 : Skip(scanner, ref position);
        long bitmap = (flags & HasBitmap) == 0 ? 0 : Skip(scanner, ref position);
        long data = position, dataLength = scanner.At(data, 3).Unsigned(1, 3);

        // Past 8 MB, ecCodes counts the length in units of 120 octets, and gives the data section the rest to subtract.
        if (length >= 0x800000 && dataLength < 120)
        {
            length = (length - 0x800000) * 120 - dataLength + 4;
            dataLength = start + length - 4 - data;
        }
        scanner.CheckEnd(start + length, data + dataLength);
        if (product is { } wind)
        {
            (GribGrid shape, GribScanning scanning) = grid == 0
                ? throw GribRefusals.UndescribedGrid("a grid that has only a number")
                : Grid(scanner.Section(ref grid, lengthOctets: 3));
            long bits = bitmap == 0 ? 0 : Bitmap(scanner, bitmap, shape);
            scanner.Add(new(wind, shape, Values(scanner, data, dataLength, shape, bits, decimalScale, scanning)));
        }
        return start + length;
    }

    private static long Skip(GribScanner scanner, ref long position)
    {
        long start = position;
        scanner.Section(ref position, lengthOctets: 3);
        return start;
    }

    /// <summary>Null for all but a wind that is read, and the scanner is told why.</summary>
    private static GribProduct? Product(Octets section, GribScanner scanner)
    {
        (int table, int centre, int parameter) = (section[4], section[5], section[9]);
        bool isEcmwf = centre == Ecmwf || section[26] == Ecmwf;
        if (Parameter(table, parameter, centre, isEcmwf) is not var (quantity, height))
            return scanner.PassOver(IsGust(table, parameter, isEcmwf) ? GribScanner.Gusts : "parameter {0} of table {1}", parameter, table);
        if ((height is { } fixedHeight ? (GribSurface.Height, fixedHeight) : Level(section)) is not var (surface, level))
            return scanner.PassOver(GribScanner.OtherLevel, section[10]);

        // Code table 5: an instant, or a mean of one kind or another.
        int range = section[21];
        if (range is not (0 or 1 or 10 or 3 or 113 or 123 or 130))
            return scanner.PassOver(GribScanner.Statistic);
        (Ensemble ensemble, int member) = isEcmwf ? EcmwfEnsemble(section) : (centre == Ncep ? NcepEnsemble(section) : Ensemble.Member, 0);
        if (ensemble == Ensemble.Statistic)
            return scanner.PassOver(GribScanner.Statistic);
        long reference = GribTime.Date(100 * (section[25] - 1) + section[13], section, monthOctet: 14);
        return new(quantity, surface, level)
        {
            IsMean = range is not (0 or 1 or 10) || ensemble == Ensemble.Mean,
            IsProvisional = isEcmwf && Era5Versions.IsProvisional(section, firstOctet: 46),
            Member = member,
            ReferenceTime = reference,
            Time = GribTime.After(reference, section.Unsigned(19, range == 10 ? 2 : 1), section[18], edition: 1),
        };
    }

    // Tables from 128 on are each centre's own. Those of JMA, NARR and HARMONIE keep the WMO's numbers for the wind.
    private static (GribQuantity, double? Height)? Parameter(int table, int parameter, int centre, bool isEcmwf) => parameter switch
    {
        >= 31 and <= 34 when table is < 128 or 253 || (centre, table) is (Jma, 200) or (Ncep, 131) => parameter switch
        {
            31 => (GribQuantity.Direction, null),
            32 => (GribQuantity.Speed, null),
            33 => (GribQuantity.Eastward, null),
            _ => (GribQuantity.Northward, null),
        },
        _ when !isEcmwf => null,
        _ => (table, parameter) switch
        {
            (128, 10) => (GribQuantity.Speed, null),
            (128, 131) => (GribQuantity.Eastward, null),
            (128, 132) => (GribQuantity.Northward, null),
            (128, 165) => (GribQuantity.Eastward, 10),
            (128, 166) => (GribQuantity.Northward, 10),
            (128, 207) => (GribQuantity.Speed, 10),
            (228, 246) => (GribQuantity.Eastward, 100),
            (228, 247) => (GribQuantity.Northward, 100),
            (228, 249) => (GribQuantity.Speed, 100),
            (228, 239) => (GribQuantity.Eastward, 200),
            (228, 240) => (GribQuantity.Northward, 200),
            (228, 241) => (GribQuantity.Speed, 200),
            _ => null,
        },
    };

    private static bool IsGust(int table, int parameter, bool isEcmwf) =>
        isEcmwf && (table, parameter) is (128, 49 or 123) or (228, 28 or 29);

    // Code table 3. A layer between two model levels goes by its top.
    private static (GribSurface, double)? Level(Octets section) => section[10] switch
    {
        1 => (GribSurface.Ground, 0),
        100 => (GribSurface.Pressure, section.Unsigned(11, 2)),
        105 => (GribSurface.Height, section.Unsigned(11, 2)),
        109 => (GribSurface.ModelLevel, section.Unsigned(11, 2)),
        110 => (GribSurface.ModelLevel, section[11]),
        _ => null,
    };

    // ECMWF's extension has its archive's type of data, and in most of its layouts a member's number.
    private static (Ensemble, int Member) EcmwfEnsemble(Octets section)
    {
        if (section.Length < 52 || section[41] == 0)
            return (Ensemble.Member, 0);
        Ensemble ensemble = section[43] switch
        {
            <= 6 or 9 or 10 or 11 or 21 or 31 or 34 or 45 or 60 or 75 => Ensemble.Member,
            14 or 17 or 20 or 43 or 47 or 80 or 86 => Ensemble.Mean,
            _ => Ensemble.Statistic,
        };
        return (ensemble, section[41] switch
        {
            1 or 17 or 18 or 26 or 27 or 28 or 30 or 31 or 36 or 37 or 40 or 49 or 50 => section[50],
            4 or 12 or 15 or 16 or 23 => (int)section.Unsigned(50, 2),
            _ => 0,
        });
    }

    private static Ensemble NcepEnsemble(Octets section) => section.Length < 45 || section[26] != 2 || section[41] != 1 ? Ensemble.Member
        : section[44] > 2 ? Ensemble.Statistic
        : section[42] > 3 ? Ensemble.Mean
        : Ensemble.Member;

    // Code table 6.
    private static (GribGrid, GribScanning) Grid(Octets section)
    {
        const int Regular = 0, Gaussian = 4;
        int type = section[6];
        if (type is not (Regular or Gaussian))
        {
            throw type is 50 or 60 or 70 or 80 ? GribRefusals.SphericalHarmonics() : GribRefusals.ProjectedGrid(type switch
            {
                1 => "a Mercator grid",
                3 or 13 => "a Lambert conformal grid",
                5 => "a polar stereographic grid",
                10 or 14 or 30 or 34 => "a rotated grid",
                _ => $"a grid of type {type}",
            });
        }
        if (section.IsMissing(7, 2) || section.IsMissing(9, 2))
            throw GribRefusals.ReducedGrid();
        static GribGrid.Corner Corner(Octets section, int first) => new(section.Signed(first, 3) / 1e3, section.Signed(first + 3, 3) / 1e3);
        var scanning = (GribScanning)(section[28] & 0xE0);
        long? gaussianRows = type == Gaussian ? section.Unsigned(26, 2) : null;
        (long columns, long rows) = (section.Unsigned(7, 2), section.Unsigned(9, 2));
        return (GribGrid.Of(rows, columns, Corner(section, 11), Corner(section, 18), scanning, gaussianRows), scanning);
    }

    private static long Bitmap(GribScanner scanner, long start, GribGrid grid)
    {
        const int Head = 6;
        Octets section = scanner.At(start, Head);
        if (section.Unsigned(5, 2) != 0 || 8 * (section.Unsigned(1, 3) - Head) < grid.Points)
            throw new InvalidDataException("its bitmap is absent or too short");
        return start + Head;
    }

    private static PackedField Values(
        GribScanner scanner, long start, long length, GribGrid grid, long bitmap, short decimalScale, GribScanning scanning)
    {
        const int Head = 11, Harmonics = 0x80, SecondOrder = 0x40, MoreFlags = 0x10;
        Octets section = scanner.At(start, Head);
        int flags = section[4];
        if ((flags & (Harmonics | SecondOrder | MoreFlags)) != 0)
            throw GribRefusals.Packing((flags & SecondOrder) != 0 ? "second-order" : "IEEE or matrix");
        var values = new PackedField(
            start + Head, bitmap, section.IbmSingle(7), (short)section.Signed(5, 2), decimalScale, (byte)section[11], scanning);

        // The section ends with up to 15 unused bits, which not every program counts. A large message is padded further.
        long dataBits = 8 * (length - Head);
        values.Check(scanner.File, grid.Points, dataBits, claimed: null);
        if (bitmap == 0 && values.Bits > 0 && length < 0x7F0000 && dataBits - (long)grid.Points * values.Bits >= 8 * 4)
            throw new InvalidDataException("it has more values than its grid has points");
        return values;
    }

    private enum Ensemble
    {
        Member,
        Mean,
        Statistic,
    }
}
