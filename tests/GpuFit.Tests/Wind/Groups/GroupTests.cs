namespace GpuFit.Tests.Wind.Groups;

public sealed class GroupTests : IDisposable
{
    private static readonly double[] Speeds = SyntheticWind.Hours(2 * 8760 + 24, 0.8, seed: 1, step: 0.1);
    private static readonly FitOptions Weibull = new() { Models = [Model.Get("weibull")], Calm = 0.5 };

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Grouping.Year, "2015 2016")]
    [InlineData(Grouping.Season, "DJF MAM JJA SON")]
    [InlineData(Grouping.Month, "01 02 03 04 05 06 07 08 09 10 11 12")]
    [InlineData(Grouping.Hour, "00 01 02 03 04 05 06 07 08 09 10 11 12 13 14 15 16 17 18 19 20 21 22 23")]
    public void Groups_of_time_add_up_to_the_whole(Grouping by, string names)
    {
        IReadOnlyList<SeriesResult> all = Fit(SyntheticWind.Csv(Speeds), Weibull with { By = by });
        (SeriesResult whole, SeriesResult[] groups) = (all[0], [.. all.Skip(1)]);

        Assert.Equal("all " + names, string.Join(' ', all.Select(series => series.Group)));
        Assert.Equal(Speeds.Count(speed => speed > 0.5), groups.Sum(group => group.Data.N));
        Assert.Equal(Speeds.Count(speed => speed <= 0.5), groups.Sum(group => group.Data.Calms));
        Assert.Equal(
            whole.Energy!.MeanSpeed!.Value, groups.Sum(group => group.Data.Rows * group.Energy!.MeanSpeed!.Value) / Speeds.Length, 1e-10);
        Assert.Equal(
            whole.Data.PowerDensity!.Value, groups.Sum(group => group.Data.Rows * group.Data.PowerDensity!.Value) / Speeds.Length, 1e-8);
    }

    [Fact]
    public void A_group_is_fitted_as_its_readings_alone_would_be()
    {
        double[] winter = [.. Speeds.Where((_, hour) => SyntheticWind.Start.AddHours(hour).Month is 12 or 1 or 2)];
        SeriesResult group = Fit(SyntheticWind.Csv(Speeds), Weibull with { By = Grouping.Season }).Single(series => series.Group == "DJF");
        FitResult alone = WindFit.Run(winter, Weibull).BestFit!, inGroup = group.BestFit!;

        // A lane finishes the group and the host the lone series, each to a gain of 1e-8, which is 1e-4 standard errors.
        Assert.Equal(alone.Loglik!.Value, inGroup.Loglik!.Value, 1e-8);
        foreach ((string name, double? value) in alone.Parameters)
            Assert.Equal(value!.Value, inGroup.Parameters[name]!.Value, 1e-4 * alone.StandardErrors[name]!.Value);
    }

    [Fact]
    public void Calms_and_readings_without_a_direction_are_in_no_sector()
    {
        IReadOnlyList<SeriesResult> all = Fit(SyntheticWind.Csv(Speeds), Weibull with { By = Grouping.Sector, Sectors = 16 });

        Assert.Equal(Speeds.Length, all[0].Data.Rows);
        Assert.Equal(["all", "000", "022.5", "045"], all.Take(4).Select(series => series.Group));
        Assert.Equal(Speeds.Where((speed, hour) => speed > 0.5 && hour % 50 != 49).Count(), all.Skip(1).Sum(sector => sector.Data.Rows));
    }

    [Theory]
    [InlineData(345, "000")]
    [InlineData(360, "000")]
    [InlineData(14.9, "000")]
    [InlineData(15, "030")]
    [InlineData(344.9, "330")]
    public void Sectors_are_centred_on_north(double direction, string sector) =>
        Assert.Equal(
            sector, Fit(SyntheticWind.Csv(Speeds[..200], _ => direction), Weibull with { By = Grouping.Sector }).Skip(1).Single().Group);

    [Fact]
    public void A_group_too_small_to_fit_is_kept_and_is_no_error()
    {
        FitResults results =
            WindFit.Run([folder.Write("a.csv", SyntheticWind.Csv([.. Speeds[..8760], 4]))], Weibull with { By = Grouping.Year });

        Assert.Empty(results.Errors);
        Assert.Equal((1, null), (results.Series[2].Data.N, results.Series[2].Best));
        Assert.Contains("2016", Assert.Single(results.Series[2].Warnings));
        results.Save(folder["out"]);
        Assert.Contains("<td>2016*</td>", File.ReadAllText(folder["out/report.html"]));
    }

    [Fact]
    public void Groups_take_the_method_of_their_whole()
    {
        IReadOnlyList<SeriesResult> all =
            Fit(SyntheticWind.Csv(SyntheticWind.Hours(1000, 0, seed: 2, step: 1)), Weibull with { By = Grouping.Hour });
        Assert.All(all, series => Assert.Equal(Method.Interval, series.Fits[0].Method));
    }

    [Fact]
    public void A_station_without_directions_is_fitted_whole_with_a_warning()
    {
        SeriesResult whole = Assert.Single(
            Fit("speed\n" + string.Join('\n', Speeds[..200].Select(speed => Math.Round(speed))), Weibull with { By = Grouping.Sector }));
        Assert.Contains(whole.Warnings, warning => warning.Contains("no directions"));
    }

    private IReadOnlyList<SeriesResult> Fit(string table, FitOptions options) =>
        WindFit.Run([folder.Write("mast.csv", table)], options).Series;
}
