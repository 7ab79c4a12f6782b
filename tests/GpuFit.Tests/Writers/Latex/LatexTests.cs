using GpuFit.Writers.Latex;

namespace GpuFit.Tests.Writers.Latex;

public sealed class LatexTests
{
    [Theory]
    [InlineData(@"\input{x} 5% a_b & $#", @"\textbackslash{}input\{x\} 5\% a\_b \& \$\#")]
    [InlineData("[1]*^^5c~", @"{[}1]{*}\textasciicircum{}\textasciicircum{}5c\textasciitilde{}")]
    [InlineData("a\n\nb---c", "a  b-{}-{}-c")]
    [InlineData("São 風", "São (U+98A8)")]
    public void Text_stays_text(string text, string expected) => Assert.Equal(expected, LatexText.Escape(text));

    [Theory]
    [InlineData("-1.50", "$-1.50$")]
    [InlineData("1.25E-05", @"$1.25 \times 10^{-5}$")]
    [InlineData("-", "--")]
    [InlineData("<0.0001", @"\textless{}0.0001")]
    public void Numbers_are_set_as_numbers(string text, string expected) => Assert.Equal(expected, LatexText.WriteNumber(text));

    // The estimates and log-likelihoods are those of the truncated quasi-Lindley paper's readings. An exponential's error is rate / √72.
    [Fact]
    public void The_fits_and_their_tests_are_tabulars()
    {
        using var scratch = new ScratchFolder();
        string path = scratch.Write("a_b&c.csv", File.ReadAllText(Repository.Path("data/seguro-lambert.csv")));
        string latex = Tool.Run("fit", path, "--models", "weibull,exponential", "--profile", "--format", "latex").Output;

        Assert.StartsWith(@"\begin{tabular}", latex);
        Assert.Equal(3, latex.Split(@"\end{tabular}").Length - 1);
        Assert.Contains(@"a\_b\&c", latex);
        Assert.Contains("exponential & rate & 0.1952 & 0.0230 & $-189.618$ & 381.237 & 383.513 &", latex);
        Assert.Contains("exponential & weibull & 1 & 88.25 &", latex);
        Assert.Contains("profile intervals, as if the readings were independent", latex);
    }

    [Fact]
    public void A_study_has_the_figures_of_its_json()
    {
        string[] call = ["study", "rayleigh", "sigma=2", "--sizes", "30", "--replicates", "20", "--format"];
        double mse = (double)Tool.Run([.. call, "json"]).Json["rows"]![0]!["mse"]!;
        string[] lines = Tool.Run([.. call, "latex"]).Output.Split('\n');
        string row = lines.Single(line => line.StartsWith("30 & sigma & 2 & ", StringComparison.Ordinal));
        Assert.Equal(FormattableString.Invariant($"{mse:F4}"), row.Split(" & ")[5]);
    }

    [Fact]
    public void A_command_without_such_a_table_refuses_the_format()
    {
        Tool.Outcome run = Tool.Run("models", "--format", "latex");
        Assert.Equal(2, run.Status);
        Assert.Contains("takes table|json|csv, not 'latex'", run.Errors);
    }
}
