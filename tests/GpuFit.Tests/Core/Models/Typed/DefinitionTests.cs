namespace GpuFit.Tests.Core.Models.Typed;

/// <summary>What the text of a definition means, and what is said of a mistake in it.</summary>
public sealed class DefinitionTests
{
    [Theory]
    [InlineData("2^3^2 / 256", 2)]
    [InlineData("-2^2 + 6", 2)]
    [InlineData("2^-1 * 4", 2)]
    [InlineData("8 / 2 / 2", 2)]
    [InlineData("5 - 2 - 1", 2)]
    [InlineData("(1 - 3)^2 / 2", 2)]
    [InlineData("2**2 * 5e-1", 2)]
    [InlineData("sqrt(4) * ln(e) * log(exp(1))", 2)]
    [InlineData("log1p(expm1(2))", 2)]
    [InlineData("tanh(1) + erf(1)", 0.7615941559557649 + 0.8427007929497149)]
    [InlineData("pi * Phi(1)", Math.PI * 0.8413447460685429)]
    [InlineData("gammainc(2, 3)", 0.8008517265285442)]
    [InlineData("weibull-mix(1, 0.5, 1, 1, 1, 1)", 0.6321205588285577)]
    public void A_formula_is_read_as_mathematics_is(string constant, double value)
    {
        Distribution exponential = Model.Define($"mine(s) = 1 - exp(-({constant}) * x / s)").With(3);
        Assert.Equal(1 - Math.Exp(-value / 3), exponential.CumulativeDistribution(1), 1e-13);
    }

    [Theory]
    [InlineData("m(k) = 1 - exp(-x^k", "at its end: ')' is needed")]
    [InlineData("m(k) = 1 - exp(-x^k))", "column 21, at ')': This bracket closes nothing")]
    [InlineData("m(k) = 1 - exp(-2x*k)", "column 18, at 'x*k)'")]
    [InlineData("m(k) = 1 - epx(-x^k)", "column 12, at 'epx(-x^k)': There is no function or model called 'epx'. Did you mean exp?")]
    [InlineData("m(k) = 1 - exp(-(x/s)^k)", "column 20, at 's)^k)': 's' is not among its parameters")]
    [InlineData("m(k, s) = 1 - exp(-x^k)", "does not use s")]
    [InlineData("m(k, k) = x^k", "column 6, at 'k) = x^k': There are two parameters")]
    [InlineData("m(k in (2, 1)) = x^k", "must rise")]
    [InlineData("m(k) = weibull(x, k)", "weibull takes 3 arguments (x, shape, scale), not 2")]
    [InlineData("m(k) = weibull(x, k, x)", "Only the first argument")]
    [InlineData("m(k) = k(1 - exp(-x))", "Write k*(...)")]
    [InlineData("weibull(k) = 1 - exp(-x^k)", "The name weibull is taken")]
    [InlineData("m = 1 - exp(-x)", "needs a list of parameters")]
    [InlineData("m = mix(weibull)", "mix takes two or three models")]
    [InlineData("m = mix(weibul, gamma)", "Did you mean weibull?")]
    [InlineData("m = weibull(k=2)", "A parameter of weibull is needed")]
    [InlineData("m = weibull(shape=-2)", "shape must be above 0")]
    [InlineData("m(k) = System.IO.File.Delete(k)", "'System' is not among its parameters")]
    [InlineData("m(k) = exp(-x^k)", "it falls from")]
    [InlineData("m(k) = 0.9 * (1 - exp(-x^k))", "it does not reach 1: it is 0.9 at x =")]
    [InlineData("m(k) = 2 * (1 - exp(-x^k))", "it is 1.264 at x = 1")]
    [InlineData("m(mu) = Phi(x - mu)", "it does not start at 0")]
    [InlineData("m(w) = w * weibull(x, 1, 1) + (1 - w) * weibull(x, 3, 9)", "give a range")]
    [InlineData("m(k, s) = (x/s)^k", "or 'for x < b'")]
    public void A_mistake_is_told_with_its_place(string definition, string message) =>
        Assert.Contains(message, Assert.Throws<ArgumentException>(() => Model.Define(definition)).Message);

    [Fact]
    public void Limits_are_stated_when_they_are_passed()
    {
        static string Refusal(string text, params Model[] known) => Assert.Throws<ArgumentException>(() => Model.Define(text, known)).Message;
        static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));

        Assert.Contains("at most 2,000 characters", Refusal("m(k) = x" + Repeat(" + k", 600)));
        Assert.Contains("at most 40 deep", Refusal($"m(k) = {Repeat("(", 900)}x*k{Repeat(")", 900)}"));
        Assert.Contains("at most 40 deep", Refusal($"m(k) = {Repeat("-", 1900)}x*k"));
        Assert.Contains("at most 40 deep", Refusal($"m = {Repeat("cut(", 300)}weibull{Repeat(")", 300)}"));
        Assert.Contains("at most 300 operations", Refusal("m(k) = x" + Repeat("*k", 900)));
        Assert.Contains("at most 12 parameters", Refusal($"m({string.Join(',', Enumerable.Range(0, 13).Select(i => $"p{i}"))}) = x"));

        Model longOne = Model.Define($"one(k) = 1 - exp(-k*x{Repeat("*1", 200)})");
        Assert.Contains("at most 300 operations", Refusal("two(k) = one(x, k) * one(x, k)", longOne));
    }

    [Fact]
    public void Any_text_gives_a_distribution_or_a_refusal()
    {
        string[] sound = [.. ReferenceFits.Defined.Select(model => model.Definition!), "m(k, g) = 1 - (g/x)^k for x > g", "m = kum-weibull(b=1)"];
        string[] pieces =
        [
            "", "(", ")", ",", "=", "-", "+", "*", "/", "^", "x", "k", "s", "0", "1", "1e308", "1e999", ".", "inf", " in ", " for ", "<", ">",
            "exp(", "log(", "Phi(", "mix(", "cut(", "weibull", "gev", "\0", "\n", "é", "𝑥", "'",
        ];
        var random = new Random(1);
        int accepted = 0;
        for (int trial = 0; trial < 3000; trial++)
        {
            string text = sound[random.Next(sound.Length)];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int place = random.Next(text.Length);
                text = text[..place] + pieces[random.Next(pieces.Length)] + text[Math.Min(place + random.Next(4), text.Length)..];
            }
            try
            {
                Assert.NotEmpty(Model.Define(text).ParameterNames);
                accepted++;
            }
            catch (ArgumentException refusal)
            {
                Assert.StartsWith("The definition ", refusal.Message);
            }
        }
        Assert.InRange(accepted, 30, 1500);
    }
}
