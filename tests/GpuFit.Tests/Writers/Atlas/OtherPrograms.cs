using System.Diagnostics;
using System.Text.RegularExpressions;

namespace GpuFit.Tests.Writers.Atlas;

/// <summary>The programs that users open fits.nc with. .ci/run installs them, and a test skips itself without its own.</summary>
internal static class OtherPrograms
{
    /// <summary>What a program prints. It must succeed.</summary>
    public static string Run(string program, params string[] arguments)
    {
        Tool.Outcome outcome = Try(program, arguments);
        Assert.True(outcome.Status == 0, outcome.Errors);
        return outcome.Output;
    }

    /// <summary>Runs a script with Debian's Python, which has Debian's packages.</summary>
    public static string Python(string module, string script, string argument)
    {
        const string Program = "/usr/bin/python3";
        Assert.SkipUnless(
            Try(Program, ["-c", $"import importlib.util; assert importlib.util.find_spec('{module}')"]).Status == 0,
            $"There is no {module}.");
        return Run(Program, "-W", "ignore", "-c", $"import sys, {module}\n{script}", argument);
    }

    /// <summary>A variable as netCDF's own library reads it, with null for the fill value.</summary>
    public static double?[] Values(string path, string variable)
    {
        string data = Run("ncdump", "-p", "9,17", "-v", variable, path).Split("data:")[1];
        string[] words = Regex.Split(data.Split('=', ';')[1].Trim(), @",\s+");
        return Array.ConvertAll(words, word => word == "_" ? (double?)null : Examples.Number(word));
    }

    private static Tool.Outcome Try(string program, string[] arguments)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        Assert.SkipUnless(Array.Exists(folders, folder => File.Exists(Path.Combine(folder, program))), $"There is no {program}.");
        return Tool.Run(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
    }
}
