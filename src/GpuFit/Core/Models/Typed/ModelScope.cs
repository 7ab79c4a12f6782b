namespace GpuFit.Core.Models;

/// <summary>The models that a name can stand for: those of the catalogue, and some that were defined.</summary>
internal sealed class ModelScope(IReadOnlyList<Model> defined)
{
    public IEnumerable<string> Ids => Model.All.Concat(defined).Select(model => model.Id);

    /// <summary>The defined models that have been found so far.</summary>
    public List<Model> Used { get; } = [];

    public Model? Find(string id)
    {
        bool IsNamed(Model model) => model.Id.Equals(id, StringComparison.OrdinalIgnoreCase);
        if (defined.FirstOrDefault(IsNamed) is not { } own)
            return Model.All.FirstOrDefault(IsNamed);
        if (!Used.Contains(own))
            Used.Add(own);
        return own;
    }

    /// <exception cref="ArgumentException">There is none.</exception>
    public Model Get(string id) => Find(id) ?? throw new ArgumentException(DescribeUnknown(id));

    /// <summary>Each model that some ids name, once. The id "all" names every one.</summary>
    public List<Model> GetEach(string[] ids) => [.. ids.SelectMany(id => id == "all" ? Model.All.Concat(defined) : [Get(id)]).Distinct()];

    public string DescribeUnknown(string id) =>
        $"There is no model called '{id}'.{Spelling.Suggestion(id, Ids)} The models are {string.Join(", ", Ids)}.";
}
