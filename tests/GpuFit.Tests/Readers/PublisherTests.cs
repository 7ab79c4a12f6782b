using GpuFit.Readers;
using static GpuFit.Tests.Readers.ReadBack;

namespace GpuFit.Tests.Readers;

/// <summary>Synthetic miniatures of what <see cref="WildTableTests"/> reads in full. Each has a first reading on 31 January 2020.</summary>
public class PublisherTests
{
    private const string IsdTail = "9999999N999999999-01361-01591102391";

    [Theory]
    [InlineData("NOAA ISD", 4.4, "01:00", 90f, null,
        "0000999990999992020013101004+78250+022817FM-12+001499999V0200901N00441" + IsdTail + "\n")]
    [InlineData("NOAA global-hourly", 0, "01:00", null, null, "STATION,DATE,WND\n1,2020-01-31T01:00:00,\"999,9,C,9999,9\"\n")]
    [InlineData("NOAA GSOD", 18.52, "00:00", null, null,
        "STN--- WBAN YEARMODA TEMP DEWP SLP STP VISIB WDSP MXSPD GUST MAX MIN PRCP SNDP FRSHTT\n" +
        "999990 99999 20200131 56.0 24 43.7 24 1019.1 19 1012.6 24 5.0 24 36.0 24 45.1 999.9 66.9* 46.0 0.00G 999.9 000000\n")]
    [InlineData("NOAA LCD", 4.4704, "00:52", 90f, null,
        "STATION,DATE,AWND,HourlyWindDirection,HourlyWindSpeed\n99999099999,2020-01-31T00:52:00,,90,10\n")]
    [InlineData("NOAA LCD", 10, "00:52", 90f, null, "STATION,DATE,HourlyWindDirection,HourlyWindSpeed\nUSW1,2020-01-31T00:52:00,90,10\n")]
    [InlineData("NOAA GHCN-daily", 4.4, "00:00", null, null, "USW1,20200131,TMAX,-171,,,W,\nUSW1,20200131,AWND,44,,,W,\n")]
    [InlineData("NOAA GHCN-daily", 4.4, "00:00", null, null, "STATION,DATE,PRCP,AWND,AWND_ATTRIBUTES\nUSW1,2020-01-31,0,44,W\n")]
    [InlineData("Meteostat", 10, "00:00", 90f, null, "date,wdir,wspd,wpgt\n2020-01-31,90,36,50\n")]
    [InlineData("MeteoSwiss", 4.4, "01:00", 90f, 10.0,
        "station_abbr;reference_timestamp;fkl010h1;dkl010h0;fkl010h0\nXYZ;31.01.2020 01:00;9;90;4.4\n")]
    [InlineData("Meteo-France", 4.4, "01:00", 90f, 10.0, "NUM_POSTE;NOM_USUEL;AAAAMMJJHH;FF2;FF;DD\n99001001;A;2020013101;2;4.4;90\n")]
    [InlineData("AEMET", 4.4, "00:00", null, null, "fecha;indicativo;dir;velmedia;racha\n2020-01-31;9999X;09;4,4;9\n")]
    [InlineData("SMHI", 4.4, "01:00", 90f, null, "Datum;Tid (UTC);Vindriktning;Kvalitet;Vindhastighet\n2020-01-31;01:00:00;90;G;4.4\n")]
    [InlineData("MET Norway Frost", 4.4, "01:00", null, 2.0, "sourceId,referenceTime,elementId,value,unit,level\n" +
        "SN1:0,2020-01-31 01:00,air_temperature,9,degC,\nSN1:0,2020-01-31 01:00,wind_speed,4.4,m/s,{'value': 2}\n")]
    [InlineData("UK MIDAS", 18.52, "01:00", 90f, null, "Conventions,G,BADC-CSV,1\ndata\n" +
        "ob_end_time,id,src_id,mean_wind_dir,mean_wind_speed,mean_wind_speed_q\n2020-01-31 01:00:00,1,2,90,36,9\nend data\n")]
    [InlineData("JMA", 4.4, "01:00", 90f, null, "ダウンロードした時刻：2020/02/01\n\n,某,某,某,某\n年月日時,風速(m/s),風速(m/s),風速(m/s),風速(m/s)\n" +
        ",,,風向,風向\n,,品質情報,,品質情報\n2020/1/31 1:00:00,4.4,8,東,8\n2020/1/31 2:00:00,4,8,北,8\n")]
    [InlineData("KMA", 4.4, "01:00", 90f, null, "TM,STN,WD,WS\n202001310100,999,9,4.4\n")]
    [InlineData("rp5", 4, "01:00", 90f, null, "Local time;T;U;DD;Ff;ff10;VV\n31.01.2020 01:00;1;90;Wind blowing from the east;4;9;10\n")]
    [InlineData("NRG", 4.4, "01:00", 90f, 80.0, "Site Number:\t000001\nHeight:\t80\n\n" +
        "Timestamp\tCh1_Anem_80.00m_S_Avg_m/s\tCh1_Anem_80.00m_S_SD_m/s\tCh13_Vane_78.00m_N_Avg_Deg\n2020-01-31 01:00:00\t4.4\t1\t90\n")]
    [InlineData("Windcube", 4.4, "01:00", 90f, 40.0, "ID System=WLS7-0\nAltitudes(m)=\t40\t60\n" +
        "Date\tVhm1\tVhMax1\tAzim1\tum1\tvm1\tVhm2\tAzim2\n31/01/2020 01:00:00\t4.4\t6\t90\t1\t1\tNaN\tNaN\n")]
    [InlineData("ZephIR", 4.4, "01:00", 90f, 37.0, "Timestamp (s);Time and Date;Info. Flags;ZephIR Bearing (deg);" +
        "Wind Direction (deg) at 37m;Horizontal Wind Speed (m/s) at 37m\n633747000;31.01.2020 00:50:00;;311;9999;9999\n" +
        "633747600;31.01.2020 01:00:00;;311;90;4,4\n")]
    [InlineData("Vortex", 4.4, "01:00", 90f, 100.0,
        "Lat=50 Lon=10 Hub-Height=100\nA title of five words\n\nYYYYMMDD HHMM M(m/s) D(deg) T(C)\n20200131 0100 4.4 90 -9.2\n")]
    [InlineData("Greenbyte", 4.4, "01:00", 90f, null,
        "# Date and time,Wind speed (m/s),Wind speed Sensor 1 (m/s),Wind direction (°)\n2020-01-31 01:00:00,4.4,5,90\n")]
    [InlineData("Open-Meteo (JSON)", 10, "01:00", null, 10.0, """
        {"latitude":1,"longitude":2,"utc_offset_seconds":0,"hourly_units":{"time":"iso8601","wind_speed_10m":"km/h"},
        "hourly":{"time":["2020-01-31T00:00","2020-01-31T01:00"],"wind_speed_10m":[null,36]}}
        """)]
    [InlineData("NASA POWER (JSON)", 4.4, "01:00", null, 50.0,
        """{"geometry":{"coordinates":[2,1]},"properties":{"parameter":{"WS50M":{"2020013100":-999,"2020013101":4.4}}}}""")]
    public void A_format_gives_its_speed_time_direction_and_height(
        string format, double speed, string clock, float? direction, double? height, string text)
    {
        var station = OfText(text, needs: ReadNeeds.Times | ReadNeeds.Directions, name: "a.txt").Only;

        Assert.Equal(
            (format, height, Seconds($"2020-01-31T{clock}")), (station.Origin.Format, station.Origin.Height, station.Times.Span[0]));
        Assert.Equal(speed, station.Speeds.Span[0], 1e-12);
        Assert.Equal(direction, station.Directions.ToArray().Where(float.IsFinite).Cast<float?>().FirstOrDefault());
        Assert.DoesNotContain("assumed", station.Origin.Unit);
    }

