using GpuFit.Readers;
using static GpuFit.Tests.Readers.ReadBack;

namespace GpuFit.Tests.Readers;

/// <summary>
/// Each format in miniature. Every sample holds 4.4 of its unit from 90 degrees, a missing reading, and then 12 of its unit.
/// </summary>
public class FormatTests
{
    private const double Knot = 1852.0 / 3600;

    public static readonly Dictionary<string, Sample> Samples = new()
    {
        ["INMET portal until 2018"] = new("INMET portal", "A001", """
            REGIÃO:;CO
            UF:;DF
            ESTAÇÃO:;BRASILIA
            CODIGO (WMO):;A001
            LATITUDE:;-15,78
            LONGITUDE:;-47,92
            ALTITUDE:;1159,54
            DATA DE FUNDAÇÃO (YYYY-MM-DD):;2000-05-07
            DATA (YYYY-MM-DD);HORA (UTC);VENTO, DIREÇÃO HORARIA (gr) (° (gr));VENTO, RAJADA MAXIMA (m/s);VENTO, VELOCIDADE HORARIA (m/s);
            2020-01-31;00:00;90;8,2;4,4;
            2020-01-31;01:00;-9999;-9999;-9999;
            2020-01-31;02:00;10;15;12;
            """),
        ["INMET portal through a spreadsheet"] = new("INMET portal", "A001", """
            REGIAO:,CO,,,
            UF:,DF,,,
            ESTACAO:,BRASILIA,,,
            CODIGO (WMO):,A001,,,
            LATITUDE:,"-15,78",,,
            LONGITUDE:,"-47,92",,,
            ALTITUDE:,"1159,54",,,
            DATA DE FUNDACAO:,07/05/2000,,,
            Data,Hora UTC,"VENTO, DIREÇÃO HORARIA (gr) (° (gr))","VENTO, RAJADA MAXIMA (m/s)","VENTO, VELOCIDADE HORARIA (m/s)"
            31/01/2020,0000 UTC,90,"8,2","4,4"
            31/01/2020,0100 UTC,,,
            31/01/2020,0200 UTC,10,15,12
            """),
        ["INMET station table"] = new("table", "wind", """
            "Data";"Hora (UTC)";"Temp. Ins. (C)";"Vel. Vento (m/s)";"Dir. Vento (m/s)";"Raj. Vento (m/s)"
            "31/01/2020";"0000";"20,0";"4,4";"90,0";"8,0"
            "31/01/2020";"0100";"20,0";"";"";""
            "31/01/2020";"0200";"20,0";"12,0";"10,0";"15,0"
            """),
        ["INMET BDMEP"] = new("INMET BDMEP", "83377", """
            Nome: BRASILIA
            Codigo Estacao: 83377
            Latitude: -15.79
            Longitude: -47.92
            Periodicidade da Medicao: Horaria

            Data Medicao;Hora Medicao;VENTO, DIRECAO HORARIA(codigo);VENTO, VELOCIDADE HORARIA(m/s);
            2020-01-31;0;9;4,4;
            2020-01-31;100;null;null;
            2020-01-31;200;1;12;
            """),
        ["KNMI"] = new("KNMI", "999", """
            # SOURCE: ROYAL NETHERLANDS METEOROLOGICAL INSTITUTE (KNMI)
            # STN         LON(east)   LAT(north)  ALT(m)      NAME
            # 999         5.180       52.100      1.90        Nergens
            # FH        : Hourly mean wind speed (in 0.1 m/s)
            # STN,YYYYMMDD,   HH,   DD,   FH,   FF,   FX
              999,20200131,    1,   90,   44,   50,   80
              999,20200131,    2,     ,     ,     ,
              999,20200131,    3,  990,  120,  110,  150
            """),
        ["NDBC"] = new("NDBC", "ABCD1", """
            #YY  MM DD hh mm WDIR WSPD GST  WVHT
            #yr  mo dy hr mn degT m/s  m/s     m
            2020 01 31 00 00  90  4.4  5.2  1.34
            2020 01 31 01 00 999 99.0 99.0
            2020 01 31 02 00  99 12.0 14.0 99.00
            """, File: "abcd1h2020.txt"),
        ["NDBC real time, newest first"] = new("NDBC", "41999", """
            #YY  MM DD hh mm WDIR WSPD GST  WVHT
            #yr  mo dy hr mn degT m/s  m/s     m
            2020 01 31 02 00  10 12.0 14.0    MM
            2020 01 31 01 00  MM   MM   MM    MM
            2020 01 31 00 00  90  4.4  5.2    MM
            """, File: "41999.txt"),
        ["ISD-Lite"] = new("NOAA ISD-Lite", "999990-99999", """
            2020 01 31 00    79    61 10032    90    44 -9999     9    50
            2020 01 31 01    80    61 -9999 -9999 -9999     6     0 -9999
            2020 01 31 02    80    61 10017    10   120     6     0 -9999
            """, File: "999990-99999-2020"),
        ["global-hourly"] = new("NOAA global-hourly", "99999099999", """
            "STATION","DATE","NAME","WND","TMP"
            "99999099999","2020-01-31T00:00:00","NOWHERE, XX","090,1,N,0044,1","+0240,1"
            "99999099999","2020-01-31T01:00:00","NOWHERE, XX","090,1,N,0500,3","+0240,1"
            "99999099999","2020-01-31T02:00:00","NOWHERE, XX","999,9,V,0120,5","+0240,1"
            """),
        ["DWD"] = new("DWD", "77", """
            STATIONS_ID;MESS_DATUM;QN_3;   F;   D;eor
                     77;2020013100;   10;   4.4;  90;eor
                     77;2020013101;   10;-999;-999;eor
                     77;2020013102;   10;  12.0;  10;eor
            """),
        ["DWD ten-minute"] = new("DWD", "77", """
            STATIONS_ID;MESS_DATUM;  QN;FF_10;DD_10;eor
                     77;202001310000;    3;   4.4;  90;eor
                     77;202001310100;    3;-999;-999;eor
                     77;202001310200;    3;  12.0; 990;eor
            """),
        ["Met Eireann"] = new("Met Eireann", "NOWHERE POINT", """
            Station Name: NOWHERE POINT
            Station Height: 20 M
            Latitude:55.372  ,Longitude: -7.339

            date:  -  Date and Time (utc)
            wdsp:  -  Mean Wind Speed (knot)

            date,ind,temp,ind,wdsp,ind,wddir
            31-jan-2020 00:00,0,7.8,2,4.4,2,90
            31-jan-2020 01:00,0,7.8,7, ,7,
            31-jan-2020 02:00,0,7.8,2,12,2,10
            """, Knot),
        ["ASOS"] = new("Iowa Mesonet ASOS", "XYZ", """
            #DEBUG: Format Typ    -> comma
            station,valid,tmpf,drct,sknt,gust,peak_wind_drct
            XYZ,2020-01-31 00:00,50.00,90.00,4.40,M,M
            XYZ,2020-01-31 01:00,50.00,M,M,M,M
            XYZ,2020-01-31 02:00,50.00,10.00,12.00,20.00,30.00
            """, Knot),
        ["Environment Canada"] = new("Environment Canada", "1100000", """
            "Longitude (x)","Latitude (y)","Climate ID","Date/Time (LST)","Wind Dir (10s deg)","Wind Spd (km/h)","Wind Spd Flag"
            "-123.18","49.19","1100000","2020-01-31 00:00","9","4.4",""
            "-123.18","49.19","1100000","2020-01-31 01:00"
            "-123.18","49.19","1100000","2020-01-31 02:00","1","12",""
            """, 1 / 3.6),
        ["TOA5"] = new("Campbell TOA5", "CR1000-4711", """
            "TOA5","CR1000","CR1000","4711","CR1000.Std.22","CPU:mast.CR1","1234","Hourly"
            "TIMESTAMP","RECORD","BattV","WS_ms_S_WVT","WindDir_D1_WVT","WindDir_SD1_WVT","WS_ms"
            "TS","RN","Volts","meters/second","Deg","Deg","meters/second"
            "","","Min","WVc","WVc","WVc","Max"
            "2020-01-31 00:00:00",0,12.9,4.4,90,5,8
            "2020-01-31 01:00:00",1,12.9,"NAN","NAN","NAN","NAN"
            "2020-01-31 02:00:00",2,12.9,12,10,5,15
            """),
        ["Windographer"] = new("Windographer", "wind", """
            Created 10-05-2020 14:36 by Windographer 4.1.14

            Calm threshold = 0 m/s

            Date/Time→Spd 80m A [mph]→Spd 80m A SD [mph]→Dir 78m [°]
            2020-01-31 00:00→4.4→1→90
            2020-01-31 01:00→9999→9999→9999
            2020-01-31 02:00→12→1→10
            """.Replace('→', '\t'), 0.44704),
        ["Open-Meteo"] = new("Open-Meteo", "52.5,13.4", """
            latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation
            52.5,13.4,38.0,0,GMT,GMT

            time,wind_speed_10m (km/h),wind_gusts_10m (km/h),direct_radiation (W/m²),wind_direction_10m (°)
            2020-01-31T00:00,4.4,9,0,90
            2020-01-31T01:00,NaN,NaN,0,NaN
            2020-01-31T02:00,12,20,0,10
            """, 1 / 3.6),
        ["WIND Toolkit"] = new("WIND Toolkit", "123", """
            SiteID,123,Site Timezone,-6,Data Timezone,0,Longitude,-101.9,Latitude,35.2
            Year,Month,Day,Hour,Minute,wind speed at 100m (m/s),wind direction at 10m (deg),wind direction at 100m (deg)
            2020,1,31,0,0,4.4,70,90
            2020,1,31,1,0,N/A,70,90
            2020,1,31,2,0,12,70,10
            """),
        ["NASA POWER"] = new("NASA POWER", "wind", """
            -BEGIN HEADER-
            Location: Latitude  24.4672   Longitude 39.6111
            WS50M     MERRA-2 Wind Speed at 50 Meters (m/s)
            -END HEADER-
            YEAR,MO,DY,HR,WS50M,WD50M,T2M
            2020,1,31,0,4.4,90,14.2
            2020,1,31,1,-999,-999,14.2
            2020,1,31,2,12,10,14.2
            """),
        ["SRW"] = new("SRW", "123", """
            123,city,TX,country,2020,34.2,-102.7,Not Available,1,8760
            Synthetic
            Temperature,Pressure,Speed,Direction
            C,atm,m/s,Degrees
            100,100,100,100
            -2.5,0.86,4.4,90
            -2.5,0.86,,
            -2.5,0.86,12,10
            """, Timed: false),
        ["EPW"] = new("EPW", "Nowhere", """
            LOCATION,Nowhere,-,XXX,Synthetic,999990,45.0,8.0,1,250
            DESIGN CONDITIONS,0
            DATA PERIODS,1,1,Data,Thursday, 1/ 1,12/31
            2020,1,31,1,60,?9,2,1,94,99870,0,0,283,0,0,0,0,0,0,0,90,4.4,9,9
            2020,1,31,2,60,?9,2,1,94,99870,0,0,283,0,0,0,0,0,0,0,999,999,9,9
            2020,1,31,3,60,?9,2,1,94,99870,0,0,283,0,0,0,0,0,0,0,10,12,9,9
            """),
        ["TMY3"] = new("TMY3", "999990", """
            999990,"NOWHERE",NC,-5.0,36.100,-79.950,273
            Date (MM/DD/YYYY),Time (HH:MM),Wdir (degrees),Wdir source,Wspd (m/s),Wspd source,Wspd uncert (code)
            01/31/2020,01:00,90,A,4.4,A,7
            01/31/2020,02:00,-9900,?,-9900,?,0
            01/31/2020,03:00,10,A,12,A,7
            """),
        ["a table from R"] = new("table", "wind", """
            "time" "speed" "direction"
            "1" 2020-01-31 00:00:00 4.4 "E"
            "2" 2020-01-31 01:00:00 NA NA
            "3" 2020-01-31 02:00:00 12 "NNE"
            """),
        ["a table with a title and units"] = new("table", "wind", """
            Wind speed at the pier, 2020

            Date;Hour;Direction;Speed
            ;;deg;knots
            31.01.2020;0;90;4,4
            31.01.2020;1;-;-
            31.01.2020;2;10;12
            """, Knot),
    };

