using System.Text;
using static GpuFit.Readers.PowerCurveFile;

namespace GpuFit.Readers;

/// <summary>
/// The WindPower program's .pow: a quoted value to a line. They are the name, the diameter, one more, the cut-out and the cut-in,
/// then kW at 1, 2, ... 30 m/s, then notes.
/// </summary>
internal static class PowFile
{
    private const int CutOutLine = 4, HeadLines = 5, TopSpeed = 30;

    public static bool Holds(string text) =>
        Lines(text) is { Length: > HeadLines } lines && lines[1..(HeadLines + 1)].All(line => line is ['"', .., '"'])
        && Number(lines[CutOutLine - 1]) is not null && Number(lines[HeadLines]) is not null;

    public static PowerCurve Read(string text)
    {
        string[] lines = Lines(text);
        double? cutOut = Number(lines[CutOutLine - 1]);
        var points = new CurvePoints { CutOut = cutOut > 0 ? cutOut : null };
        for (int speed = 1; ; speed++)
        {
            int line = HeadLines + speed;
            if (Number(lines.ElementAtOrDefault(line - 1)) is { } kilowatts && (speed <= TopSpeed || speed <= cutOut))
                points.Add(line, speed, kilowatts);
            else if (speed > TopSpeed || (speed > cutOut && (cutOut > 0 || Number(lines.ElementAtOrDefault(line)) is null)))
                return points.ToCurve();
            else
                throw ErrorAt(line, $"it should hold the power at {speed} m/s, as a plain number of kW.");
        }
    }

    private static string[] Lines(string text) => text.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries);

    private static double? Number(string? line) => line is null ? null : new Cell(Encoding.UTF8.GetBytes(line.Trim('"'))).Number;
}
