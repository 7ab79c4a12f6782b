using System.Globalization;
using static GpuFit.Readers.Clues;

namespace GpuFit.Readers;

/// <summary>The text formats that are recognised, one description each. docs/formats.md lists them for users.</summary>
internal static class Formats
{
    public static readonly TableFormat AnyTable = new("table", _ => true);

    private static readonly string[] SwissSpeeds = ["fkl010z0", "fkl010h0", "fkl010d0", "fkl010m0"];

    private static readonly TableFormat[] Known =
    [
        new("INMET portal", head => head.Setting("codigowmo") is not null)
        {
            Network = "INMET", Station = (head, _) => head.Setting("codigowmo"), Unit = Unit.MetresPerSecond, Missing = [-9999],
            PlaceName = head => head.Setting("estacao"),
            Clock = InUtc,
        },
        new("INMET BDMEP", head => head.Setting("codigoestacao") is not null)
        {
            Network = "INMET", Station = (head, _) => head.Setting("codigoestacao"), Unit = Unit.MetresPerSecond, Missing = [-9999],
            PlaceName = head => head.Setting("nome"),
            Clock = InUtc,
        },
        // The station files open with "BRON". Downloads by script comment that out, and may hold several stations.
        new("KNMI", head => head.Has("stn", "yyyymmdd"))
        {
            Speed = ["fh", "fg", "ff"], Unit = Unit.Tenths, Direction = ["dd", "ddvec"], ZeroIsNoDirection = true, HourEnding = true,
            StationColumns = ["stn"], TemperatureScale = 0.1, PressureIsAtSeaLevel = true,
            HasOneStation = head => head.Rows[0][0].Label.Key.StartsWith("bron", StringComparison.Ordinal) && !head.Rows[0].IsComment,
            Clock = InUtc,
        },
        new("NDBC", head => head.Find("yy", "yyyy") == 0 && head.Has("mm", "dd", "hh") && head.Find("wspd", "gst", "gdr", "wvht") >= 0)
        {
            Speed = ["wspd", "spd"], Unit = Unit.MetresPerSecond, Missing = [99, 999, 9999], Direction = ["wdir", "wd", "dir"],
            Ragged = true, Station = (_, source) => StationIds.OfBuoy(source),
            Clock = InUtc,
            ProvisionalMark = head => head.Has("ptdy") ? "the PTDY column of a real-time file" : null,
        },
        new("NOAA ISD-Lite", head => head.HeaderRow < 0 && head.Data.FindAll(IsIsdLiteRow).Count * 2 > head.Data.Count)
        {
            Reshape = head => head.Named(
                Fields(12, "year month day hour", (5, "temperature"), (7, "slp"), (8, "wind direction"), (9, "wind speed")), head.DataRow),
            Unit = Unit.Tenths, Missing = [-9999], ZeroIsNoDirection = true, Station = (_, source) => StationIds.OfIsdLite(source),
            TemperatureScale = 0.1,
            Suspicion = new(7, "Some of its missing speeds have a direction of 0, as calms do. From May 2013 many stations' calms were " +
                "coded as missing (Dunn et al. 2022), which makes the mean too high."),
            Clock = InUtc,
        },
        new("NOAA ISD", head => head.HeaderRow < 0 && head.Data.Exists(row => row.Width == 5 && IsdWind.Fills(row[4])))
        {
            Reshape = head => head.Named(IsdRecords.Names, head.DataRow), Network = "NOAA global-hourly",
            Speed = ["wnd"], SpeedPart = IsdWind.Speed, Unit = Unit.Tenths, Missing = [9999],
            Direction = ["wnd"], DirectionPart = IsdWind.Direction, StationColumns = ["station"],
            Clock = InUtc,
        },
        new("NOAA global-hourly", head => head.Has("station", "date", "wnd"))
        {
            Speed = ["wnd"], SpeedPart = IsdWind.Speed, Unit = Unit.Tenths, Missing = [9999],
            Direction = ["wnd"], DirectionPart = IsdWind.Direction, StationColumns = ["station"],
            Clock = InUtc,
        },
        new("NOAA GSOD", head => head.Has("station", "date", "wdsp", "mxspd"))
        {
            Speed = ["wdsp"], Unit = Unit.Knots, Missing = [999.9], StationColumns = ["station"],
            Clock = InUtc,
        },
        // Six of its names stand over a value and the count of its observations.
        new("NOAA GSOD", head => head.Has("stn", "wban", "yearmoda", "wdsp") && head.Data is [{ Width: 22 }, ..])
        {
            Reshape = head => head.Named(Fields(22, "STN WBAN YEARMODA", (14, "WDSP"), (16, "MXSPD"), (17, "GUST")), head.DataRow),
            Speed = ["wdsp"], Unit = Unit.Knots, Missing = [999.9], StationColumns = ["stn", "wban"],
            Clock = InUtc,
        },
        Lcd(version: 1, Unit.MilesPerHour),
        Lcd(version: 2, Unit.MetresPerSecond),
        new("NOAA GHCN-daily", head => head.HeaderRow < 0 && head.Labels.Length <= 8 && HasGhcnElements(head, 2))
        {
            Reshape = head => head.Named(Fields(8, "station date element value"), head.DataRow), Unit = Unit.Tenths, Missing = [-9999],
        },
        // Orders from Climate Data Online have decimals, and whichever unit was asked for.
        new("NOAA Climate Data Online", head => HasGhcnElements(head, head.Find(Vocabulary.Variables)) && HasFractions(head, "value"))
        {
            UnitVaries = true,
        },
        new("NOAA GHCN-daily", head => HasGhcnElements(head, head.Find(Vocabulary.Variables)))
        {
            Unit = Unit.Tenths, Missing = [-9999],
        },
        new("NOAA GHCN-daily", head => head.Has("awnd", "awndattributes", "prcp") && !head.Has("emxp")
            && LacksDecimalMarks(head, "prcp"))
        {
            Speed = ["awnd"], Unit = Unit.Tenths, Direction = ["awdr"],
        },
        new("NOAA Climate Data Online", head => head.Has("station", "date", "awnd")
            && head.Data.Exists(row => row[head.Find("date")].Bytes.Length > 7))
        {
            Speed = ["awnd"], UnitVaries = true, Missing = [-9999],
        },
        new("NOAA CO-OPS currents", head => head.Has("datetime", "speed", "direction", "bin"))
        {
            Describe = (_, _) => "water current",
        },
        new("DWD", head => head.Has("stationsid", "messdatum"))
        {
            Speed = ["f", "ff10", "ff", "fm", "windgeschwindigkeit"], Unit = Unit.MetresPerSecond, Missing = [-999],
            Direction = ["d", "dd10", "dd", "windrichtung"], StationColumns = ["stationsid"], HasOneStation = _ => true,
            Kind = head => head.Has("ff10") ? "10min" : head.Has("ff") ? "synop" : null,
            StageOfWord = StageOfPeriod, QualityLevel = ["qn3", "qn", "qn8"], Clock = DwdClock,
        },
        new("Met Eireann", head => head.Setting("stationname") is not null && head.Setting("stationheight") is not null)
        {
            Speed = ["wdsp"], Unit = Unit.Knots, Direction = ["wddir"], Station = (head, _) => head.Setting("stationname"),
            Clock = InUtc,
        },
        new("Iowa Mesonet ASOS", head => head.Has("station", "valid") && head.Find("sknt", "sped", "drct", "tmpf", "tmpc") >= 0)
        {
            Speed = ["sknt", "sped"], Unit = Unit.MilesPerHour,
            Direction = ["drct"], ZeroIsNoDirection = true, StationColumns = ["station"],
        },
        new("Environment Canada", head => head.Has("longitudex", "climateid"))
        {
            Speed = ["windspd"], Direction = ["winddir"], StationColumns = ["climateid"], HasOneStation = _ => true,
            Clock = _ => FileClock.Local,
        },
        new("Environment Canada", head => head.Setting("climateidentifier") is not null)
        {
            Speed = ["windspd"], Direction = ["winddir"], Station = (head, _) => head.Setting("climateidentifier"),
            PlaceName = head => head.RowOf("stationname")?[1].Text,
            Clock = _ => FileClock.Local,
        },
        new("Environment Canada", head => head.Has("climateidentifier", "localdate"))
        {
            Speed = ["windspeed"], Unit = Unit.KilometresPerHour, Direction = ["winddirection"], DirectionScale = 10,
            ZeroIsNoDirection = true, StationColumns = ["climateidentifier"],
            Clock = _ => FileClock.Local,
        },
        new("Meteostat", head => head.Has("wspd", "wdir") && head.Find("wpgt", "tempsource") >= 0)
        {
            Speed = ["wspd"], Unit = Unit.KilometresPerHour, Direction = ["wdir"],
        },
        new("MeteoSwiss", head => head.Find("stationabbr", "stn") >= 0 && head.Find(SwissSpeeds) >= 0)
        {
            Speed = SwissSpeeds, Unit = Unit.MetresPerSecond, Direction = ["dkl010z0", "dkl010h0", "dkl010d0"],
            Kind = head => head.Has("fkl010z0") ? "10min" : head.Has("fkl010m0") ? "monthly" : null,
            Clock = InUtc,
            StageOfWord = StageOfPeriod,
        },
        new("Meteo-France", head => head.Has("numposte", "nomusuel"))
        {
            Speed = ["ff", "ffm"], Unit = Unit.MetresPerSecond, Height = _ => 10, Direction = ["dd"], ZeroIsNoDirection = true,
        },
        // Its direction is that of the day's highest gust.
        new("AEMET", head => head.Has("indicativo", "velmedia"))
        {
            Speed = ["velmedia"], Unit = Unit.MetresPerSecond, Direction = [],
        },
        new("SMHI", head => head.Has("datum", "tidutc", "kvalitet"))
        {
            Speed = ["vindhastighet"], Unit = Unit.MetresPerSecond, Direction = ["vindriktning"], ZeroIsNoDirection = true,
            Station = (head, _) => head.Setting("stationsnummer") ?? head.Setting("klimatnummer"),
            Height = head => head.NumericSetting("mathojdmeterovermarken"),
            PlaceName = head => head.Setting("stationsnamn"),
            ProvisionalMark = head => PreambleSays(head, "Data från senaste") ? "its note that it holds the latest data" : null,
        },
        new("MET Norway Frost", head => head.Has("sourceid", "referencetime", "elementid"))
        {
            StationColumns = ["sourceid"], HeightColumn = "level",
            Clock = InUtc,
        },
        new("UK MIDAS", head => head.RowOf("conventions")?[2].Text is "BADC-CSV" && head.Has("srcid", "id"))
        {
            Speed = ["meanwindspeed", "windspeed"], Unit = Unit.Knots, Direction = ["meanwinddir", "winddirection"],
            ZeroIsNoDirection = true, StationColumns = ["id"], Position = head => SiteIn(head.RowOf("location"), 2),
            PlaceName = head => head.RowOf("observationstation")?[2].Text,
            Clock = InUtc,
        },
        new("JMA", head => head.Rows[0].Text.StartsWith("ダウンロードした時刻", StringComparison.Ordinal))
        {
            SeveralSpeeds = true, Station = (head, _) => StationIds.AboveEveryColumn(head),
            Clock = _ => FileClock.AtHours(9),
        },
        new("KMA", head => head.Has("tm", "stn", "wd", "ws"))
        {
            Speed = ["ws"], Unit = Unit.MetresPerSecond, Missing = [-9], Direction = ["wd"], DirectionScale = 10, ZeroIsNoDirection = true,
            Clock = _ => FileClock.AtHours(9),
        },
        new("rp5", head => head.Has("dd", "ff") && (head.Has("ff10") || head.Has("po") || head.Has("p0")) && head.Has("t", "u", "vv"))
        {
            Speed = ["ff"], Unit = Unit.MetresPerSecond, Direction = ["dd"],
            Station = (head, _) => NumberInPreamble(head, "WMO_ID")?.ToString("00000", CultureInfo.InvariantCulture),
            Clock = _ => FileClock.Local,
        },
        new("Visual Crossing", head => head.Has("datetime", "feelslike", "windspeed", "winddir"))
        {
            Describe = (head, label) => label.Key is "windspeed" && head.Has("tempmax") ? "the day's maximum" : null, UnitVaries = true,
            Clock = _ => FileClock.Local,
        },
        new("NOAA CO-OPS wind", head => head.Has("datetime", "speed", "direction", "gust", "x", "r")) { UnitVaries = true },
        new("WeeWX", head => head.Has("usunits", "windspeed")) { UnitVaries = true },
        new("Davis WeatherLink", head => head.Has("windspeed", "windrun", "hispeed")) { UnitVaries = true, Clock = _ => FileClock.Local },
        new("NRG", head => head.Setting("sitenumber") is not null && head.Has("timestamp"))
        {
            SeveralSpeeds = true, Missing = [-1000], Station = (head, _) => head.Setting("sitenumber"),
            Clock = head => FileClock.AtOffset(head.Setting("timezone")),
        },
        new("Windcube", head => head.Setting("idsystem") is not null)
        {
            SeveralSpeeds = true, Describe = WindcubeColumns.Describe, DateOrder = FieldOrder.Dmy,
            Station = (head, _) => head.Setting("idsystem"),
            Clock = head => head.Setting("timezone") is { } zone ? FileClock.AtOffset(zone) : FileClock.Unstated,
        },
        new("ZephIR", head => head.Has("timeanddate", "infoflags"))
        {
            SeveralSpeeds = true, Missing = [9998, 9999], Station = (head, _) => head.Setting("unit"),
            Clock = head => head.Setting("timesync") is { } sync
                ? FileClock.AtHours(NumberAfter("UTC", sync.Replace("+", "").Replace(',', '.')) ?? (sync is "UTC" ? 0 : null))
                : FileClock.Unstated,
        },
        new("Vortex", head => head.Has("yyyymmdd", "hhmm", "mms"))
        {
            Speed = ["m"], Direction = ["ddeg"], Height = head => NumberInPreamble(head, "Hub-Height"),
            Clock = head => FileClock.AtHours(NumberInPreamble(head, "Timezone")),
        },
        new("Greenbyte", head => head.Has("dateandtime", "windspeedms") && head.Rows[head.HeaderRow].IsComment)
        {
            Speed = ["windspeedms"], Direction = ["winddirection"], Station = (head, _) => head.Setting("turbine"),
        },
        new("PVGIS", head => head.Has("ws10m") && head.NumericSetting("latitudedecimaldegrees") is not null)
        {
            Unit = Unit.MetresPerSecond, TypicalYear = true,
            Position = head => new(head.NumericSetting("latitudedecimaldegrees"), head.NumericSetting("longitudedecimaldegrees"), null),
        },
        new("NSRDB", head => head.Preamble.Exists(row => row[0].Text is "NSRDB"))
        {
            Unit = Unit.MetresPerSecond, TypicalYear = true, Station = (head, _) => head.Setting("locationid"),
            Clock = head => FileClock.AtHours(head.NumericSetting("timezone")),
        },
        new("Campbell TOA5", head => head.RowOf("toa5") is not null)
        {
            SeveralSpeeds = true, Missing = [9999, -9999, 7999, -7999, 6999, -6999],
            Station = (head, _) => StationIds.OfLogger(head.RowOf("toa5")!),
            Kind = head => head.RowOf("toa5")![7].Text,
        },
        new("Windographer", head => head.Preamble.Exists(row => row[0].Text.Contains("Windographer", StringComparison.OrdinalIgnoreCase)))
        {
            SeveralSpeeds = true, Missing = [9999, -9999, -999],
        },
        new("Open-Meteo", head => head.Setting("utcoffsetseconds") is not null)
        {
            SeveralSpeeds = true, Unit = Unit.KilometresPerHour,
            Station = (head, _) =>
                head.Has("locationid") ? null : StationIds.OfPoint(head.NumericSetting("latitude"), head.NumericSetting("longitude")),
            Clock = head => FileClock.AtHours(head.NumericSetting("utcoffsetseconds") / Timestamps.Hour),
        },
        new("WIND Toolkit", head => head.Setting("siteid") is not null && head.Has("year", "hour"))
        {
            SeveralSpeeds = true, Station = (head, _) => head.Setting("siteid"),
            Clock = head => FileClock.AtHours(head.NumericSetting("datatimezone")),
        },
        new("NASA POWER", head => head.RowOf("beginheader") is not null)
        {
            SeveralSpeeds = true, Unit = Unit.MetresPerSecond, Missing = [-999, -99],
            Position = head => new(NumberInPreamble(head, "latitude"), NumberInPreamble(head, "longitude"), null),
            Clock = head => PreambleSays(head, "UTC") ? FileClock.Utc : FileClock.Local,
        },
        new("SRW", head => SrwHead.Of(head) is not null)
        {
            Reshape = head => SrwHead.Of(head)!.Reshape(head),
            SeveralSpeeds = true,
            Station = (head, _) => SrwHead.Of(head)!.Station,
            Position = head => SiteIn(SrwHead.Of(head)!.Site, 5),
        },
        new("EPW", head => head.RowOf("location") is { Width: >= 8 } && head.RowOf("dataperiods") is not null)
        {
            Reshape = head => head.Named(
                Fields(22, "year month day hour", (7, "temperature"), (10, "pressure"), (21, "wind direction"), (22, "wind speed")),
                head.Rows.IndexOf(head.RowOf("dataperiods")!) + 1),
            Unit = Unit.MetresPerSecond, Missing = [999], HourEnding = true, TypicalYear = true, Ragged = true,
            Station = (head, _) => head.RowOf("location")![1] is { Label.Key: not ("" or "unknown") } city ? city.Text : null,
            Position = head => SiteIn(head.RowOf("location"), 6),
            Clock = head => FileClock.AtHours(head.RowOf("location")?[8].Number),
        },
        new("TMY3", head => head.Has("datemmddyyyy", "timehhmm", "wspd"))
        {
            Speed = ["wspd"], Missing = [-9900], Direction = ["wdir"], ZeroIsNoDirection = true, HourEnding = true, TypicalYear = true,
            Station = (head, _) => TmySite(head)?[0].Text, PlaceName = head => TmySite(head)?[1].Text,
            Position = head => SiteIn(TmySite(head), 4),
            Clock = head => FileClock.AtHours(TmySite(head)?[3].Number),
        },
        new("mast", head => Array.Exists(head.Labels, label => label.Height is not null && label.IsSpeed))
        {
            Network = AnyTable.Network, LikelyMissing = 9999,
        },
    ];