    [Theory]
    [InlineData("STATION,DATE,AWND,PRCP\nUSW1,2020-01-31,36,0.00\n", "00:00")]
    [InlineData("datetime,feelslike,windspeed,winddir\n2020-01-31T01:00:00,5,36,90\n", "01:00")]
    [InlineData("""
                         Wind  Wind   Wind    Hi    Hi
          Date    Time  Speed   Dir    Run Speed   Dir
        ----------------------------------------------
        31/01/20 12:30a  36.0   WSW   1.61  48.0   WSW
        31/01/20  1:00p   1.6   WSW   0.80   4.8   WSW
        """, "00:30")]
    public void A_format_whose_unit_varies_asks_for_it(string text, string clock)
    {
        Assert.Contains("Give it with --unit", OfText(text).Refusal);
        var station = OfText(text, new() { Unit = SpeedUnit.KilometresPerHour, DateOrder = DateOrder.Dmy }).Only;
        Assert.Equal((10, Seconds($"2020-01-31T{clock}")), (station.Speeds.Span[0], station.Times.Span[0]));
    }

    [Theory]
    [InlineData("datetime,tempmax,feelslike,windspeed,winddir\n2020-01-31,9,5,36,90\n", "no wind speed")]
    [InlineData("Date Time, Speed, Direction, Bin\n2020-01-31 00:00,30.1,96,4\n", "no wind speed")]
    [InlineData("CODIGO (WMO):;A001\nALTITUDE:;4,72\nDATA;HORA;VENTO, VELOCIDADE (m/s)\n", "no rows")]
    [InlineData("{\"speed\": [\n1,\n2\n]}", "JSON")]
    public void What_holds_no_mean_wind_is_refused(string text, string cause) => Assert.Contains(cause, OfText(text).Refusal);

