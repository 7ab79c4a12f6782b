using GpuFit.Writers;
using GpuFit.Writers.Figures;

namespace GpuFit.Tests.Writers.Figures;

public sealed class FigureTests
{
    [Fact]
    public void Every_figure_has_a_key_of_its_own() =>
        Assert.Distinct(SeriesFigures.All.Concat(ClimateFigures.ListForMethods()).Select(figure => figure.Key));

    [Fact]
    public void Fits_csv_has_each_figure_that_is_declared_for_it_once()
    {
        var settings = RunSettings.Of(new FitOptions { Height = 10, HubHeight = 100, Bootstrap = 100, WeibullMethods = true });
        List<string> columns = new FitsColumns(settings).List(parameters: []).ConvertAll(column => column.Item1);

        Assert.Distinct(columns);
        Assert.All(SeriesFigures.List(Shown.Csv, settings), figure => Assert.Contains(figure.Key, columns));
        Assert.Contains("extrapolation_shear", columns);
        Assert.DoesNotContain("air_density", columns);
        Assert.DoesNotContain("skewness", columns);
    }

    [Fact]
    public void A_reader_sees_a_share_as_a_percentage_and_files_hold_it_as_it_is()
    {
        var energy = new EnergyEstimate(new(7, 400, 12_345.67, 0.4567), new(null, null, null, new(0.4, 0.5)));

        Assert.Equal("45.7", EnergyFigure.CapacityFactor.Text(energy));
        Assert.Equal("[40.0 – 50.0]", EnergyFigure.CapacityFactor.Range(energy));
        Assert.Equal([0.4, 0.5], EnergyFigure.CapacityFactor.Ends().Select(end => end.Value(energy)));
        Assert.Equal("12,345.7", EnergyFigure.AnnualEnergy.Text(energy));
        Assert.Equal("", EnergyFigure.AnnualEnergy.Range(energy));
    }

    // Doubling the speeds doubles a speed and halves a rate. A lognormal's mu moves instead, and Lindley's model has no scale.
    [Fact]
    public void A_parameters_unit_says_how_it_follows_the_readings()
    {
        IEnumerable<Model> scalable = Model.All.Where(model => !model.Id.Contains("lognormal") && model.Id != "lindley");
        Assert.All(scalable, model =>
        {
            IReadOnlyList<Parameter> parameters = model.Family.Parameters;
            var plain = parameters.ToDictionary(one => one.Name, one => Example(model, one));
            var doubled = parameters.ToDictionary(one => one.Name, one => Example(model, one) * Math.Pow(2, one.UnitPower));
            double probability = model.With(plain).CumulativeDistribution(1.2);

            Assert.InRange(probability, 1e-6, 1 - 1e-6);
            Assert.Equal(probability, model.With(doubled).CumulativeDistribution(2.4), 1e-10);
        });
    }

    [Theory]
    [InlineData("mast:Spd80m", "mast", "mast")]
    [InlineData("100m@55.5,8", null, "55.5,8")]
    [InlineData("era5:100m@55.5,8", "era5", "55.5,8")]
    [InlineData("speed@80m", null, null)]
    public void A_name_gives_its_station_and_its_site(string name, string? station, string? site)
    {
        Assert.Equal(station, SeriesName.Station(name));
        Assert.Equal(site, SeriesName.Site(name));
    }

    // Values that put 1.2 well inside the support.
    private static double Example(Model model, Parameter parameter) => parameter.Name.TrimEnd('1', '2') switch
    {
        "weight" or "lower" or "location" or "xi" or "delta" or "h" or "k" => 0.2,
        "upper" => 3,
        "scale" when model.Id.Contains("pareto") => 0.7,
        _ => 1.5,
    };
}