    public static TheoryData<string> Names => [.. Samples.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_format_is_recognised_and_read(string name)
    {
        var sample = Samples[name];
        var station = OfText(sample.Text, needs: ReadNeeds.Directions, name: sample.File).Only;

        Assert.Equal((sample.Format, sample.Station), (station.Origin.Format, station.Name));
        Assert.Equal([4.4 * sample.Unit, 12 * sample.Unit], station.Speeds.ToArray(), (a, b) =>
            Math.Abs(a - b) < (sample.Unit == 1 ? 1e-300 : 1e-14));
        Assert.Equal((1, 0, 0), (station.Missing, station.Rejected, station.Duplicates));
        Assert.Equal(sample.Timed ? [Seconds("2020-01-31T00:00"), Seconds("2020-01-31T02:00")] : [], station.Times.ToArray());
        Assert.Equal(90, station.Directions.Span[0]);
        Assert.Empty(station.Warnings);
    }

    [Fact]
    public void Knmi_hour_24_stays_in_its_day_and_codes_are_no_directions()
    {
        const string Text = "# STN,YYYYMMDD,HH,DD,FH,FF\n260,20201231,22,0,0,10\n260,20201231,23,990,10,20\n260,20201231,24,360,30,40\n";
        var station = OfText(Text, needs: ReadNeeds.Directions).Only;

        Assert.Equal(Seconds("2020-12-31T23:00"), station.Times.Span[^1]);
        Assert.Equal([float.NaN, float.NaN, 0], station.Directions.ToArray());
        Assert.Equal([1, 2, 4], OfText(Text, new() { Columns = ["ff"] }).Only.Speeds.ToArray());
    }

    [Fact]
    public void A_mast_gives_each_mean_speed_with_its_nearest_vane()
    {
        var read = OfText("""
            Timestamp,Spd80mN,Spd40mS,Spd80mNStd,Spd80mNMax,Spd80mNMin,Dir78m,Dir78mStd,Dir38m,T2m
            2020-01-31 00:00,8,7,1,11,5,100,6,200,3
            2020-01-31 00:10,9,9999,1,11,5,110,6,210,3
            """, needs: ReadNeeds.Directions);

        Assert.Equal(["wind:Spd40mS", "wind:Spd80mN"], read.Names);
        Assert.Equal([100, 110], read["wind:Spd80mN"].Directions.ToArray());
        Assert.Equal([200], read["wind:Spd40mS"].Directions.ToArray());
        Assert.Equal((40, 1), (read["wind:Spd40mS"].Origin.Height, read["wind:Spd40mS"].Missing));
    }

    [Fact]
    public void A_typical_year_is_gathered_into_one_year()
    {
        var station = OfText("""
            999990,"NOWHERE",NC,-5.0,36.100,-79.950,273
            Date (MM/DD/YYYY),Time (HH:MM),Wspd (m/s)
            01/31/1988,23:00,1
            01/31/1988,24:00,2
            02/01/1976,01:00,3
            """).Only;

        Assert.Equal([1, 2, 3], station.Speeds.ToArray());
        Assert.Equal(Seconds("2001-02-01T00:00"), station.Times.Span[^1]);
    }

    [Fact]
    public void A_wasp_tab_gives_bin_centres_with_nominal_counts()
    {
        var station = OfText("""
            Mast 7, 2019 to 2020
             55.70 12.10 40.0
             2 2.0 10.0
                   25.0   75.0
             1.0  200.0    0.0
             2.0    0.0    0.0
             4.0  800.0 1000.0
            """, needs: ReadNeeds.Directions, name: "mast.tab").Only;

        Assert.True(station.IsBinned);
        Assert.Equal([1, 1, 3, 3, 6, 6], station.Speeds.ToArray());
        Assert.Equal([5000, 0, 0, 0, 20000, 75000], station.Counts.ToArray());
        Assert.Equal([10, 190, 10, 190, 10, 190], station.Directions.ToArray());
        Assert.Equal(new SeriesOrigin("WAsP tab", "bins", "m/s", 40, 55.7, 12.1) { Sectors = 2, SectorOffset = 10 }, station.Origin);
        Assert.Contains("nominal", Assert.Single(station.Warnings).Text);
    }

    public sealed record Sample(string Format, string Station, string Text, double Unit = 1, string File = "wind.csv", bool Timed = true);
}
