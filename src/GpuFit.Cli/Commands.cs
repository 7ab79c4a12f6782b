using System.CommandLine;
using System.CommandLine.Help;

namespace GpuFit.Cli;

/// <summary>The whole command line.</summary>
internal static class Commands
{
    private static string[] Names =>
        ["fit", "inspect", "report", "merge", "submit", "models", "devices", "dist", "sample", "study", "bench"];

    public static ParseResult Parse(string[] words, CancellationToken cancellation)
    {
        var root = new RootCommand("Fits wind-speed distributions to station archives, and says how far to trust the fit.");
        if (words is [] or ["help", ..])
            words = [.. words.Skip(1), "--help"];

        // Making every command's options would slow each run, so a command that is named is the only one made.
        if (Make(words[0], cancellation) is { } named)
        {
            root.Add(named);
        }
        else
        {
            foreach (string name in Names)
                root.Add(Make(name, cancellation)!);
        }
        foreach (Option option in root.Options)
        {
            if (option is HelpOption help)
                help.Action = new HelpPage();
        }

        // A path may begin with @, so it must not be taken for a file of arguments. Nor is -out the folder "ut".
        return root.Parse(words, new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
    }

    /// <summary>As a user types it.</summary>
    public static string NameOf(Command command) => command is RootCommand ? "gpufit" : "gpufit " + command.Name;

    private static Command? Make(string name, CancellationToken cancellation) => name switch
    {
        "fit" => new FitCommand(cancellation),
        "inspect" => new InspectCommand(cancellation),
        "report" => new ReportCommand(),
        "merge" => new MergeCommand(cancellation),
        "submit" => new SubmitCommand(cancellation),
        "models" => new ModelsCommand(),
        "devices" => new DevicesCommand(),
        "dist" => new DistCommand(),
        "sample" => new SampleCommand(cancellation),
        "study" => new StudyCommand(cancellation),
        "bench" => new BenchCommand(cancellation),
        _ => null,
    };
}
