using System.CommandLine;
using GpuFit.Cli;

namespace GpuFit.Tests.Cli;

public sealed class HelpTests
{
    private static Command Root => Parse("--help").CommandResult.Command;

    [Fact]
    public void Every_page_fits_80_columns_names_each_option_and_has_examples_that_parse()
    {
        foreach (Command command in Root.Subcommands.Prepend(Root))
        {
            using var text = new StringWriter { NewLine = "\n" };
            HelpPage.Write(command, new(text, 80));
            string[] lines = text.ToString().Split('\n');
            string[] examples = [.. lines.Where(line => line.StartsWith("  gpufit ", StringComparison.Ordinal)).Select(line => line[9..])];

            Assert.All(lines, line => Assert.InRange(line.Length, 0, 80));
            Assert.Contains("Usage: gpufit ", text.ToString());
            Assert.All(command.Options, option => Assert.Contains(option.Name, text.ToString()));
            Assert.NotEmpty(examples);
            Assert.All(examples.Select(Parse), call => Assert.Equal((null, 0), (Typos.In(call), call.Errors.Count)));
            Assert.All(examples, example => Assert.StartsWith(command is RootCommand ? "" : command.Name, example));
        }
    }

    [Fact]
    public void Every_option_of_a_job_is_declared_and_so_has_a_section() => Assert.All(
        Root.Subcommands.Where(command => command.Name is "fit" or "submit" or "inspect").SelectMany(command => command.Options),
        option => Assert.Single(Flag.All, flag => flag.Name == option.Name));

    [Theory]
    [InlineData("fti data", "Did you mean fit?")]
    [InlineData("fit data --modles weibull", "Did you mean --models?")]
    [InlineData("fit data -out x", "Did you mean --out?")]
    [InlineData("fit data –out x", "Did you mean --out?")]
    [InlineData("fit data --output=x", "Did you mean --out?")]
    [InlineData("fit data --hub 100", "Did you mean --hub-height?")]
    [InlineData("fit data --details -x", "has no option -x.")]
    [InlineData("fit --resum -- data", "Did you mean --resume?")]
    [InlineData("fit data -o --details", "--out needs a value")]
    [InlineData("--out x fit data", "The command comes before --out")]
    [InlineData("models --fromat json", "Did you mean --format?")]
    [InlineData("submit data -o x --shards 2 --partition=a", "put it after --.")]
    public void A_typo_is_no_path_and_gets_a_suggestion(string call, string advice) => Assert.Contains(advice, Typos.In(Parse(call)));

    [Theory]
    [InlineData("fit - --missing -99 --missing -- --missing -M --bbox -5,48,9,56")]
    [InlineData("fit -10.5,3.csv -- --odd.csv")]
    [InlineData("submit data -o x --shards 2 --merge-option=--partition=short -- -p gpu")]
    public void A_hyphen_in_a_value_is_no_typo(string call) => Assert.Null(Typos.In(Parse(call)));

    [Theory]
    [InlineData("wiebull", "'wiebull'. Did you mean weibull? The")]
    [InlineData("weibull_mix", "'weibull_mix'. Did you mean weibull-mix? The")]
    [InlineData("cauchy", "'cauchy'. The")]
    public void A_mistyped_model_gets_the_nearest_if_one_is_near(string id, string advice) =>
        Assert.Contains(advice, Assert.Throws<ArgumentException>(() => Model.Get(id)).Message);

    private static ParseResult Parse(string call) => Commands.Parse(call.Split(' '), default);
}
