using System.Globalization;
using System.Text;

namespace GpuFit.Readers;

/// <summary>Times by the CF conventions (4.4), such as "hours since 1900-01-01 00:00:00.0".</summary>
internal static class CfTime
{
    /// <summary>Stands for a time that is missing or is no date.</summary>
    public const long None = long.MinValue;

    /// <summary>CDO's absolute times, in which 20200131.5 is noon.</summary>
    private const string Absolute = "day as %y%m%d";

    /// <summary>All that UDUNITS takes between a unit and its origin.</summary>
    private static readonly string[] Shifts = [" since ", " after ", " from ", " ref ", "@"];

    private static readonly string[] DateFormats = ["yyyy-M-d", "yyyy-M", "yyyy", "yyyyMMdd"];

    public static bool Describes(NetCdfVariable variable) => Units(variable) is var units
        && (units.StartsWith(Absolute, StringComparison.Ordinal) || units.Contains(Shifts[0], StringComparison.Ordinal)
            || (Split(units) is var (unit, _) && SecondsIn(unit) is not null));

    /// <summary>Null for a unit or a calendar that does not map onto real dates, such as years of 360 days.</summary>
    public static long[]? Convert(NetCdfVariable variable, double[] values)
    {
        if (Clock(variable) is not { } clock)
            return null;
        long[] times = new long[values.Length];
        int present = 0, real = 0;
        for (int i = 0; i < times.Length; i++)
        {
            double seconds = Math.Abs(values[i]) < long.MaxValue ? clock(values[i]) : double.NaN;
            times[i] = seconds is >= Timestamps.First and < Timestamps.Last ? (long)seconds : None;
            present += double.IsNaN(values[i]) ? 0 : 1;
            real += times[i] == None ? 0 : 1;
        }
        return real * 2 > present || present == 0 ? times : null;
    }

    /// <summary>Times that are written out, as WRF's "2014-10-01_00:00:00".</summary>
    public static long[]? Convert(string[] texts)
    {
        long[] times = Array.ConvertAll(texts, Parse);
        return times.AsSpan().Count(None) * 2 < times.Length ? times : null;

        static long Parse(string text) =>
            text is [_, _, _, _, '-', ..] && Dates.TryStamp(Encoding.UTF8.GetBytes(text), FieldOrder.Dmy, out long time) ? time : None;
    }

    /// <summary>The seconds in the unit of a length of time.</summary>
    public static double? SecondsIn(NetCdfVariable period) => SecondsIn(Units(period));

    private static string Units(NetCdfVariable variable) => variable.Text("units").Trim().ToLowerInvariant();

    private static (string Unit, string Origin)? Split(string units) =>
        Array.Find(Shifts, shift => units.Contains(shift, StringComparison.Ordinal)) is { } found && units.Split(found, 2) is var parts
            ? (parts[0].Trim(), parts[1].Trim())
            : null;

    /// <summary>From a stored value to seconds since 1970, or to NaN.</summary>
    private static Func<double, double>? Clock(NetCdfVariable variable)
    {
        string calendar = variable.Text("calendar").Trim().ToLowerInvariant();
        if (Units(variable).StartsWith(Absolute, StringComparison.Ordinal))
            return calendar == "360_day" ? null : OfDigits;
        if (Split(Units(variable)) is not var (unit, text) || Origin(text) is not var (date, clock))
            return null;
        // UDUNITS' months are twelfths of a tropical year, but those who write whole ones mean the calendar's.
        if (unit.TrimEnd('s') is "month" or "year")
            return value => AfterMonths(date, unit[0] == 'y' ? 12 * value : value) + clock;
        if (SecondsIn(unit) is not { } scale)
            return null;
        if (calendar is "noleap" or "no_leap" or "365_day")
            return value => WithoutLeapDays(date, clock + Math.Round(value * scale));
        if (calendar is not ("" or "standard" or "gregorian" or "proleptic_gregorian" or "julian" or "utc" or "tai"))
            return null;
        // The standard calendar is Julian before 15 October 1582.
        bool isJulian = calendar == "julian" || (calendar != "proleptic_gregorian" && date < new DateTime(1582, 10, 15));
        long start = Timestamps.FromDateTime(date) + clock + (isJulian ? JulianLag(date) * Timestamps.Day : 0);
        return value => start + Math.Round(value * scale);
    }

    /// <summary>The days by which a Julian date falls after the Gregorian date of the same name.</summary>
    private static long JulianLag(DateTime date)
    {
        int yearFromMarch = date.Year - (date.Month <= 2 ? 1 : 0);
        return yearFromMarch / 100 - yearFromMarch / 400 - 2;
    }

