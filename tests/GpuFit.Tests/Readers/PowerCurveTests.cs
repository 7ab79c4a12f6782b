using System.Globalization;

namespace GpuFit.Tests.Readers;

public sealed class PowerCurveTests : IDisposable
{
    private const string Wtg = """
        <WindTurbineGenerator FormatVersion="1.01" Description="Synthetic">
          <PerformanceTable AirDensity="1.0" MaximumNoiseLevel="106">
            <StartStopStrategy HighSpeedCutIn="18" HighSpeedCutOut="25"/>
            <DataTable><DataPoint WindSpeed="4" PowerOutput="0"/><DataPoint WindSpeed="14" PowerOutput="2000000"/></DataTable>
          </PerformanceTable>
          <PerformanceTable AirDensity="1.225" MaximumNoiseLevel="106">
            <StartStopStrategy HighSpeedCutIn="18" HighSpeedCutOut="20"/>
            <DataTable>
              <DataPoint WindSpeed="4" PowerOutput="0"/><DataPoint WindSpeed="12" PowerOutput="2000000"/>
              <DataPoint WindSpeed="30" PowerOutput="2000000"/>
            </DataTable>
          </PerformanceTable>
          <PerformanceTable AirDensity="1.05" MaximumNoiseLevel="99">
            <DataTable><DataPoint WindSpeed="4" PowerOutput="0"/><DataPoint WindSpeed="14" PowerOutput="900000"/></DataTable>
          </PerformanceTable>
        </WindTurbineGenerator>
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("4,0\n12.5,2000\n")]
    [InlineData("A turbine, 2 MW\nWind Speed [m/s],Power [kW],Cp\r\n4,0,0\r\n12.5,2000,0.4\r\n\r\n")]
    [InlineData("\uFEFFv;P\n4;0\n12,5;2000\n")]
    [InlineData("# a comment\nspeed power\n4  0\n12.5  2000\n")]
    [InlineData("speed,Ct,Power (kW)\n4,0.9,0\n12.5,0.4,2000\n")]
    [InlineData(",speed,kW\n0,4,0\n1,12.5,2000\n")]
    [InlineData("kW,speed\n0,4\n2000,12.5\n")]
    [InlineData("speed,Power (MW)\n4,0\n12.5,2.000\n")]
    [InlineData("speed\tpower\nkm/h\tW\n14.4\t0\n45\t2000000\n")]
    [InlineData("Wind speed (m/s) Power (MW)\n4 0\n12.5 2\n")]
    [InlineData("speed,kW\n4,-\n12.5,2000\n")]
    [InlineData("speed;kW\n4;–\n12,5;2000\n")]
    [InlineData("4,-\n12.5,2000\n")]
    [InlineData("speed,kW\n4,-12\n12.5,2000\n")]
    [InlineData("speed,kW\n4,0\n12.5,2000\n12.5,0\n30,0\n")]
    [InlineData("speed,Power (MWe)\n4,0\n12.5,2\n")]
    [InlineData("speed,Power w/o losses\n4,0\n12.5,2000\n")]
    [InlineData("speed,Power w/ losses (net)\n4,0\n12.5,2000\n")]
    [InlineData("speed,Power (kW) of V90 2 MW\n4,0\n12.5,2000\n")]
    [InlineData("speed,Power [%],Power [kW],Thrust [kN],,\n4,0,0,1,,\n12.5,100,2000,9,,\n")]
    [InlineData("Rated power,2000\nspeed,1.225\n4,0\n12.5,2000\n")]
    [InlineData("# wind speed in km/h\nspeed,power\n14.4,0\n45,2000\n")]
    [InlineData("Power in MW\nspeed,power\n4,0\n12.5,2\n")]
    [InlineData("# V90 2 MW: speed at 80 m in km/h, power in W\nspeed,power\n14.4,0\n45,2000000\n")]
    [InlineData("Power in MW\nspeed,kW\n4,0\n12.5,2000\n")]
    [InlineData("Power curve, 2 MW\nRated power (MW),2\nCut-out wind speed: 56 mph\nBy J. W. Smith\nspeed,power\n4,0\n12.5,2000\n")]
    [InlineData("Скорость ветра м/с;Мощность МВт\n4;0\n12.5;2\n")]
    [InlineData("Скорость ветра км/ч;Мощность кВт\n14.4;0\n45;2000\n")]
    public void Power_curves_are_read_in_the_usual_layouts(string text)
    {
        PowerCurve curve = Load(text);
        Assert.Equal([4, 12.5, 0, 2000], [.. curve.Speeds, .. curve.Kilowatts]);
    }

    [Theory]
    [InlineData("speed,kW\n4,0\n3,10\n", "line 3: the speeds must rise")]
    [InlineData("speed,kW\n4,0\n5,lots\n", "line 3: it should hold")]
    [InlineData("speed,kW\n4,0\n9,\"1,180\"\n", "line 3: the mark in '1,180'")]
    [InlineData("speed\tkW\n4\t0\n9\t1,180\n", "line 3: the mark in '1,180'")]
    [InlineData("speed;kW\n4,0;0\n9,0;1.180\n", "line 3: the mark in '1.180'")]
    [InlineData("speed kW\n4 0\n9 1 180\n", "line 3: it has 3 values")]
    [InlineData("speed,kW\n4,0\n6,320\n9,1.18\n12,2\n", "line 4: the power falls")]
    [InlineData("4,0.9\n9,0.7\n25,0.1\n", "line 3: the power falls")]
    [InlineData("0,4,0\n1,12,2000\n", "line 2: several columns")]
    [InlineData("speed,kW at 1.1,kW at 1.2\n4,0,0\n9,900,990\n", "line 1: it does not name")]
    [InlineData("4,0\n12,2000000\n", "line 2: 2000000 is no turbine's power")]
    [InlineData("speed,kW\n", "two or more points")]
    [InlineData("speed,kW\n<3,0\n6,320\n9,1180\n", "line 2: it should hold")]
    [InlineData("speed,kW\ncut-in,0\n6,320\n9,1180\n", "line 2: it should hold")]
    [InlineData("speed,kW\n3 m/s,0\n6,320\n9,1180\n", "line 2: it should hold")]
    [InlineData("speed,kW\n3,10\n6,-\n9,1180\n", "line 3: it should hold")]
    [InlineData("speed,kW\n3,-999\n6,320\n9,1180\n", "line 2: -999 is no turbine's power")]
    [InlineData("speed,Power (hp)\n4,0\n12,2000\n", "line 1: the unit of 'Power (hp)'")]
    [InlineData("speed,power_kVA\n4,0\n12,2000\n", "line 1: the unit of 'power_kVA'")]
    [InlineData("speed,Power (W/m2)\n4,0\n12,400\n", "line 1: the unit of 'Power (W/m2)'")]
    [InlineData("Annual average wind speed (m/s),Production\n4,150\n8,2000\n", "line 1: it heads a yield")]
    [InlineData("speed,Energy production\n4,150\n8,2000\n", "line 1: it heads a yield")]
    [InlineData("# power in MW\n# power in kW\nspeed,power\n4,0\n12,2\n", "line 2: it states another unit")]
    [InlineData("speed (Bft),kW\n4,0\n12,2000\n", "line 1: the unit of 'speed (Bft)'")]
    [InlineData("speed,Power [-]\n4,0\n12,2000\n", "line 1: it heads shares")]
    [InlineData("<html><body>Not found</body></html>", "without a PerformanceTable")]
    [InlineData("<WindTurbineGenerator>\n<PerformanceTable>", "line 2: its XML is broken")]
    [InlineData("<a><PerformanceTable>\n<DataPoint WindSpeed='4'/></PerformanceTable></a>", "line 2: a DataPoint should hold")]
    [InlineData("\"T\"\n\"52\"\n\"0\"\n\"25\"\n\"3\"\n\"0\"\n\"0\"\n\"7\"\n", "line 9: it should hold the power at 4 m/s")]
    public void A_bad_power_curve_is_refused_by_file_and_line(string text, string message)
    {
        string error = Assert.Throws<InvalidDataException>(() => Load(text)).Message;
        Assert.Contains("curve.csv", error);
        Assert.Contains(message, error);
    }

    [Theory]
    [InlineData("speed,Power (%)\n4,0\n12,100\n25,100\n")]
    [InlineData("Wind Speed [m/s],Power [-],Cp [-]\n4,0,0\n12,1,0.3\n25,1,0.03\n")]
    [InlineData("speed,capacity factor\n4,0\n12,1\n25,1\n")]
    [InlineData("4,0\n12,1\n25,1\n")]
    public void A_normalised_curve_gives_a_capacity_factor_and_no_energy(string text)
    {
        string wind = folder.Write("wind.csv", "speed\n6\n8\n10\n20\n");
        FitResults results = WindFit.Run([wind], new() { Models = [Model.Get("weibull")], PowerCurve = Load(text) });
        SeriesResult series = results.Series[0];

        Assert.Equal((0.25 + 0.5 + 0.75 + 1) / 4, series.Energy!.CapacityFactor!.Value, 1e-12);
        Assert.Null(series.Energy.AnnualEnergyMwh);
        Assert.Null(series.Fits[0].Energy!.AnnualEnergyMwh);
        results.Save(folder["out"]);
        Assert.True(FitResults.Load(folder["out/results.json"]).Settings.PowerCurve!.IsNormalised);
    }

    [Theory]
    [InlineData("speed,kW\n4,0\n12,2000\n", null)]
    [InlineData("Air density: 1.15\nspeed,kW\n4,0\n12,2000\n", 1.15)]
    [InlineData("speed;kW (1,06 kg/m³)\n4;0\n12;2000\n", 1.06)]
    public void A_table_has_the_air_density_that_it_states(string text, double? density) => Assert.Equal(density, Load(text).AirDensity);

    [Theory]
    [InlineData(1.225, 1.225, 1000, 20)]
    [InlineData(1.05, 1.0, 800, 25)]
    public void A_wtg_file_gives_its_first_mode_in_the_nearest_air(double site, double density, double atEight, double cutOut)
    {
        PowerCurve curve = PowerCurve.Load(folder.Write("turbine.wtg", Wtg), site);
        Assert.Equal((density, atEight, cutOut), (curve.AirDensity!.Value, curve.At(8), curve.CutOut));
        Assert.Equal((2000, 0), (curve.At(cutOut), curve.At(cutOut + 0.01)));
    }

    [Theory]
    [InlineData("--air-density")]
    [InlineData("--curve-density")]
    public void The_air_that_is_given_chooses_among_the_tables_of_a_file(string option)
    {
        (string wind, string turbine) = (folder.Write("wind.csv", "speed\n3\n5\n6\n9\n"), folder.Write("turbine.wtg", Wtg));
        Tool.Outcome outcome = Tool.Run("fit", wind, "--models", "weibull", "--power-curve", turbine, option, "1", "--format", "json");
        Assert.Equal(1, (double)outcome.Json["settings"]!["power_curve"]!["air_density"]!);
    }

    [Fact]
    public void A_trbx_file_gives_its_default_table()
    {
        static string Table(string isDefault, int watts) => $"""
            <PerformanceTable><PowerCurveInfo><AirDensity>1.2</AirDensity><IsDefault>{isDefault}</IsDefault></PowerCurveInfo><DataTable>
            <DataPoint><WindSpeed>4</WindSpeed><PowerOutput>0</PowerOutput></DataPoint>
            <DataPoint><WindSpeed>25</WindSpeed><PowerOutput>{watts}</PowerOutput></DataPoint></DataTable></PerformanceTable>
            """;
        PowerCurve curve = Load($"<WindTurbineGenerator>{Table("false", 900_000)}{Table("true", 2_000_000)}</WindTurbineGenerator>");
        Assert.Equal((2000, 25, 1.2), (curve.RatedKilowatts, curve.CutOut, curve.AirDensity!.Value));
    }

    [Fact]
    public void A_pow_file_has_a_power_for_each_whole_speed_up_to_its_cut_out()
    {
        IEnumerable<int> powers = Enumerable.Range(1, 30).Select(speed => speed > 25 ? 0 : Math.Clamp(50 * (speed - 3), 0, 500));
        object[] values = ["Synthetic, 500 kW", 52, 0, 25, 3, .. powers, 2011];
        PowerCurve curve = Load(string.Concat(values.Select(value => $"\"{value}\"\r\n")));
        Assert.Equal((500, 250, 25, 0), (curve.RatedKilowatts, curve.At(8), curve.CutOut, curve.At(25.1)));
    }

    [Theory]
    [InlineData("4,0\n12,2000\n25,2000\n", "a 2,000 kW turbine with its cut-out at 25 m/s")]
    [InlineData("4,0\n12,2.425\n23,2\n24,0\n50,0\n", "a 2.425 kW turbine with its cut-out from 23 to 24 m/s")]
    public void The_output_names_the_rated_power_and_the_cut_out(string text, string words)
    {
        string wind = folder.Write("wind.csv", "speed\n3\n5\n6\n9\n");
        Assert.Contains(words, Tool.Run("fit", wind, "--models", "weibull", "--power-curve", folder.Write("curve.csv", text)).Output);
    }

    [Fact]
    public void Published_curves_have_their_rated_power_and_cut_out()
    {
        foreach (string[] row in File.ReadLines(Repository.Shared("wild/curves.csv")).Skip(1).Select(line => line.Split(',')))
        {
            double Expected(int column) => double.Parse(row[column], CultureInfo.InvariantCulture);
            PowerCurve curve = PowerCurve.Load(Repository.Shared("wild/" + row[0]));
            Assert.Equal((row[0], row[4] == "no-energy", Expected(3)), (row[0], curve.IsNormalised, curve.CutOut));
            if (curve.IsNormalised)
                continue;
            Assert.Equal(Expected(1), curve.RatedKilowatts, 1e-6);
            Assert.Equal(Expected(2), curve.At(8), 1e-6);
        }
    }

    private PowerCurve Load(string text) => PowerCurve.Load(folder.Write("curve.csv", text));
}
