using System.Text.RegularExpressions;
using GpuFit.Tests.Jobs.Batches;
using GpuFit.Writers;
using GpuFit.Writers.Atlas;
using GpuFit.Writers.Figures;
using static GpuFit.Tests.Writers.Atlas.OtherPrograms;

namespace GpuFit.Tests.Writers.Atlas;

/// <summary>fits.nc, as other programs read it.</summary>
public sealed class AtlasFileTests : IDisposable
{
    private static readonly SyntheticGrid TwoHeights = new(3, 5) { Heights = [10, 100], EmptyCell = 7 };

    private readonly ScratchFolder scratch = new();

    private string Atlas => scratch["out/fits.nc"];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(false, false, "height, latitude, longitude")]
    [InlineData(true, false, "height, y, x")]
    [InlineData(false, true, "layer, latitude, longitude")]
    public void Each_series_is_in_its_cell_on_the_grids_own_coordinates(bool isTilted, bool hasLevels, string dimensions)
    {
        SyntheticGrid grid = TwoHeights with { IsTilted = isTilted, HasLevels = hasLevels };
        Fit(Stations.Quick, grid);

        Assert.Contains($"double mean_speed({dimensions})", Run("ncdump", "-h", Atlas));
        AssertMeans(grid, Values(Atlas, "mean_speed"));
        Assert.Equal(
            isTilted ? Enumerable.Range(0, 15).Select(grid.Latitude) : [56, 55.75, 55.5], Values(Atlas, "latitude").Cast<double>());
        Assert.Equal(Enumerable.Range(0, isTilted ? 15 : 5).Select(grid.Longitude), Values(Atlas, "longitude").Cast<double>());
    }

    [Fact]
    public void A_row_without_readings_keeps_its_place()
    {
        Fit(Stations.Quick, new SyntheticGrid(3, 1) { EmptyCell = 0 });

        Assert.Equal([56, 55.75, 55.5], Values(Atlas, "latitude"));
        Assert.Equal([null, 48, 48], Values(Atlas, "n"));
    }

    [Theory]
    [InlineData(360, -0.5)]
    [InlineData(180, 179.5)]
    public void A_region_across_the_seam_of_its_longitudes_is_one_piece(double seam, double west)
    {
        var grid = new SyntheticGrid(2, 4) { West = seam - 0.5, Seam = seam };
        Fit(Stations.Quick, grid);

        Assert.Equal([west, west + 0.25, west + 0.5, west + 0.75], Values(Atlas, "longitude"));
        AssertMeans(grid, Values(Atlas, "mean_speed"));
    }

    [Fact]
    public void Fits_and_the_choice_of_model_are_those_of_the_results()
    {
        FitOptions options = new() { Models = [Model.Get("weibull-mix"), Model.Get("normal"), Model.Get("weibull")], HubHeight = 120 };
        SeriesResult last = Fit(options, new SyntheticGrid(2, 2)).Series.Single(series => series.Name == "100m@55.75,7.25");
        FitResult Of(string model) => last.Fits.Single(fit => fit.Model == model);

        Assert.Equal(Of("weibull").Parameters["scale"], Values(Atlas, "weibull_scale")[3]);
        Assert.Equal(Of("weibull-mix").Parameters["shape1"], Values(Atlas, "weibull_mix_shape1")[3]);
        Assert.Equal(Of("normal").Statistics["aic"], Values(Atlas, "normal_aic")[3]);
        Assert.Equal(last.Best, options.Models[(int)Values(Atlas, "best")[3]!.Value].Id);
        Assert.Equal(last.Recommended, options.Models[(int)Values(Atlas, "recommended")[3]!.Value].Id);
        Assert.Equal(Of("weibull").RobustErrors!["scale"]!.Value, Values(Atlas, "weibull_scale_robust_se")[3]);
        Assert.Equal(Of("normal").TiedWithBest!.Value ? 1 : 0, Values(Atlas, "normal_tied_with_best")[3]);
        string header = Run("ncdump", "-h", Atlas);
        Assert.Contains("recommended:flag_meanings = \"weibull-mix normal weibull\"", header);
        Assert.Contains("mean_speed:long_name = \"Mean wind speed, with calms, at the hub height of 120 m\"", header);
        Assert.DoesNotContain("mean_speed:coordinates", header);
        Assert.DoesNotContain("capacity_factor", header);
    }

    [Fact]
    public void Xarray_selects_by_group_height_and_place()
    {
        Fit(Stations.Quick with { By = Grouping.Season }, TwoHeights);

        string[] lines = Python("xarray", """
            atlas = xarray.open_dataset(sys.argv[1])
            print(*atlas.group.values)
            print(float(atlas.mean_speed.sel(group="JJA", height=100, latitude=55.5, longitude=7.25)))
            print(int(atlas.recommended.isnull().sum()))
            """, Atlas).Split('\n');

        Assert.Equal("all DJF MAM JJA SON", lines[0]);
        Assert.Equal(TwoHeights.Mean(1, 11, time => time.Month is >= 6 and <= 8), Examples.Number(lines[1]), 1e-9);
        Assert.Equal("10", lines[2]);
    }

    [Fact]
    public void Several_kinds_of_group_keep_their_order_and_their_figures()
    {
        Fit(Stations.Quick with { Groupings = [Grouping.Season, Grouping.Month] }, TwoHeights);

        string[] lines = Python("xarray", """
            atlas = xarray.open_dataset(sys.argv[1])
            print(*atlas.group.values[:7])
            print(float(atlas.mean_speed.sel(group="month-07", height=100, latitude=55.5, longitude=7.25)))
            """, Atlas).Split('\n');

        Assert.Equal("all season-DJF season-MAM season-JJA season-SON month-01 month-02", lines[0]);
        Assert.Equal(TwoHeights.Mean(1, 11, time => time.Month == 7), Examples.Number(lines[1]), 1e-9);
    }

    [Theory]
    [InlineData(false, null)]
    [InlineData(true, null)]
    [InlineData(false, Grouping.Season)]
    public void Cdo_finds_a_place(bool isTilted, Grouping? by)
    {
        SyntheticGrid grid = TwoHeights with { IsTilted = isTilted };
        Fit(Stations.Quick with { By = by }, grid);
        string place = FormattableString.Invariant($"-remapnn,lon={grid.Longitude(13)}_lat={grid.Latitude(13)}");

        string value = Run("cdo", "-s", "outputf,%.9f", place, "-seltimestep,1", "-sellevel,100", "-selname,mean_speed", Atlas);

        Assert.Equal(grid.Mean(1, 13), Examples.Number(value), 1e-8);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(Grouping.Season)]
    public void Gdal_finds_a_place(Grouping? by)
    {
        Fit(Stations.Quick with { By = by }, TwoHeights);

        string value = Run("gdallocationinfo", "-valonly", "-wgs84", "-b", "2", $"NETCDF:{Atlas}:mean_speed", "7.75", "55.5");

        Assert.Equal(TwoHeights.Mean(1, 13), Examples.Number(value), 1e-9);
    }

    [Fact]
    public void Tiles_are_joined_and_a_distant_grid_has_a_file_of_its_own()
    {
        // The second tile comes last, and is the bridge between the others.
        SyntheticGrid tile = new(2, 2), distant = tile with { North = 40, West = -20 };
        Fit(Stations.Quick, tile, tile with { West = 8 }, tile with { West = 7.5 }, distant);

        Assert.Equal([7, 7.25, 7.5, 7.75, 8, 8.25], Values(Atlas, "longitude"));
        Assert.Equal([56, 55.75], Values(Atlas, "latitude"));
        Assert.All(Values(Atlas, "n"), count => Assert.Equal(48, count));
        AssertMeans(distant, Values(scratch["out/fits-2.nc"], "mean_speed"));
    }

    [Fact]
    public void Results_that_were_stored_without_their_grid_get_it_from_their_places()
    {
        FitResults results = Fit(Stations.Quick, TwoHeights);

        (results with { Grids = [] }).SaveReport(scratch["old"]);

        Assert.Equal([55.5, 55.75, 56], Values(scratch["old/fits.nc"], "latitude"));
        Assert.Equal(TwoHeights.Mean(0, 10), Values(scratch["old/fits.nc"], "mean_speed")[0]!.Value, 1e-9);
    }

    [Fact]
    public void It_states_the_air_and_the_weights_of_its_run()
    {
        FitResults results = Fit(Stations.Quick, TwoHeights);
        RunSettings own = results.Settings with { Weight = Weighting.YearRound, Input = new() { AutoAirDensity = true } };

        (results with { Settings = own }).SaveReport(scratch["own"]);

        Assert.Contains("the air is of 1.225 kg/m3.", File.ReadAllText(Atlas), StringComparison.Ordinal);
        Assert.DoesNotContain("weighted year-round", File.ReadAllText(Atlas), StringComparison.Ordinal);
        Assert.Matches(@"own air_density\. The fits, .* are weighted year-round", File.ReadAllText(scratch["own/fits.nc"]));
    }

    [Fact]
    public void The_report_of_other_results_does_not_delete_it()
    {
        FitResults results = Fit(Stations.Quick, TwoHeights);

        (results with { Grids = [], Series = [WindFit.Run(Stations.Speeds(1), Stations.Quick)] }).SaveReport(scratch["out"]);

        Assert.True(File.Exists(Atlas));
    }

    [Fact]
    public void The_manual_names_every_figure_and_every_models_parameter_has_a_unit()
    {
        string manual = File.ReadAllText(Repository.Path("docs/results.md")).Split("## fits.nc")[1];
        const string OfMethod = "^weibull_(likelihood|moments|justus|lysen|energy_pattern|least_squares|l_moments|wasp)_";
        IEnumerable<string> keys = SeriesFigures.ListStored([], []).Select(one => Regex.Replace(one.Key, OfMethod, "weibull_METHOD_"));
        Assert.All(keys, key => Assert.Contains($"`{key}`", manual));

        List<ModelParameters> models = [.. Model.All.Select(model => new ModelParameters(model.Id, [.. model.ParameterNames]))];
        Quantity[] figures = SeriesFigures.ListStored(models, []);
        Assert.All(figures, figure => Assert.NotNull(figure.Unit.InAtlas));
        Assert.Distinct(figures.Select(figure => figure.Key));
    }

    private static void AssertMeans(SyntheticGrid grid, double?[] means)
    {
        Assert.Equal(grid.Heights.Length * grid.Cells, means.Length);
        foreach ((int i, double? mean) in means.Index())
            Assert.Equal(i % grid.Cells == grid.EmptyCell ? -1 : grid.Mean(i / grid.Cells, i % grid.Cells), mean ?? -1, 1e-9);
    }

    private FitResults Fit(FitOptions options, params SyntheticGrid[] grids)
    {
        FitResults results =
            WindFit.RunBatch([.. grids.Select((grid, i) => grid.Write(scratch[$"{i}.nc"]))], new() { Folder = scratch["out"] }, options);
        Assert.Empty(results.Errors);
        return results;
    }
}
