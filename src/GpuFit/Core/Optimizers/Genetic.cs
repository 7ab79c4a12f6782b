using MathNet.Numerics.Random;

namespace GpuFit.Core.Optimizers;

/// <summary>
/// A real-coded genetic algorithm, one generation to a round. A child is its parent drawn towards one of the fittest, mutated
/// by the difference of two others (as in Storn and Price's differential evolution, which lets it follow a ridge), and crossed
/// with the parent. The fitter of the two survives.
/// </summary>
internal sealed class Genetic(SearchBox box, int seed) : Optimizer(box, PopulationSize(box))
{
    private const int MostGenerations = 5000;
    private const double FirstSpread = 0.3, Crossover = 0.97;

    private readonly Trial[] population = [.. Enumerable.Range(0, PopulationSize(box)).Select(_ => new Trial(box.Start.Length))];
    private readonly Xoshiro256StarStar random = new(seed, threadSafe: false);

    protected override IEnumerable<Offer> Search()
    {
        // A population can close in short of the optimum, so a new one is founded on the best until that gains nothing.
        for (int generation = 0; generation < MostGenerations;)
        {
            double before = Best.Value;
            yield return Found();
            Select();
            for (; generation < MostGenerations && !(population[population.Length * 3 / 4].Value - Best.Value < Tolerance); generation++)
            {
                yield return Breed();
                Select();
            }
            if (before - Best.Value < 10 * Tolerance && generation++ < MostGenerations)
            {
                Converge();
                yield break;
            }
        }
    }

    private static int PopulationSize(SearchBox box) => 16 + 8 * box.Start.Length;

    private Offer Found()
    {
        foreach (Trial member in population)
            member.Value = double.PositiveInfinity;
        for (int member = 0; member < Trials.Length; member++)
        {
            for (int i = 0; i < Size; i++)
                Trials[member].Point[i] = Clamp(i, Best.Point[i] + (member == 0 ? 0 : FirstSpread * (2 * random.NextDouble() - 1)));
        }
        return new(Trials.Length);
    }

    private Offer Breed()
    {
        for (int member = 0; member < Trials.Length; member++)
        {
            double[] parent = population[member].Point, fit = Pick(population.Length / 5), one = Pick(population.Length),
                two = Pick(population.Length);
            double scale = 0.5 + 0.5 * random.NextDouble();
            for (int i = 0; i < Size; i++)
            {
                double gene = random.NextDouble() < Crossover ? parent[i] + scale * (fit[i] - parent[i] + one[i] - two[i]) : parent[i];
                Trials[member].Point[i] = gene < Lower[i] || gene > Upper[i] ? (parent[i] + Clamp(i, gene)) / 2 : gene;
            }
        }
        return new(Trials.Length);
    }

    private double[] Pick(int among) => population[random.Next(among)].Point;

    private void Select()
    {
        for (int member = 0; member < Trials.Length; member++)
        {
            if (Trials[member].Value <= population[member].Value)
                population[member].CopyFrom(Trials[member]);
        }
        Array.Sort(population, static (a, b) => a.Value.CompareTo(b.Value));
        Best.CopyFrom(population[0]);
    }
}
