using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace GpuFit.Tests.Architecture;

/// <summary>
/// A folder of the library uses only those in earlier layers. The check binds the source, since the compiled assembly shows neither
/// the folder of a public type, whose namespace is always GpuFit, nor the use of a constant.
/// </summary>
public sealed class LayerTests
{
    // The files that lie in a folder itself come after its subfolders.
    private const string Root = "";

    private static readonly string[][] Layers =
    [
        ["Common"],
        ["Core/Models", "Core/Optimizers"],
        ["Contracts"],
        ["Readers", "Core/Samples", "Core/Devices"],
        ["Core/Fitting"],
        ["Core/Assessment"],
        ["Core/Uncertainty", "Core/Studies"],
        ["Wind/Groups", "Wind/Energy"],
        ["Wind/Climate"],
        ["Writers", "Jobs/Pipeline"],
        ["Jobs/Batches"],
        ["Jobs"],
        [Root],
    ];

    // Besides itself, the core may use only what knows nothing of wind, files or jobs. It may name an option in a message.
    private static readonly string[] OpenToCore = ["Core/", "Common/", "Contracts/Fits/", "Contracts/Options/Flag"];

    [Fact]
    public void Every_folder_uses_only_earlier_layers()
    {
        string library = Repository.Path("src/GpuFit");
        List<(string Path, string Text)> files =
        [
            .. Directory.EnumerateFiles(library, "*.cs", SearchOption.AllDirectories)
                .Select(path => (Path: Path.GetRelativePath(library, path).Replace('\\', '/'), Text: File.ReadAllText(path)))
                .Where(file => !IsIn(file.Path, "obj/") && !IsIn(file.Path, "bin/")),
        ];
        Assert.All(files, file => Assert.InRange(LayerOf(file.Path), 0, Layers.Length));
        List<string> breaches = Breaches(files);
        Assert.True(breaches.Count == 0, string.Join('\n', breaches));
    }

    [Theory]
    [InlineData("Core/Samples/Low.cs", "Core/Fitting/High.cs", true)]
    [InlineData("Core/Samples/Low.cs", "Core/Devices/High.cs", true)]
    [InlineData("Core/Samples/Low.cs", "Core/Samples/Inner/High.cs", false)]
    [InlineData("Core/Samples/Low.cs", "Common/High.cs", false)]
    [InlineData("Core/Fitting/Low.cs", "Readers/High.cs", true)]
    [InlineData("Core/Fitting/Low.cs", "Contracts/Wind/High.cs", true)]
    [InlineData("Wind/Energy/Low.cs", "Contracts/Wind/High.cs", false)]
    [InlineData("Jobs/Pipeline/Low.cs", "Jobs/High.cs", true)]
    public void Even_the_use_of_a_constant_is_seen(string user, string used, bool isBreach) => Assert.Equal(
        isBreach,
        Breaches([(user, "class Low { int size = High.Size; }"), (used, "class High { public const int Size = 1; }")]).Count > 0);

    // The longest of the listed folders that holds a file, or else its own folder.
    private static string FolderOf(string path) =>
        Layers.SelectMany(layer => layer).Where(folder => IsIn(path, folder + "/")).MaxBy(folder => folder.Length)
        ?? path[..Math.Max(path.LastIndexOf('/'), 0)];

    private static bool IsIn(string path, string start) => path.StartsWith(start, StringComparison.Ordinal);

    private static int LayerOf(string path) => Array.FindIndex(Layers, layer => layer.Contains(FolderOf(path)));

    private static bool MayUse(string user, string used)
    {
        if (IsIn(user, "Core/") && !Array.Exists(OpenToCore, start => IsIn(used, start)))
            return false;
        return FolderOf(user) == FolderOf(used) || LayerOf(used) < LayerOf(user);
    }

    private static List<string> Breaches(List<(string Path, string Text)> files)
    {
        string[] imported =
            ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading", "GpuFit.Common", "GpuFit.Contracts"];
        List<SyntaxTree> trees = files.ConvertAll(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path));
        var compilation = CSharpCompilation.Create(
            "GpuFit",
            [.. trees, CSharpSyntaxTree.ParseText(string.Concat(imported.Select(name => $"global using {name};")))],
            ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
                .Where(path => Path.GetFileName(path) is not ("GpuFit.dll" or "GpuFit.Cli.dll" or "GpuFit.Tests.dll"))
                .Select(path => MetadataReference.CreateFromFile(path)));
        return [.. trees.SelectMany(tree => Breaches(compilation.GetSemanticModel(tree))).Distinct()];
    }

    // A partial type may be named wherever one of its parts may.
    private static IEnumerable<string> Breaches(SemanticModel file) =>
        from name in file.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
        let symbol = file.GetSymbolInfo(name).Symbol
        where symbol is not (null or INamespaceSymbol)
        let homes = symbol.DeclaringSyntaxReferences.Select(declaration => declaration.SyntaxTree.FilePath).ToList()
        where homes.Count > 0 && !homes.Exists(home => MayUse(file.SyntaxTree.FilePath, home))
        select $"{file.SyntaxTree.FilePath} uses {homes[0]}";
}
