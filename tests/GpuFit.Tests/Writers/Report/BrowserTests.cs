using System.Collections.Concurrent;
using GpuFit.Tests.Writers.Atlas;
using GpuFit.Writers.Report;
using PuppeteerSharp;

namespace GpuFit.Tests.Writers.Report;

/// <summary>The report in headless Chromium, which .ci/browser installs. CHROME_BIN may name another.</summary>
public sealed class BrowserTests : IAsyncLifetime, IDisposable
{
    private const string Names = "[...document.querySelectorAll('.sortable tr:not([hidden]) a')].map(link => link.textContent)";

    // The captions of the first station's figures that have labels, and marks that take up room.
    private const string Charts = """
        [...document.querySelectorAll('.station')[0].querySelectorAll('figure')].filter(figure =>
            [...figure.querySelectorAll(':scope > svg g svg path')].map(mark => mark.getBoundingClientRect())
                .some(box => box.width > 30 && box.height > 10)
            && figure.querySelectorAll('text').length > 4).map(figure => figure.querySelector('b').textContent)
        """;

    private readonly ScratchFolder folder = new();
    private readonly ConcurrentQueue<string> faults = [];
    private IBrowser? browser;

    public ValueTask InitializeAsync() => ValueTask.CompletedTask;

    public ValueTask DisposeAsync()
    {
        Dispose();
        return browser?.DisposeAsync() ?? ValueTask.CompletedTask;
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Charts_are_drawn_the_table_sorts_and_names_stay_text()
    {
        string[] names =
            ["<script>console.error('ran')</script>", "=1+1", "\"><img src=absent.png>", .. Enumerable.Range(3, 9).Select(i => $"s{i}")];
        IPage page = await Open(Stations.Named(names, Grouping.Sector) with { Errors = [new(names[0], names[2])] });

        Assert.Equal(names,
            await page.EvaluateExpressionAsync<string[]>("[...document.querySelectorAll('h2')].map(heading => heading.textContent)"));
        Assert.Equal(
            ["Speeds", "Exceedance", "Cumulative", "Q-Q", "P-P", "Monthly means", "Wind rose (m/s)", "Power density by sector"],
            await page.EvaluateExpressionAsync<string[]>(Charts));

        // The means run from 0 to 110, so their order as text is another.
        await page.ClickAsync(".sortable th:nth-child(6) button");
        Assert.Equal(names.Reverse(), await page.EvaluateExpressionAsync<string[]>(Names));
        await page.ClickAsync(".sortable th:nth-child(6) button");
        Assert.Equal(names, await page.EvaluateExpressionAsync<string[]>(Names));
        await page.ClickAsync(".sortable th:nth-child(1) button");
        await page.ClickAsync(".sortable th:nth-child(1) button");
        Assert.Equal(["s11", "s10", "s9"], (await page.EvaluateExpressionAsync<string[]>(Names))[..3]);

        await page.ClickAsync(".sortable tbody a");
        Assert.Equal("s11", await page.EvaluateExpressionAsync<string>("document.querySelector(':target h2').textContent"));
        Assert.Empty(faults);
    }

    [Fact]
    public async Task The_index_sorts_heights_as_numbers_and_filters_by_place_and_by_problem()
    {
        FitResults results = Stations.Named(["a", "b", "c", "d"]);
        (double? Height, string? Place, string Code)[] facts =
            [(100, "São Luís", "gaps"), (null, null, "typical-year"), (9, "Natal", "stuck-sensor"), (80, "Sao Paulo", "gaps")];
        SeriesResult Told(SeriesResult series, int i) => series with
        {
            Origin = series.Origin! with { Height = facts[i].Height, PlaceName = facts[i].Place },
            WarningCodes = [facts[i].Code],
        };
        IPage page = await Open(results with { Series = [.. results.Series.Select(Told)] });
        async Task<string> Shown() => string.Concat(await page.EvaluateExpressionAsync<string[]>(Names));

        await page.ClickAsync(".sortable th:nth-child(2) button");
        Assert.Equal("adcb", await Shown());
        await page.ClickAsync(".sortable th:nth-child(2) button");
        Assert.Equal("cdab", await Shown());
        await page.ClickAsync(".filter [type=checkbox]");
        Assert.Equal("c", await Shown());
        await page.ClickAsync(".filter [type=checkbox]");
        await page.TypeAsync(".filter [type=search]", "SAO");
        Assert.Equal("da", await Shown());
        Assert.Empty(faults);
    }

    [Fact]
    public async Task On_a_phone_the_histogram_is_legible_and_saves_at_full_size_with_the_models_that_are_on()
    {
        const string Name = "<b>A&B</b>/..";
        string[] models = ["weibull", "gamma", "rayleigh", "normal", "lognormal", "exponential", "lindley"];
        IPage page = await Open(Stations.Named([Name], models: models), width: 360);

        // The boxes of the ticks that show, from left to right.
        double[][] ticks = await page.EvaluateExpressionAsync<double[][]>("""
            [...document.querySelector('.fluid').querySelectorAll('text[x$="%"]')].filter(text => !isNaN(text.textContent))
                .map(text => text.getBoundingClientRect()).filter(box => box.width).map(box => [box.left, box.right, box.height])
            """);
        Assert.InRange(ticks.Length, 4, 15);
        Assert.All(ticks, tick => Assert.True(tick[2] >= 12 && tick[1] <= 360));
        Assert.All(ticks.Zip(ticks[1..]), pair => Assert.True(pair.First[1] + 2 < pair.Second[0]));
        Assert.Equal(360, await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"));

        string[] on = await page.EvaluateExpressionAsync<string[]>("""
            [1, 3, 4, 5, 6].forEach(i => document.querySelectorAll('.switches input')[i].click());
            [...document.querySelectorAll('.switches :checked')].map(box => box.parentElement.textContent)
            """);
        Assert.Equal(6, on.Length);
        string[] texts = await SaveAndOpen(page, "b-A-B-b-Speeds.svg");
        Assert.Equal([$"{Name}: Speeds", "readings above calm", .. on], texts[..8]);

        // Each model has a key and a curve across the page, alike in their colour and dashes.
        string[][] lines = await page.EvaluateExpressionAsync<string[][]>("""
            [...document.querySelectorAll('[data-model]')].map(line => [line.dataset.model, getComputedStyle(line).stroke,
                getComputedStyle(line).strokeDasharray, line.getBoundingClientRect().width > 900 ? 'curve' : 'key'])
            """);
        string[][] Of(string kind) => [.. lines.Where(line => line[3] == kind).Select(line => line[..3]).OrderBy(line => line[0])];
        Assert.Equal(Of("key"), Of("curve"));
        Assert.Equal(["0", "2", "3", "4", "5", "6"], Of("curve").Select(line => line[0]));
        Assert.Distinct(Of("curve").Select(line => line[1]));
        Assert.Distinct(Of("curve").Select(line => line[2]));
    }

    [Fact]
    public async Task On_a_phone_a_masts_name_wraps_at_its_colon_and_an_option_stays_whole()
    {
        FitResults results = Stations.Named(["floating_lidar:Speed_at_100m_N"]);
        string[] warnings = [string.Concat(Enumerable.Range(1, 12).Select(i => $"{new string('x', i)} --drop-stuck "))];
        IPage page = await Open(results with { Series = [results.Series[0] with { Warnings = warnings, WarningCodes = ["gaps"] }] }, 360);

        // The number of lines that each piece of text takes.
        int[] lines = await page.EvaluateExpressionAsync<int[]>("""
            [document.querySelector('.sortable a').lastChild, ...document.querySelectorAll('li code')].map(node => {
              const range = new Range();
              range.selectNodeContents(node);
              return range.getClientRects().length;
            })
            """);
        Assert.Equal(Enumerable.Repeat(1, 13), lines);
    }

    [Fact]
    public async Task The_pages_of_a_large_archive_link_to_each_other()
    {
        IPage page = await Open(Stations.Named(Enumerable.Range(0, ReportPages.MostInOneFile + 1).Select(i => $"São João #{i}?")));

        await Task.WhenAll(page.WaitForNavigationAsync(), page.ClickAsync(".sortable tbody a"));
        await Task.WhenAll(page.WaitForNavigationAsync(), page.ClickAsync("nav a:last-child"));
        Assert.Equal("São João #1?", await page.EvaluateExpressionAsync<string>("document.querySelector('h2').textContent"));
        Assert.Equal(6, (await page.EvaluateExpressionAsync<string[]>(Charts)).Length);
        await Task.WhenAll(page.WaitForNavigationAsync(), page.ClickAsync("nav a"));
        Assert.EndsWith("/out/report.html", page.Url);
        Assert.Empty(faults);
    }

    [Fact]
    public async Task A_map_shows_each_cell_in_its_place_with_its_figures_under_the_pointer()
    {
        // It crosses the 180th meridian in Fiji, and its wind rises from the north-west corner to the south-east.
        var grid = new SyntheticGrid(8, 10) { North = -16, West = 179, Heights = [10, 100], EmptyCell = 9 };
        IPage page = await Open(WindFit.Run([grid.Write(folder["grid.nc"])], Jobs.Batches.Stations.Quick));

        Assert.Equal(
            ["Mean speed", "Power density", "WAsP Weibull A", "WAsP Weibull k", "Recommended model"],
            await page.EvaluateExpressionAsync<string[]>("[...document.querySelectorAll('.maps figcaption b')].map(b => b.textContent)"));
        Assert.Contains("180°", await page.EvaluateExpressionAsync<string>("document.querySelector('.map').textContent"));
        Assert.InRange(
            await page.EvaluateExpressionAsync<int>("document.querySelector('.shapes path').getAttribute('d').length"), 500, 50_000);

        // The ends of viridis, and nothing where there are no readings.
        int[] least = await Pixel(page, 0.08, 0.08);
        Assert.Equal([68, 1, 84, 255], least);
        Assert.Equal(0, (await Pixel(page, 0.92, 0.08))[3]);
        Assert.InRange((await Pixel(page, 0.92, 0.92))[0], 250, 253);

        string readout = await PointAt(page, 0.92, 0.92);
        Assert.StartsWith(FormattableString.Invariant($"100m@-17.75,181.25Mean speed{grid.Mean(layer: 1, cell: 79):F2} m/s"), readout);
        await page.SelectAsync(".maps select", "10m");
        Assert.StartsWith(
            FormattableString.Invariant($"10m@-16,179Mean speed{grid.Mean(layer: 0, cell: 0):F2} m/s"), await PointAt(page, 0.08, 0.08));
        await page.Mouse.DownAsync();
        await page.Mouse.UpAsync();
        Assert.EndsWith(
            "--series '10m@-16,179'", await page.EvaluateExpressionAsync<string>("document.querySelector('.command').textContent"));

        string[] texts = await SaveAndOpen(page, "Grid-of-8-10-points-10m-Mean-speed.svg");
        string leastMean = FormattableString.Invariant($"{grid.Mean(layer: 0, cell: 0):F2}");
        Assert.All(["180°", "m/s", leastMean], text => Assert.Contains(text, texts));
    }

    [Fact]
    public async Task Stations_with_coordinates_are_dots_that_link_to_them()
    {
        string[] names = ["west", "</script><script>console.error('ran')</script>", "east"];
        FitResults results = Stations.Named(names);
        SeriesResult Placed(SeriesResult series, int i) =>
            series with { Origin = series.Origin! with { Latitude = 52, Longitude = 4 + i } };
        IPage page = await Open(results with { Series = [.. results.Series.Select(Placed)] });

        Assert.StartsWith(names[1] + "Mean speed10.00 m/s", await PointAt(page, 0.5, 0.5));
        await page.Mouse.DownAsync();
        await page.Mouse.UpAsync();
        await page.WaitForSelectorAsync(":target h2");
        Assert.Equal(names[1], await page.EvaluateExpressionAsync<string>("document.querySelector(':target h2').textContent"));
        Assert.Empty(faults);
    }

    // These two take shares of the first map's width and height.
    private static Task<int[]> Pixel(IPage page, double x, double y) => page.EvaluateFunctionAsync<int[]>(
        """
        (x, y) => {
          const map = document.querySelector('canvas'), copy = new OffscreenCanvas(map.width, map.height).getContext('2d');
          copy.drawImage(map, 0, 0);
          return [...copy.getImageData(x * map.width, y * map.height, 1, 1).data];
        }
        """,
        x,
        y);

    private static async Task<string> PointAt(IPage page, double x, double y)
    {
        await page.EvaluateExpressionAsync("document.querySelector('.map').scrollIntoView()");
        BoundingBox box = await (await page.QuerySelectorAsync(".map")).BoundingBoxAsync();
        await page.Mouse.MoveAsync(box.X + (decimal)x * box.Width, box.Y + (decimal)y * box.Height);
        return await page.EvaluateExpressionAsync<string>("document.querySelector('.readout:not([hidden])').textContent");
    }

    // Saves the first chart, opens the file on its own, and gives its texts.
    private async Task<string[]> SaveAndOpen(IPage page, string name)
    {
        await page.Client.SendAsync("Browser.setDownloadBehavior", new { behavior = "allow", downloadPath = folder["out"] });
        await page.ClickAsync(".save");
        for (int wait = 0; wait < 600 && !File.Exists(folder["out/" + name]); wait++)
            await Task.Delay(100, TestContext.Current.CancellationToken);
        await page.GoToAsync(new Uri(folder["out/" + name]).AbsoluteUri);
        Assert.Empty(faults);
        return await page.EvaluateExpressionAsync<string[]>("[...document.querySelectorAll('text')].map(text => text.textContent)");
    }

    private static string? FindChromium() => Environment.GetEnvironmentVariable("CHROME_BIN") ?? (
        from directory in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        from name in (string[])["chromium", "google-chrome"]
        select Path.Join(directory, name)).FirstOrDefault(File.Exists);

    // Any console message, script error, or request for other than a page of the report is a fault.
    private async Task<IPage> Open(FitResults results, int width = 1200)
    {
        string? chromium = FindChromium();
        Assert.SkipWhen(chromium is null, "There is no Chromium. .ci/browser installs it.");
        results.Save(folder["out"]);
        string home = new Uri(folder["out"]).AbsoluteUri;

        // Chromium has no sandbox for root, which CI runs as.
        browser = await Puppeteer.LaunchAsync(new() { ExecutablePath = chromium, Args = ["--no-sandbox"], Timeout = 120_000 });
        IPage page = await browser.NewPageAsync();
        await page.SetViewportAsync(new() { Width = width, Height = 900 });
        page.Console += (_, e) => faults.Enqueue(e.Message.Text);
        page.PageError += (_, e) => faults.Enqueue(e.Message);
        page.Request += (_, e) =>
        {
            if (!e.Request.Url.StartsWith("data:", StringComparison.Ordinal)
                && !(e.Request.IsNavigationRequest && e.Request.Url.StartsWith(home, StringComparison.Ordinal)))
                faults.Enqueue(e.Request.Url);
        };
        await page.GoToAsync(home + "/report.html");
        return page;
    }
}
