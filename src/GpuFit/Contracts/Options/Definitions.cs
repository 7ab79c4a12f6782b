namespace GpuFit.Contracts;

/// <summary>Typed distributions as users give them, and as results store them.</summary>
internal static class Definitions
{
    private const long LongestFile = 1 << 20;

    /// <summary>
    /// The models that the values of an option define. Each is a definition or a file of them, and may use the earlier ones.
    /// </summary>
    public static List<Model> Read(string[] values)
    {
        List<Model> models = [];
        foreach (string value in values)
        {
            if (File.Exists(value))
                AddFile(value, models);
            else if (value.Contains('='))
                AddLines(value.Split('\n'), models, path: null);
            else
                throw Flag.Define.Refusal($"{Flag.Define} {Words.Quote(value)} is neither a file nor a definition, which has an '='.");
        }
        return models;
    }

    /// <summary>The text of each of these models that was typed, after those that it uses.</summary>
    public static List<string> ListTexts(IEnumerable<Model> models)
    {
        List<Model> typed = [];
        AddInOrder(models, typed);
        return typed.ConvertAll(model => model.Definition!);
    }

    /// <summary>
    /// Whether two different definitions that these models need have one name, so that results could not tell them apart.
    /// </summary>
    public static bool HaveClash(IEnumerable<Model> models)
    {
        List<Model> typed = [];
        AddInOrder(models, typed);
        return typed.DistinctBy(model => model.Id, StringComparer.OrdinalIgnoreCase).Count() < typed.Count;
    }

    private static void AddInOrder(IEnumerable<Model> models, List<Model> typed)
    {
        foreach (Model model in models)
        {
            if (model.Definition is null || typed.Exists(known => known.Definition == model.Definition))
                continue;
            AddInOrder(model.BuiltOn, typed);
            typed.Add(model);
        }
    }

    private static void AddFile(string path, List<Model> models)
    {
        if (new FileInfo(path).Length > LongestFile)
            throw Flag.Define.Refusal($"{path} is too long to be a file of definitions. {Flag.Define} takes one to a line.");
        int before = models.Count;
        AddLines(File.ReadAllLines(path), models, path);
        if (models.Count == before)
            throw Flag.Define.Refusal($"{path} holds no definition. Write one to a line, as in: mine(k, s) = 1 - exp(-(x/s)^k)");
    }

    private static void AddLines(string[] lines, List<Model> models, string? path)
    {
        for (int i = 0; i < lines.Length; i++)
        {
            string text = lines[i].Split('#')[0].Trim();
            if (text.Length == 0)
                continue;
            try
            {
                models.Add(Model.Define(text, models));
            }
            catch (ArgumentException mistake) when (path is not null)
            {
                throw Flag.Define.Refusal($"{path}, line {i + 1}: {mistake.Message}");
            }
        }
    }
}
