using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;

namespace GpuFit.Tests.Core.Devices;

/// <summary>Runs processes on the stand-in CUDA driver of tests/StandInCuda. It is never loaded into the tests' own.</summary>
internal sealed class StandIn : IDisposable
{
    private const string InsideVariable = "GPUFIT_TESTS_ON_STAND_IN";

    private static readonly string Native = Path.Join(AppContext.BaseDirectory, "native");

    private static readonly Lazy<string> Driver = new(() => Build("tests/StandInCuda/build", Path.Join(Native, "cuda")));

    /// <summary>The packed and installed tool, when CI asks for that in place of the one that was built with the tests.</summary>
    public static string? InstalledTool { get; } = Environment.GetEnvironmentVariable("GPUFIT_INSTALLED_TOOL");

    /// <summary>Whether this is the process that <see cref="RunInside"/> started, which has nothing to set up.</summary>
    public static bool IsInside => Environment.GetEnvironmentVariable(InsideVariable) is not null;

    /// <summary>The folder of libcuda.so.1.</summary>
    public static string Folder
    {
        get
        {
            SkipWithoutGcc();
            return Driver.Value;
        }
    }

    public ScratchFolder Scratch { get; } = new();

    /// <summary>The environment of the next process, beyond what finds the driver.</summary>
    public Dictionary<string, string> Settings { get; } = [];

    /// <summary>What the driver counted in the last process.</summary>
    public JsonNode Account => JsonNode.Parse(File.ReadAllText(Scratch["account.json"]))!;

    /// <summary>Builds one of the libraries of Devices/Native, and returns its folder.</summary>
    public static string BuildNative(string name)
    {
        SkipWithoutGcc();
        return Build("tests/GpuFit.Tests/Core/Devices/Native/build", name, Path.Join(Native, name));
    }

    public static ProcessStartInfo StartInfo(string[] arguments, Dictionary<string, string> settings)
    {
        ProcessStartInfo start = Tool.StartInfo(arguments);
        if (InstalledTool is not null)
        {
            start.FileName = InstalledTool;
            start.ArgumentList.RemoveAt(0);
        }

        // These processes are too short to gain from compiling any method twice.
        start.Environment["DOTNET_TC_CallCounting"] = "0";
        foreach ((string name, string value) in settings)
            start.Environment[name] = value;
        return start;
    }

    /// <summary>Runs the tool, which must break none of the driver's rules.</summary>
    public Tool.Outcome Run(params string[] arguments)
    {
        Tool.Outcome outcome = Tool.Run(StartInfo(arguments, AllSettings()));
        Assert.True((int)Account["violations"]! == 0, outcome.Errors);
        return outcome;
    }

    /// <summary>Runs the calling test again in a process that has the driver, where it does the work, and then the checks here.</summary>
    public void RunInside(object test, Action work, Action<Tool.Outcome> check, [CallerMemberName] string method = "")
    {
        if (IsInside)
        {
            work();
            return;
        }
        ProcessStartInfo start = StartInfo([], AllSettings());
        start.FileName = "dotnet";
        start.ArgumentList.Clear();
        foreach (string argument in (string[])[test.GetType().Assembly.Location, "-method", $"{test.GetType().FullName}.{method}"])
            start.ArgumentList.Add(argument);
        start.Environment[InsideVariable] = "1";
        Tool.Outcome outcome = Tool.Run(start);
        Assert.True(outcome.Status == 0, outcome.Output + outcome.Errors);
        check(outcome);
    }

    public void Dispose() => Scratch.Dispose();

    private static void SkipWithoutGcc() =>
        Assert.SkipUnless(OperatingSystem.IsLinux() && File.Exists("/usr/bin/gcc"), "gcc is not installed.");

    private static string Build(string script, params string[] arguments)
    {
        ProcessStartInfo start = new("sh", [Repository.Path(script), .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Tool.Outcome outcome = Tool.Run(start);
        Assert.True(outcome.Status == 0, outcome.Errors);
        return arguments[^1];
    }

    private Dictionary<string, string> AllSettings()
    {
        Dictionary<string, string> settings = new(Settings);
        settings.TryAdd("LD_LIBRARY_PATH", Folder);
        settings.TryAdd("STANDIN_CUDA_OPTIMIZE", "0");
        settings["STANDIN_CUDA_CACHE"] = Path.Join(Native, "modules");
        settings["STANDIN_CUDA_ACCOUNT"] = Scratch["account.json"];
        return settings;
    }
}
