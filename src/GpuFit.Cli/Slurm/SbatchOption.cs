namespace GpuFit.Cli;

/// <summary>One of the user's options for sbatch.</summary>
/// <param name="Name">Its long name without dashes, or as much of that as was written.</param>
/// <param name="Words">It and its value, as they are passed on.</param>
internal sealed record SbatchOption(string Name, List<string> Words)
{
    /// <summary>These take no value, so others may follow them in one word, as in -HQ.</summary>
    private const string ShortFlags = "hHOQsvVW";

    /// <summary>Options in their own right, and not the start of a longer name.</summary>
    private static readonly string[] WholeNames = ["gres", "gpus", "mem", "time", "wait", "export", "container"];

    private static readonly Dictionary<char, string> LongNames = new()
    {
        ['a'] = "array",
        ['A'] = "account",
        ['C'] = "constraint",
        ['d'] = "dependency",
        ['G'] = "gpus",
        ['h'] = "help",
        ['H'] = "hold",
        ['M'] = "clusters",
        ['p'] = "partition",
        ['q'] = "qos",
        ['Q'] = "quiet",
        ['t'] = "time",
        ['V'] = "version",
        ['W'] = "wait",
        ['x'] = "exclude",
    };

    /// <summary>Splits words into options as getopt does, and refuses those that would undo the plan.</summary>
    public static List<SbatchOption> Parse(IEnumerable<string> words)
    {
        List<SbatchOption> options = [];
        foreach (string word in words)
        {
            if (word is ['-', '-', _, ..])
                options.Add(new(word[2..].Split('=')[0], [word]));
            else if (word is ['-', not '-', ..])
                options.AddRange(OfLetters(word[1..]));
            else if (options is [.., { Words: [var bare] } last] && (bare is ['-', '-', ..] ? !bare.Contains('=') : bare.Length == 2))
                last.Words.Add(word);
            else
                throw new ArgumentException($"{word} is no option of sbatch. Paths go before --, and sbatch's options after it.");
        }
        if (options.Find(option => option.Is("array", "wrap")) is { } own)
        {
            throw new ArgumentException($"{own.Words[0]} cannot be passed to sbatch: submit makes the scripts, " +
                $"{Flag.Shards} sets the array, and {Flag.Throttle} how many of its tasks run at once.");
        }
        if (options.Find(option => option.Is("test-only", "help", "usage", "version")) is { } idle)
            throw new ArgumentException($"With {idle.Words[0]}, sbatch would queue nothing. To see the jobs first, use {Flag.DryRun}.");

        // It would hide the jobs' ids, and what sbatch prints is not shown in any case.
        return options.FindAll(option => !option.Is("quiet"));
    }

    /// <summary>A long name may be cut short.</summary>
    public bool Is(params string[] names) => Array.Exists(
        names, name => name == Name || (name.StartsWith(Name, StringComparison.Ordinal) && !WholeNames.Contains(Name)));

    private static IEnumerable<SbatchOption> OfLetters(string letters)
    {
        for (int i = 0; i < letters.Length; i++)
        {
            bool isFlag = ShortFlags.Contains(letters[i]);
            yield return new(LongNames.GetValueOrDefault(letters[i], $"-{letters[i]}"), [isFlag ? $"-{letters[i]}" : $"-{letters[i..]}"]);
            if (!isFlag)
                break;
        }
    }
}
