using System.Runtime.CompilerServices;

namespace GpuFit.Contracts;

/// <summary>The commands that make a job of their options.</summary>
[Flags]
internal enum JobCommands
{
    None = 0,
    Fit = 1,

    /// <summary>It passes these options on to each shard's fit, as they were written.</summary>
    Submit = 2,
    Inspect = 4,
    Study = 8,
}

/// <summary>
/// All there is to know of an option. Flag.Declarations.cs declares each. A message names one as in $"Give {Flag.Calm}.", which prints
/// "Give --calm."
/// </summary>
internal sealed partial class Flag
{
    private Flag(string name, string? placeholder, string section, JobCommands takenBy, [CallerMemberName] string property = "")
    {
        Name = name;
        Placeholder = placeholder;
        Section = section;
        TakenBy = takenBy;
        Property = property;
        Declared.Add(this);
    }

    /// <summary>Every option, in the order of the help. Options are read and checked in that order too.</summary>
    public static IReadOnlyList<Flag> All => Declared;

    /// <summary>As it is typed, such as --hub-height.</summary>
    public string Name { get; }

    public string? ShortName { get; private init; }

    /// <summary>What stands for its value in the help, or null for a switch, which takes none.</summary>
    public string? Placeholder { get; }

    public bool IsRepeatable { get; private init; }

    public required string Help { get; init; }

    /// <summary>The heading that it stands under in the help.</summary>
    public string Section { get; }

    /// <summary>None, if it is no part of a job. The code that reads it then adds it to its command.</summary>
    public JobCommands TakenBy { get; }

    /// <summary>The property that it sets in the library's options. By default that has the name of the declaration.</summary>
    public string Property { get; private init; }

    /// <summary>A second property that it may set instead.</summary>
    public string? OtherProperty { get; private init; }

    private Func<OptionText, FitOptions, FitOptions>? SetFit { get; init; }

    private Func<OptionText, ReadOptions, ReadOptions>? SetInput { get; init; }

    private Func<OptionText, BatchOptions, BatchOptions>? SetBatch { get; init; }

    /// <summary>Gives what is wrong with its value and the cure, or null.</summary>
    private Func<FitOptions, string?>? Check { get; init; }

    /// <summary>Of a value that works but is far from what is physical, gives the rest of a sentence that begins with the flag.</summary>
    private Func<FitOptions, string?>? Doubt { get; init; }

    private Func<BatchOptions, string?>? CheckBatch { get; init; }

    /// <summary>
    /// Puts its value in the stored settings, which resuming and merging compare. <see cref="ReadOptions"/> are stored whole without it.
    /// </summary>
    private Func<FitOptions, RunSettings, RunSettings>? Store { get; init; }

    public static implicit operator string(Flag flag) => flag.Name;

    /// <exception cref="ArgumentException">An option cannot work.</exception>
    public static void CheckAll(FitOptions options)
    {
        foreach (Flag flag in Declared)
        {
            if (flag.Check?.Invoke(options) is { } fault)
                throw flag.Refusal(fault);
        }
    }

    /// <exception cref="ArgumentException">An option cannot work.</exception>
    public static void CheckAll(BatchOptions batch)
    {
        foreach (Flag flag in Declared)
        {
            if (flag.CheckBatch?.Invoke(batch) is { } fault)
                throw flag.Refusal(fault);
        }
    }

    /// <summary>A warning for each option that is likely to be a mistake.</summary>
    public static List<string> QuestionAll(FitOptions options)
    {
        List<string> doubts = [];
        foreach (Flag flag in Declared)
        {
            if (flag.Doubt?.Invoke(options) is { } doubt)
                doubts.Add($"{flag} {doubt}");
        }
        return doubts;
    }

    public static RunSettings StoreAll(FitOptions options, RunSettings settings)
    {
        foreach (Flag flag in Declared)
            settings = flag.Store?.Invoke(options, settings) ?? settings;
        return settings;
    }

    /// <summary>A message without the property that .NET adds to a <see cref="Refusal"/>, for those who typed a flag.</summary>
    public static string PlainMessage(Exception exception)
    {
        if (exception is not ArgumentException { ParamName: { } property } || !Declared.Exists(flag => flag.Property == property))
            return exception.Message;
        string addition = new ArgumentException("", property).Message;
        return exception.Message.Replace(addition, "", StringComparison.Ordinal);
    }

    /// <summary>The options, with what was typed for this one.</summary>
    public FitOptions Apply(string[] words, FitOptions options)
    {
        if (SetInput is not null)
            return options with { Input = SetInput(new(this, words), options.Input) };
        return SetFit?.Invoke(new(this, words), options) ?? options;
    }

    public BatchOptions Apply(string[] words, BatchOptions batch) => SetBatch?.Invoke(new(this, words), batch) ?? batch;

    /// <summary>What to throw for a value that cannot work. Its ParamName tells a caller of the library the property.</summary>
    public ArgumentException Refusal(string message) => new(message, Property);

    public override string ToString() => Name;
}
