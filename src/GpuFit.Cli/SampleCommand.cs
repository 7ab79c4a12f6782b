using System.CommandLine;
using GpuFit.Core.Models;

namespace GpuFit.Cli;

internal sealed class SampleCommand : Command
{
    private readonly DistributionArguments distribution;
    private readonly Option<string> size, round, seed;

    public SampleCommand(CancellationToken cancellation)
        : base("sample", "Draw a CSV with a speed column from a model")
    {
        distribution = new(this);
        size = this.AddValue("--size", "N", "How many readings");
        size.Required = true;
        round = this.AddValue(Flag.Round, "STEP", "Round each to a multiple of this, such as 0.1");
        seed = this.AddValue(Flag.Seed, "N", "The same seed gives the same readings (1)");
        SetAction(call => Run(call, cancellation));
    }

    private void Run(ParseResult call, CancellationToken cancellation)
    {
        (Distribution source, int count, double? step) = (distribution.Read(call), call.Integer(size, least: 1)!.Value, call.Number(round));
        if (step <= 0)
            throw new ArgumentException($"{Flag.Round} takes a step above 0, such as 0.1.");
        Random random = Draws.Source(call.Integer(seed) ?? new FitOptions().Seed, 0, 0);
        StandardOutput.WriteText(writer =>
        {
            writer.Write("speed\n");
            double[] draws = new double[4096];
            for (int left = count; left > 0; left -= draws.Length)
            {
                cancellation.ThrowIfCancellationRequested();
                Draws.Fill(draws, source, random, step);
                foreach (double speed in draws.AsSpan(0, Math.Min(left, draws.Length)))
                    writer.Write(speed.ToString(step is null ? "R" : "G15", null) + "\n");
            }
        });
    }
}