    private static double? SecondsIn(string unit) => unit switch
    {
        "ms" => 1e-3,
        "us" or "µs" => 1e-6,
        "ns" => 1e-9,
        _ => unit.TrimEnd('s') switch
        {
            "week" => 7 * Timestamps.Day,
            "day" or "d" => Timestamps.Day,
            "hour" or "hr" or "h" => Timestamps.Hour,
            "minute" or "min" => 60,
            "second" or "sec" => 1,
            "" => unit is "" ? null : 1,
            "millisecond" or "millisec" or "msec" => 1e-3,
            "microsecond" or "microsec" or "usec" => 1e-6,
            "nanosecond" or "nanosec" or "nsec" => 1e-9,
            _ => null,
        },
    };

    /// <summary>A date, and the seconds from its midnight in UTC. The date may stop after its year or month, or have no hyphens.</summary>
    private static (DateTime Date, int Clock)? Origin(string text)
    {
        int end = text.TakeWhile(letter => char.IsAsciiDigit(letter) || letter is '-' or '/').Count();
        string day = text[..end].Replace('/', '-');
        string padded = new string('0', Math.Max(0, 4 - day.Split('-')[0].Length)) + day;
        return DateTime.TryParseExact(padded, DateFormats, CultureInfo.InvariantCulture, default, out var date)
            && TimeOfDay(text[end..].TrimStart(' ', 't', '_')) is { } clock
            ? (date, clock)
            : null;
    }

    /// <summary>A clock and a zone, either of which may be absent. The zone may have no sign, as in "0:00:00 0:00".</summary>
    private static int? TimeOfDay(string text)
    {
        text = text.Replace("utc", " ").Replace("gmt", " ").Replace("z", " ").Replace("+", " +").Replace("-", " -");
        string[] words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (words is [] or [['+' or '-', ..]])
            words = ["0", .. words];
        int? zone = words is [_, var offset] ? Seconds(offset.TrimStart('+', '-')) * (offset[0] == '-' ? -1 : 1) : 0;
        return words.Length > 2 ? null : Seconds(words[0]) - zone;
    }

    /// <summary>"6", "6:30", "06:30:15.5", "0630" or "063015".</summary>
    private static int? Seconds(string clock)
    {
        int digits = clock.Split('.')[0].Length;
        string[] fields = clock.Contains(':') || digits <= 2 ? clock.Split(':')
            : digits <= 4 ? [clock[..(digits - 2)], clock[(digits - 2)..]]
            : [clock[..(digits - 4)], clock[(digits - 4)..(digits - 2)], clock[(digits - 2)..]];
        double seconds = 0;
        for (int i = 0; i < fields.Length; i++)
        {
            if (!double.TryParse(fields[i], CultureInfo.InvariantCulture, out double field) || field is not (>= 0 and < 61))
                return null;
            seconds += field * Timestamps.Hour / Math.Pow(60, i);
        }
        return fields.Length <= 3 && seconds <= Timestamps.Day ? (int)Math.Round(seconds) : null;
    }

    private static double OfDigits(double value)
    {
        int digits = (int)value;
        return Timestamps.TryMidnight(digits / 10_000, digits / 100 % 100, digits % 100, out long midnight)
            ? midnight + Math.Round((value - digits) * Timestamps.Day)
            : double.NaN;
    }

    private static double AfterMonths(DateTime origin, double months)
    {
        double whole = Math.Floor(months);
        if (origin.Year + whole / 12 is not (>= Timestamps.FirstYear - 1 and <= Timestamps.LastYear))
            return double.NaN;
        long start = Timestamps.FromDateTime(origin.AddMonths((int)whole)), end = Timestamps.FromDateTime(origin.AddMonths((int)whole + 1));
        return start + Math.Round((months - whole) * (end - start));
    }

    private static double WithoutLeapDays(DateTime origin, double seconds)
    {
        const int CommonYear = 2001;
        const double Year = 365.0 * Timestamps.Day;
        var newYear = new DateTime(CommonYear, 1, 1);
        seconds += (origin.AddYears(CommonYear - origin.Year) - newYear).TotalSeconds;
        double years = Math.Floor(seconds / Year);
        return origin.Year + years is >= Timestamps.FirstYear and <= Timestamps.LastYear
            ? Timestamps.FromDateTime(newYear.AddSeconds(seconds - years * Year).AddYears((int)(origin.Year + years - CommonYear)))
            : double.NaN;
    }
}