    [Fact]
    public void Missing_speeds_of_ISD_Lite_that_may_be_calms_are_warned_of() => Assert.Contains("calms", Assert.Single(
        OfText("2020 01 31 00 79 61 10032 90 44 0 0 0\n2020 01 31 01 79 61 10032 0 -9999 0 0 0\n").Only.Warnings).Text);

    [Fact]
    public void A_typical_year_is_known_in_any_table_and_a_real_year_is_left_alone()
    {
        var hours = Enumerable.Range(0, 8760).Select(hour => new DateTime(2001, 1, 1).AddHours(hour)).ToList();
        var typical = OfText(Of(hours.Select(time => time.AddYears(time.Month % 5)))).Only;
        var real = OfText(Of(hours.Skip(1).Select(time => time.AddDays(200)).Reverse())).Only;

        Assert.Equal((Seconds("2001-01-01T00:00"), 1), (typical.Times.Span[0], typical.Coverage!.Share));
        Assert.Equal(Seconds("2002-07-19T23:00"), real.Times.Span[^1]);

        static string Of(IEnumerable<DateTime> times) =>
            "time,speed\n" + string.Concat(times.Select(time => $"{time:s},{1 + time.Hour % 7}\n"));
    }

    [Fact]
    public void A_station_without_wind_beside_others_is_a_warning() => Assert.Contains("had no readings: B", Assert.Single(
        OfText("station,date,speed\nA,2020-01-30,3\nA,2020-01-31,4\nB,2020-01-31,\n").Only.Warnings).Text);

    [Fact]
    public void A_table_whose_first_rows_lack_one_of_two_dates_keeps_its_header()
    {
        string empty = string.Concat(Enumerable.Range(1, 9).Select(day => $",,2020-01-0{day}\n"));
        string rows = string.Concat(Enumerable.Range(1, 28).Select(day => $"{day % 7 + 1},2020-02-{day:00},2020-02-{day:00}\n"));
        var station = OfText("speed,logged,date\n" + empty + rows).Only;
        Assert.Equal((28, 9), (station.Speeds.Length, station.Missing));
    }
}
