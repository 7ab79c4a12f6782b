namespace GpuFit.Readers;

/// <summary>
/// The words by which columns and variables are known, in lower case and without accents. A stem may lie anywhere in a word.
/// A word that is missing here should cost a refusal, and never a misread.
/// </summary>
internal static class Vocabulary
{
    public static readonly string[] WindStems =
        Of("wind vind tuul wiatr viento ruzgar anem ветр ветер вітр 風 风 풍");

    /// <summary>Abbreviations, which must begin a word: "flowdir" has nothing of wind.</summary>
    public static readonly string[] WindPrefixes = Of("wsp wdir wdsp sknt drct wnd awnd uwnd vwnd");

    public static readonly string[] WindWords = Of("vent vento ventos vant vitr vetru vetra vjetra angin szel");

    /// <summary>Short for wind speed, but for other things too.</summary>
    public static readonly string[] WindSpeedWords = Of("ws hws wsp wv wvel ff sped si");

    public static readonly string[] SpeedStems = Of(
        "speed spd windsp veloc vitesse geschw snelheid hastighe nopeus kiirus predkosc rychlost viteza sebesseg brzina kecepatan " +
        "wspm wdsp sknt awnd sfcwind windvel velvent velvient velmedia anem скорость швидкість 风速 風速 풍속");

    public static readonly string[] SpeedWords = Of("vel hiz hizi");

    public static readonly string[] DirectionStems =
        Of("dir richtung richting riktning retning suunta kierunek drct bearing vane направлен 风向 風向 풍향");

    public static readonly string[] WindDirectionWords = Of("wd hwd dd");

    /// <summary>They say nothing of what is measured: how it is averaged, where the sensor is, or that this is a value.</summary>
    public static readonly string[] Fillers = Of(
        "mean avg ave av average averaged media medio moy moyen moyenne mittel medel middel keski hourly daily monthly horaria diaria " +
        "min mins minute minutes hour hr am pm wvt wvc smp scalar vector vec horizontal horiz hor true total measured observed " +
        "at of in de do du del the per meter meters metre metres ft agl height hub level surface sfc top upper lower " +
        "north south east west ne nw se sw nne ene ese sse ssw wsw wnw nnw boom sensor ch channel mast tower station site met cup " +
        "sonic lidar sodar comp component magnitude value values val valor wert data obs reading readings result series sample " +
        "col column deg degrees from ms mps sec kt kts kn knot knots km kmh kph kmph mph");

    /// <summary>Gusts and extremes. In a sentence they must begin a word.</summary>
    public static readonly string[] ExtremeStems = Of(
        "rajada racha rafal rafaga raffic byvind vindby vindstod puusk huippu poryw naraz hamle szellokes maxim maks hoogste hochste " +
        "hogsta hoyeste hojeste порыв макс 最大 最小 瞬間 阵风 陣風 极大 최대 순간 돌풍");

    /// <summary>In a name: a statistic or a flag of the wind, or something else that is derived from it.</summary>
    public static readonly string[] FigureStems = Of(
        "gust kast boe spitze stoot max extrem lull spread abweich ecart crosswind headwind tailwind cubed peak std deviat desv sigma " +
        "disp turbul flag quali kvalit source uncert error status avail count vertical upward chill shear veer power energy stress " +
        "range attributes code highest lowest fastest friction ustar kurt skew covar anomal bias tendency relativ apparent radial " +
        "percentile offset slope duration varia 品質 均質 플래그");

    public static readonly string[] FigureWords = Of(
        "ti qc qa qf var dev vert raj gst ind err z rpm hi high low run rel app diff ratio cov rms sum id unit units samp mx pk sig tot");

    /// <summary>The same in a sentence, where "source" or "high" may mean anything.</summary>
    public static readonly string[] FiguresInProse = Of(
        "gust gusts max maximum minimum peak highest stress friction shear veer vertical upward tendency std sd stdev deviation " +
        "variance skewness kurtosis covariance error uncertainty bias anomaly flag status qc apparent radial tmx tmn spread");

    /// <summary>What else has a speed or a direction, or is called u and v.</summary>
    public static readonly string[] OtherMovers = Of(
        "water current currents ocean ice wave waves swell tide tidal river stream flow ship vessel boat platform vehicle aircraft " +
        "traffic gps drift sound fall cloud storm rotor generator gen shaft turbine nacelle yaw motor engine fan pump adcp");

    /// <summary>Beside these, a bare "speed" is likely that of a craft or of water.</summary>
    public static readonly string[] SignsOfOtherMovers = Of(
        "current currents adcp tide tidal salinity discharge depth ship vessel boat vehicle aircraft traffic heading course cog sog mmsi " +
        "odometer cadence throttle torque distance pace heart acceleration");

    /// <summary>Beside these, a bare "wind" is likely the power that it makes.</summary>
    public static readonly string[] SignsOfPower = Of("hydro nuclear coal biomass demand consumption generation load mw mwh gwh");

    public static readonly string[] OtherQuantityStems = Of(
        "temp rain precip chuva pres humid umid dew radia irradi solar latitude longitude elev altit price wave conduct salin " +
        "discharge snow depth visib cloud ozone oxygen turbid volt batt density moist evap");

    public static readonly string[] OtherQuantityWords =
        Of("rh lat lon kw mw hpa mm c deg tair tmax tmin tavg prcp msl ghi dni sst ph co pm load demand");

    /// <summary>Units of anything but speed that are too short to be told from a sensor's letter.</summary>
    public static readonly string[] OtherUnits = Of("k c f m v w s deg degrees km ft 1");

    public static readonly string[] Stations = Of(
        "stationid stationsid stationcode stnid stid station stn stationname stationnumber stationno stationabbr staid siteid site " +
        "sitename sitecode locationid location origin codigoestacao cdestacao estacao estacion stazione indicativo numposte numersta " +
        "havaintoasema wmo wmoid icao mast buoy airport city turbine turbineid turbinename turbid windturbinename wtg 지점 站号");

    /// <summary>The column of a long table that says what each row measures.</summary>
    public static readonly string[] Variables = Of(
        "variable variablename var parameter parametername param element elementid attr attribute quantity measurement datatype");

    public static readonly string[] Dates = Of(
        "datetime timestamp date time validtime valid yyyymmdd yearmoda aaaammjj aaaammjjhh messdatum datum data fecha datahora dt " +
        "dateutc timeutc datetimeutc epoch unixtime zeit dia day дата 年月日 年月日時 日時 日期 일시");

    public static readonly string[] Years = Of("year yyyy yy yr ano jaar jahr annee anno vuosi ar rok год 年 년");

    public static readonly string[] Months = Of("month mo mon mm mes maand monat mois mese kk kuukausi manad месяц 月 월 m");

    public static readonly string[] Days = Of("day dy dd dia dag tag jour giorno pv paiva день 日 일 d");

    public static readonly string[] DaysOfYear = Of("doy dayofyear jday julianday jd");

    public static readonly string[] Hours = Of(
        "hour hh hr h hora horautc hourutc horamedicao hhmm hrmn uur heure stunde time timeutc ora klo aika tid uhrzeit время час 時 시간");

    /// <summary>A column of hours and minutes may be headed by its time zone.</summary>
    public static readonly string[] Zones = Of("utc gmt lst cet est cst mst pst hst");

    public static readonly string[] Minutes = Of("minute min mm mn mi minuto 分");

    public static readonly string[] Seconds = Of("second sec ss");

    private static string[] Of(string words) => words.Split(' ');
}