    public static TableFormat Of(TableHead head) => Array.Find(Known, format => format.Recognises(head)) ?? AnyTable;

    private static FileClock InUtc(TableHead head) => FileClock.Utc;

    /// <summary>Ten-minute files are in Central European Time before 2000. The others' clocks are in each station's metadata.</summary>
    private static FileClock DwdClock(TableHead head)
    {
        if (!head.Has("ff10"))
            return FileClock.Unstated;
        return head.Data[0][head.Find("messdatum")].Text is ['1', ..] ? FileClock.AtHours(1) : FileClock.Utc;
    }

    /// <summary>DWD and MeteoSwiss publish a station's record in three parts, of which the newer have had fewer checks.</summary>
    private static Stage? StageOfPeriod(string word) => word switch
    {
        "historical" or "hist" => Stage.Final,
        "recent" or "akt" => Stage.Provisional,
        "now" => Stage.RealTime,
        _ => null,
    };

    /// <summary>The stations of version 1 are numbered, and its speeds are whole unless metric units were ordered.</summary>
    private static TableFormat Lcd(int version, Unit unit) => new(
        "NOAA LCD",
        head => head.Has("station", "hourlywindspeed")
            && head.KindOf(head.Find("station")) == (version == 1 ? CellKind.Number : CellKind.Text)
            && (version == 2 || !HasFractions(head, "hourlywindspeed")))
    {
        Speed = ["hourlywindspeed"],
        Unit = unit,
        Direction = ["hourlywinddirection"],
        Clock = _ => FileClock.Local,
        ZeroIsNoDirection = true,
    };
}
