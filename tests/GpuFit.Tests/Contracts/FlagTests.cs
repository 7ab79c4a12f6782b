using System.Reflection;
using GpuFit.Jobs.Batches;

namespace GpuFit.Tests.Contracts;

public sealed class FlagTests
{
    private static readonly PropertyInfo[] Properties =
        [.. typeof(FitOptions).GetProperties(), .. typeof(ReadOptions).GetProperties(), .. typeof(BatchOptions).GetProperties()];

    private static IEnumerable<Flag> OfJobs => Flag.All.Where(flag => flag.TakenBy != JobCommands.None);

    [Fact]
    public void A_bad_option_names_its_flag_and_tells_the_library_its_property()
    {
        const string Fault = "--air-density is in kg/m³, such as 1.225, and must be above 0 and below 10.";
        var refusal = Assert.Throws<ArgumentException>(() => WindFit.Run([1.0, 2, 4], new() { AirDensity = 1225 }));
        Assert.StartsWith(Fault, refusal.Message, StringComparison.Ordinal);
        Assert.Equal("AirDensity", refusal.ParamName);
        Assert.Equal("error: " + Fault, Tool.Run("fit", "data", "--air-density", "1225").Errors.Trim());
    }

    [Fact]
    public void The_library_and_the_command_line_store_the_same_bytes()
    {
        using var scratch = new ScratchFolder();
        string[] files = [scratch.Write("a.csv", "speed\n1\n2\n4\n7\n"), scratch.Write("b.csv", "left,right\n1,2\n3,5\n")];
        var options = new FitOptions { Models = [Model.Get("weibull")], By = Grouping.Sector, Device = "simd" };
        FitResults results = WindFit.RunBatch(files, new() { Folder = scratch["library"] }, options);
        Tool.Run(["fit", .. files, "--models", "weibull", "--by", "sector", "--device", "simd", "--out", scratch["tool"]]);

        Assert.Contains(results.Series[0].Warnings, warning => warning.Contains("--direction-column", StringComparison.Ordinal));
        Assert.Contains("--column", Assert.Single(results.Errors).Message, StringComparison.Ordinal);
        foreach (string name in (string[])["results.json", "fits.csv"])
            Assert.Equal(File.ReadAllBytes(Path.Join(scratch["tool"], name)), File.ReadAllBytes(Path.Join(scratch["library"], name)));
    }

    [Fact]
    public void Flags_and_properties_match() => Assert.Equal(
        Properties.Select(property => property.Name).Except([nameof(FitOptions.Input), nameof(FitOptions.Accelerators)]).Order(),
        OfJobs.SelectMany(flag => (string?[])[flag.Property, flag.OtherProperty]).OfType<string>().Order());

    [Fact]
    public void Every_option_that_decides_results_is_stored_and_a_difference_names_it()
    {
        Dictionary<Flag, string> words = new()
        {
            [Flag.Models] = "gamma",
            [Flag.Define] = "own(a) = 1 - exp(-x / a)",
            [Flag.Fix] = "shape=2",
            [Flag.Calms] = "censor",
            [Flag.Bbox] = "1,2,3,4",
            [Flag.From] = "2020",
            [Flag.To] = "2021",
            [Flag.By] = "year",
        };
        var before = new FitOptions { By = Grouping.Sector, HubHeight = 100 };
        foreach (Flag flag in OfJobs.Except([Flag.Out, Flag.Write, Flag.Resume, Flag.Shard, Flag.Device, Flag.Threads, Flag.PowerCurve]))
        {
            string word = words.GetValueOrDefault(flag) ?? (flag.Placeholder is [>= 'a', ..] choices ? choices.Split('|')[^1] : "5");
            List<string> differences = SettingsDifference.Of(RunSettings.Of(flag.Apply([word], before)), RunSettings.Of(before));
            Assert.Contains(differences, difference => difference.StartsWith(flag.Name + " ", StringComparison.Ordinal));
        }
    }

    [Fact]
    public void An_undefined_value_of_any_enum_is_refused()
    {
        List<string> tried = [];
        foreach (PropertyInfo property in Properties)
        {
            Type type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
            if (!type.IsEnum || property.DeclaringType == typeof(BatchOptions))
                continue;
            var options = new FitOptions();
            property.SetValue(property.DeclaringType == typeof(ReadOptions) ? options.Input : options, Enum.ToObject(type, 99));
            var refusal = Assert.Throws<ArgumentException>(() => WindFit.Run([1.0, 2, 4], options));
            Assert.Contains($"{type.Name}, and 99 is none", refusal.Message, StringComparison.Ordinal);
            tried.Add(refusal.ParamName!);
        }
        HashSet<string> known = ["Method", "Optimizer", "Calms", "Weight", "Groupings", "Unit", "DateOrder", "StationBy"];
        Assert.Superset(known, tried.ToHashSet());

        var second = new FitOptions { Groupings = [Grouping.Year, (Grouping)(-1)] };
        Assert.Throws<ArgumentException>("Groupings", () => WindFit.Inspect(["a.csv"], second));
        var study = new Study(Model.Get("weibull").With(2, 7));
        Assert.Throws<ArgumentException>("Optimizer", () => study.Run(new() { Optimizer = (Algorithm)99 }));
    }

    [Fact]
    public void A_stored_word_finds_its_problem_and_an_unknown_one_is_a_note()
    {
        Assert.Equal("iced or stuck", new WarningCode("flat-runs").Problem);
        Assert.Null(new WarningCode("gaps").Problem);
        Assert.Null(new WarningCode("from-a-later-release").Problem);
    }
}
