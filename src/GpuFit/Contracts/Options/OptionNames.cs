using System.Text.RegularExpressions;

namespace GpuFit.Contracts;

/// <summary>Messages are written with the command line's flags. A caller of the library is given the properties in their place.</summary>
internal static partial class OptionNames
{
    /// <summary>Set by the command line as it starts.</summary>
    public static bool AreFlags { get; set; }

    public static string Spell(string message) =>
        AreFlags || !message.Contains("--", StringComparison.Ordinal) ? message : Flag().Replace(message, AsProperty);

    /// <summary>Makes a call of the library, and spells the options in what it throws.</summary>
    public static T SpellErrors<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception exception) when (Respelled(exception) is { } respelled)
        {
            throw respelled;
        }
    }

    private static Exception? Respelled(Exception exception)
    {
        string message = Spell(exception.Message);
        return message == exception.Message ? null : exception switch
        {
            ArgumentException => new ArgumentException(message, exception.InnerException),
            InvalidDataException => new InvalidDataException(message, exception.InnerException),
            IOException => new IOException(message, exception.InnerException),
            _ => null,
        };
    }

    private static string AsProperty(Match match)
    {
        string name = match.Groups["name"].Value switch
        {
            "column" => nameof(ReadOptions.Columns),
            "missing" => nameof(ReadOptions.MissingValues),
            "drop-stuck" => nameof(ReadOptions.DropStuckHours),
            "fix" => nameof(FitOptions.Fixed),
            "out" => nameof(BatchOptions.Folder),
            string flag => flag.Replace("-", "", StringComparison.Ordinal),
        };
        IEnumerable<string> properties =
            from type in (Type[])[typeof(FitOptions), typeof(ReadOptions), typeof(BatchOptions)]
            from property in type.GetProperties()
            where property.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
            select $"{type.Name}.{property.Name}";
        return properties.FirstOrDefault() ?? match.Value;
    }

    // A flag is a word of its own. Quoted text is the user's, or a whole command, and is passed over.
    [GeneratedRegex(@"`[^`]*`|(?<!\w)'[^']*'|(?<=^|[\s(])--(?<name>[a-z]+(-[a-z]+)*)(?![\w/\\-]|\.\w)")]
    private static partial Regex Flag();
}
