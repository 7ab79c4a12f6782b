using System.Text.Json.Nodes;
using CsCheck;
using static System.FormattableString;

namespace GpuFit.Tests.Jobs;

/// <summary>Any mix of options, on any kind of record, gives a result or a refusal that says what is wrong.</summary>
public sealed class OptionMixTests(ITestOutputHelper output)
{
    private static readonly int Trials = int.TryParse(Environment.GetEnvironmentVariable("GPUFIT_TRIALS"), out int count) ? count : 40;

    private static readonly string[] WindKeys =
    [
        "mean_speed", "power_density", "annual_energy_mwh", "capacity_factor", "energy_p90_mwh",
        "speed_50_year", "speed_50_year_low", "wasp",
    ];

    [Fact]
    public void An_unrounded_record_without_calms_can_be_weighted()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("a.csv", SyntheticWind.Csv(SyntheticWind.Hours(8760, 0, seed: 1)));
        FitResults results = WindFit.Run([path], new() { Models = [Model.Get("weibull")], Weight = Weighting.YearRound });

        Assert.Empty(results.Errors);
        Assert.NotNull(results.Series[0].Weighted);
        Assert.Equal(SyntheticWind.Scale, results.Series[0].Fits[0].Parameters["scale"]!.Value, tolerance: 0.15);
    }

    [Fact]
    public void No_mix_of_options_meets_a_fault_or_gives_a_negative_figure()
    {
        List<string> faults = [];
        int fitted = 0;
        for (uint trial = 0; trial < Trials; trial++)
        {
            var dice = new Dice(trial);
            Record record = ChooseRecord(dice);
            FitOptions options = ChooseOptions(dice);
            using var folder = new ScratchFolder();
            List<string> found = [];
            try
            {
                FitResults results = WindFit.RunBatch([folder.Write("a.csv", record.ToCsv())], new() { Folder = folder["out"] }, options);
                Assert.True(results.Series.Count + results.Errors.Count > 0, "There is neither a result nor an error.");
                fitted += results.Series.Any(series => series.Best is not null) ? 1 : 0;
                if (results.Series.Count > 0)
                    Search(JsonNode.Parse(File.ReadAllText(folder["out/results.json"])), isWind: false, found);
                found.AddRange(results.Errors.Select(error => error.Message).Where(IsFault));
            }
            catch (ArgumentException refusal) when (refusal.Message.Contains("--", StringComparison.Ordinal))
            {
                // It names the option to change.
            }
            catch (Exception exception)
            {
                found.Add(exception.ToString());
            }
            string about = $"Trial {trial}, {record}, {string.Join(',', options.Models)}, {options.Method}, {options.Calms}";
            output.WriteLine($"{about}: {found.FirstOrDefault("sound")}");
            if (found.Count > 0)
                faults.Add($"{about}: {found[0]}");
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.True(fitted > Trials / 2, $"Only {fitted} of {Trials} were fitted.");
    }

    private static bool IsFault(string text) => text.Contains("fault of its own", StringComparison.Ordinal);

    private static void Search(JsonNode? node, bool isWind, List<string> found)
    {
        if (node is JsonObject members)
        {
            foreach ((string key, JsonNode? member) in members)
                Search(member, isWind || WindKeys.Contains(key), found);
        }
        else if (node is JsonArray items)
        {
            foreach (JsonNode? item in items)
                Search(item, isWind, found);
        }
        else if (node is JsonValue value && (value.TryGetValue(out double number) ? isWind && number < 0 : IsFault(value.ToString())))
        {
            found.Add($"{value.GetPath()} is {value}");
        }
    }

    private static Record ChooseRecord(Dice dice)
    {
        (int count, int minutes) =
            dice.Pick((3, 60), (12, 60), (31, 1440), (186, 10), (400, 1440), (1500, 360), (3000, 180), (9000, 60), (9000, 360));
        return new(
            count,
            dice.Pick(minutes, minutes, minutes, 0),
            Step: dice.Pick(0, 0, 0.01, 0.1, 0.5144, 1),
            Level: dice.Pick(0.2, 0.5, 1, 1.5),
            Threshold: dice.Pick(0, 0, 0.5, 2),
            HasGap: dice.Pick(false, true),
            Seed: dice.Seed());
    }

    private static FitOptions ChooseOptions(Dice dice)
    {
        Model[] models = [.. Model.All];
        double? hub = dice.Pick<double?>(null, 100);
        PowerCurve? curve = dice.Pick(null, Wind.Energy.Cases.Turbine.PowerCurve);
        return new()
        {
            Models = [.. new[] { dice.Pick(models), dice.Pick(models) }.Distinct()],
            Method = dice.Pick(Method.Auto, Method.Auto, Method.Mle, Method.Interval, Method.Msp),
            RankBy = dice.Pick("aic", "aic", "bic", "ks"),
            Calm = dice.Pick(0, 0, 0.5, 3),
            Calms = dice.Pick(Enum.GetValues<CalmRule>()),
            Weight = dice.Pick(Enum.GetValues<Weighting>()),
            Groupings = dice.Pick<Grouping[]>([], [], [], [Grouping.Year], [Grouping.Sector], [Grouping.Season, Grouping.Sector]),
            Sectors = dice.Pick(2, 4),
            PowerCurve = curve,
            CurveDensity = curve is null ? null : dice.Pick<double?>(null, 1.1),
            Height = hub is null ? null : 10,
            HubHeight = hub,
            WeibullMethods = dice.Pick(false, true),
            Bootstrap = dice.Pick(0, 0, 0, 0, 0, 40),
            Threads = 1,
            Input = new()
            {
                Round = dice.Pick<double?>(null, null, null, 1),
                MaxSpeed = dice.Pick<double?>(null, null, null, 8),
                DropStuckHours = dice.Pick<double?>(null, null, null, 12),
            },
        };
    }

    // Each trial has a stream of its own, so that it is the same whatever the others do.
    private sealed class Dice(uint trial)
    {
        private readonly PCG stream = new(trial, seed: 20_002 + trial);

        public T Pick<T>(params T[] choices) => choices[Gen.Int[0, choices.Length - 1].Generate(stream, null, out _)];

        public int Seed() => Gen.Int[0, 9999].Generate(stream, null, out _);
    }

    // Without minutes it has no times. Wind below the threshold reads as calm.
    private sealed record Record(int Count, int Minutes, double Step, double Level, double Threshold, bool HasGap, int Seed)
    {
        public string ToCsv()
        {
            List<string> lines = [Minutes > 0 ? "time,speed,direction" : "speed,direction"];
            foreach ((int i, double wind) in SyntheticWind.Hours(Count, 0.8, Seed).Index())
            {
                double speed = Level * wind < Threshold ? 0 : Level * wind;
                if (Step > 0)
                    speed = Math.Round(Step * Math.Round(speed / Step), 2);
                string time = Minutes > 0 ? Invariant($"{SyntheticWind.Start.AddMinutes((double)i * Minutes):yyyy-MM-dd HH:mm},") : "";
                if (!HasGap || i * 30 / Count != 7)
                    lines.Add(Invariant($"{time}{speed},{37 * i % 360}"));
            }
            return string.Join('\n', lines) + "\n";
        }
    }
}
