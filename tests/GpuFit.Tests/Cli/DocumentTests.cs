using System.Reflection;
using System.Text.RegularExpressions;
using GpuFit.Tests.Core.Models;

namespace GpuFit.Tests.Cli;

/// <summary>The examples of the README and of docs/library.md, run as they are printed. .ci/packages runs the README's C#.</summary>
public sealed partial class DocumentTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public static TheoryData<string> ReadMeCommands =>
        [.. File.ReadLines(Repository.Path("README.md")).Where(line => line.StartsWith("gpufit ", StringComparison.Ordinal))];

    [Theory]
    [MemberData(nameof(ReadMeCommands))]
    public void The_commands_of_the_README_succeed(string command)
    {
        Tool.Outcome run = Run(command);
        Assert.True(run.Status == 0 && run.Output.Length > 0, run.Errors);
    }

    [Fact]
    public void The_README_opens_with_what_its_command_prints()
    {
        string[] shown = File.ReadAllText(Repository.Path("README.md")).Split("```console\n$ ")[1].Split("```")[0].Split('\n', 2);
        Assert.StartsWith(shown[1], Run(shown[0]).Output.ReplaceLineEndings("\n"));
    }

    [Fact]
    public void The_manual_lists_the_warnings_that_are_problems()
    {
        string listed = File.ReadAllText(Repository.Path("docs/formats.md")).Split("The problems are ")[1].Split('.')[0];
        IEnumerable<string> problems = typeof(WarningCode).GetProperties(BindingFlags.Public | BindingFlags.Static)
            .Select(property => (WarningCode)property.GetValue(null)!).Where(code => code.Problem is not null).Select(code => code.Word);
        Assert.Equal(problems.Order(), listed.Split('`').Where((_, i) => i % 2 == 1).Order());
    }

    [Fact]
    public void Every_piece_of_CSharp_is_one_of_the_tests_below()
    {
        string tests = string.Join('\n', File.ReadLines(Repository.Path("tests/GpuFit.Tests/Cli/DocumentTests.cs"))
            .Select(line => line.Trim()));
        MatchCollection examples = Code().Matches(File.ReadAllText(Repository.Path("docs/library.md")));
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Contains(example.Groups[1].Value, tests));
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_to_its_heading()
    {
        string[] pages = [Repository.Path("README.md"), Repository.Path("hardware.md"), Repository.Path("CONTRIBUTING.md"),
            Repository.Path("examples/README.md"), .. Directory.GetFiles(Repository.Path("docs"), "*.md")];
        Assert.All(pages, page => Assert.All(Link().Matches(File.ReadAllText(page)), link =>
        {
            string target = link.Groups[1].Length > 0 ? Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value) : page;
            Assert.True(Path.Exists(target), link.Value);
            if (link.Groups[2].Success)
                Assert.Contains(link.Groups[2].Value, File.ReadLines(target).Where(line => line.StartsWith('#')).Select(Anchor));
        }));
    }

    [Fact]
    public void Fit_a_folder()
    {
        (string folder, string output) = (Repository.Path("data"), scratch["out"]);

        var options = new FitOptions { Models = [Model.Get("weibull"), Model.Get("nww")], Method = Method.Interval };
        var progress = new Progress<FitProgress>(step => Console.WriteLine($"{step.Done} of {step.Total}"));
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        FitResults results = WindFit.Run([folder], options, progress, stop.Token);
        results.Save(output);

        Assert.Equal(5, FitResults.Load(scratch["out/results.json"]).Series.Count(series => series.Best == "nww"));
    }

    [Fact]
    public void Use_a_distribution()
    {
        Distribution wind = Model.Get("weibull").With(2, 7);
        double aboveCutOut = wind.Survival(25), gale = wind.InverseCumulativeDistribution(0.999);
        wind.RandomSource = new Random(1);
        double[] year = [.. wind.Samples().Take(8760)];

        Assert.Equal(Math.Exp(-625.0 / 49), aboveCutOut, 1e-18);
        Assert.InRange(year.Count(speed => speed > gale), 1, 20);
    }

    [Fact]
    public void Type_a_model()
    {
        Model typed = Model.Define("burr12(c, k, s) = 1 - (1 + (x/s)^c)^(-k)");
        Model special = Model.Define("fisk = burr12(k=1)", typed);

        Assert.Equal(0.8, special.With(2, 3).CumulativeDistribution(6), 1e-12);
    }

    [Fact]
    public void Compose_a_model()
    {
        double[] speeds = Examples.Draw(Examples.Of("nww"), 500);

        var model = new Model("nwll", Generators.NormalG(Baselines.Weibull, Baselines.LogLogistic));
        FitResult fit = WindFit.Run(speeds, new FitOptions { Models = [model] }).Fits[0];

        Assert.Equal(FitStatus.Converged, fit.Status);
    }

    [Fact]
    public void Add_a_baseline()
    {
        double[] speeds = Examples.Draw(Examples.Of("exponential"), 5000);

        Parameter[] parameters = [Parameter.Shape("shape"), Parameter.Scale("scale")];
        var family = new Baseline(typeof(NadarajahHaghighi<>), parameters, guess: (mean, sd) => [1, mean]);
        SeriesResult series = WindFit.Run(speeds, new FitOptions { Models = [new Model("nh", family)] });

        Assert.Equal(1, series.Fits[0].Parameters["shape"]!.Value, 0.15);
    }

    public void Dispose() => scratch.Dispose();

    private static string Anchor(string heading) =>
        string.Concat(heading.ToLowerInvariant().Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-')).Trim().Replace(' ', '-');

    private Tool.Outcome Run(string command) =>
        Tool.Run([.. Word().Matches(command).Skip(1).Select(word => word.Value == "results" ? scratch["results"] : word.Value.Trim('\''))]);

    [GeneratedRegex("'[^']*'|[^ ]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"```csharp\n(.*?)\n```", RegexOptions.Singleline)]
    private static partial Regex Code();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)(?:#([^)]+))?")]
    private static partial Regex Link();
}
