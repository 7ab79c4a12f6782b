namespace GpuFit.Readers;

/// <summary>ERA5's experiment version, "expver": 1 is final, and 5 is ERA5T, which the final data replace within three months.</summary>
internal sealed class Era5Versions
{
    public const string Name = "expver";

    private const int Provisional = 5;

    private readonly Standing byPath;
    private readonly Stage ofWholeFile = Stage.Final;
    private readonly IReadOnlySet<long>? provisionalTimes;

    /// <summary>This opens the file again, so it waits until files disagree.</summary>
    public Era5Versions(GridField field)
    {
        byPath = Standing.FromPath(field.File.Source);
        provisionalTimes = field.Variable.ProvisionalTimes;
        bool[] marks = [];
        field.File.Use(file => marks = ReadMarks(file, field.Variable));
        if (!marks.Contains(true))
            return;
        if (!marks.Contains(false))
            ofWholeFile = Stage.Provisional;
        else if (field.Axes is { VersionAxis: < 0, Times.Dates: { } dates } && dates.Length == marks.Length)
            provisionalTimes = dates.Where((_, step) => marks[step]).ToHashSet();
        else
            ofWholeFile = Stage.PartlyProvisional;
    }

    /// <summary>The places along a wind's axis of versions, with the final ones first.</summary>
    public static int[] Order(INetCdf file, NetCdfVariable wind, int versions)
    {
        bool[] marks = ReadMarks(file, wind);
        return [.. Enumerable.Range(0, versions).OrderBy(version => marks.ElementAtOrDefault(version))];
    }

    /// <summary>GRIB writes the version as four characters.</summary>
    public static bool IsProvisional(Octets section, int firstOctet) =>
        section.Length >= firstOctet + 3 && section.Unsigned(firstOctet, 4) == 0x30303030 + Provisional;

    public Standing At(long time)
    {
        Stage stage = provisionalTimes?.Contains(time) == true ? Stage.Provisional : ofWholeFile;
        return stage < byPath.Stage ? new(byPath.File, stage, "its expver of 5") : byPath;
    }

    /// <summary>Whether each value of the variable, which may be a number or a text, is the provisional version.</summary>
    private static bool[] ReadMarks(INetCdf file, NetCdfVariable wind)
    {
        if (file.Variables.Find(variable => variable.Name == wind.Group + Name) is not { } versions)
            return [];
        return versions.IsText
            ? Array.ConvertAll(file.ReadTexts(versions), text => text.TrimStart('0') is [var digit] && digit == '0' + Provisional)
            : Array.ConvertAll(Packing.ReadCoordinate(file, versions), number => number == Provisional);
    }
}
