using GpuFit.Core.Samples;

namespace GpuFit.Tests.Support;

/// <summary>The best optima known on eleven real series and on hard synthetic ones. The scripts that found them lie beside them.</summary>
internal static class ReferenceFits
{
    private static readonly string Folder = Repository.Path("tests/GpuFit.Tests/Reference");

    /// <summary>The file of the typed models that <see cref="Typed"/> has optima for.</summary>
    public static string TypedModels { get; } = Path.Join(Folder, "typed.models");

    public static List<Model> Defined => field ??= Definitions.Read([TypedModels]);

    public static List<Row> Typed => field ??= [.. Read("typed-fits.csv", Defined)];

    public static List<Row> Real { get; } = [.. Read("best-fits.csv")];

    public static List<Row> Synthetic { get; } = [.. Read("synthetic-fits.csv")];

    /// <summary>A series by name. The real ones, but for the published table, are in ../shared, and skip the test without it.</summary>
    public static Sample Sample(string name)
    {
        if (name == "seguro-lambert")
            return Examples.Seguro;
        string synthetic = Path.Join(Folder, "synthetic", name + ".csv");
        return Examples.ReadCounts(File.Exists(synthetic) ? synthetic : Repository.Shared($"reference/samples/{name}.csv"));
    }

    public static Dictionary<string, double> Assignments(string text) =>
        text.Split(' ').Select(word => word.Split('=')).ToDictionary(pair => pair[0], pair => Examples.Number(pair[1]));

    private static IEnumerable<Row> Read(string file, params List<Model> defined) =>
        from line in File.ReadLines(Path.Join(Folder, file)).Skip(1)
        let cells = line.Split(',')
        let model = new GpuFit.Core.Models.ModelScope(defined).Get(cells[2])
        select new Row(cells[0], Enum.Parse<Method>(cells[1], ignoreCase: true), model, Examples.Number(cells[3]));

    internal sealed record Row(string Sample, Method Method, Model Model, double Objective);
}
