using System.Globalization;

namespace GpuFit.Readers;

/// <summary>Goes through the messages of a GRIB file, checks their frames, and hands on the fields of wind without unpacking any.</summary>
internal sealed class GribScanner(Stream stream, Action<GribField> add)
{
    public const string Gusts = "gusts", OtherLevel = "wind on levels of type {0}",
        Statistic = "statistics of the wind (such as its maximum or spread)";

    // Padding, or the heading of a bulletin, may lie before a message.
    private const int MostGap = 4096, MostHeading = 128;

    // No octet that is read lies further into its section.
    private const int SectionStart = 256;

    private const int MostOthers = 12;

    private readonly HashSet<(string Form, int, int, int)> others = [];

    public GribBytes File { get; } = new(stream);

    /// <summary>The first few kinds of field that were passed over.</summary>
    public IEnumerable<string> Others =>
        others.Select(other => string.Format(CultureInfo.InvariantCulture, other.Form, other.Item2, other.Item3, other.Item4)).Distinct();

    /// <summary>Whether a file that starts so is GRIB.</summary>
    public static bool Starts(ReadOnlySpan<byte> start)
    {
        int at = start[..Math.Min(start.Length, MostHeading)].IndexOf("GRIB"u8);
        return at >= 0 && start[at..] is [_, _, _, _, _, _, _, 1 or 2, ..];
    }

    public void Run(CancellationToken cancellation)
    {
        long position = 0, message = 1;
        try
        {
            for (; FindMessage(ref position); message++)
            {
                cancellation.ThrowIfCancellationRequested();
                position = At(position, 8)[8] switch
                {
                    1 => Edition1.Read(this, position),
                    2 => Edition2.Read(this, position),
                    var edition => throw new InvalidDataException($"it claims to be of edition {edition}"),
                };
            }
        }
        catch (InvalidDataException fault)
        {
            throw new InputException($"Its GRIB message {Words.Number(message)}, at byte {Words.Number(position)}, is damaged: " +
                $"{fault.Message}. Download it again.");
        }
    }

    public void Add(GribField field) => add(field);

    /// <summary>Notes a field that is no wind, by a form for up to three numbers.</summary>
    public GribProduct? PassOver(string form, int first = 0, int second = 0, int third = 0)
    {
        if (others.Count < MostOthers)
            others.Add((form, first, second, third));
        return null;
    }

    /// <summary>These octets last until the next are asked for.</summary>
    public Octets At(long position, int count) => position + count <= File.Length ? new(File.Read(position, count)) : throw CutShort();

    /// <summary>The start of the section at a position, which is moved past the section.</summary>
    public Octets Section(scoped ref long position, int lengthOctets)
    {
        long start = position, length = At(start, lengthOctets).Unsigned(1, lengthOctets);
        if (length <= lengthOctets)
            throw new InvalidDataException("a section is empty");
        position += length;
        return At(start, (int)Math.Min(length, SectionStart));
    }

    /// <summary>Checks that a message ends with 7777 where it says, after all that is known to lie in it.</summary>
    public void CheckEnd(long end, long contentEnd)
    {
        if (end > File.Length)
            throw CutShort();
        if (end - 4 < contentEnd || !File.Read(end - 4, 4).SequenceEqual("7777"u8))
            throw new InvalidDataException("it does not end where it should");
    }

    private static InvalidDataException CutShort() => new("the file is cut short");

    // A gap that is long, or holds the end of a message, is a message that was lost.
    private bool FindMessage(ref long position)
    {
        long left = File.Length - position;
        if (left >= 4 && File.Read(position, 4).SequenceEqual("GRIB"u8))
            return true;
        ReadOnlySpan<byte> gap = File.Read(position, (int)Math.Min(left, MostGap));
        int next = gap.IndexOf("GRIB"u8);
        if ((next < 0 && left > MostGap) || (next < 0 ? gap : gap[..next]).IndexOf("7777"u8) >= 0)
            throw new InvalidDataException("it does not start with 'GRIB'");
        position += Math.Max(next, 0);
        return next >= 0;
    }
}
