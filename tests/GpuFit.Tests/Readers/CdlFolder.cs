using System.ComponentModel;
using System.Diagnostics;
using GpuFit.Readers;

namespace GpuFit.Tests.Readers;

/// <summary>A folder of NetCDF files that NetCDF's own ncgen writes from their text form. Without ncgen a test is skipped.</summary>
internal sealed class CdlFolder : IDisposable
{
    private readonly ScratchFolder folder = new();

    public string Root => folder["data"];

    public static string List<T>(IEnumerable<T> values) =>
        string.Join(", ", values.Select(value => FormattableString.Invariant($"{value}")));

    public string Write(string name, string cdl, string kind = "nc4")
    {
        string path = Path.Combine(Directory.CreateDirectory(Root).FullName, name);
        string text = folder.Write("file.cdl", $"netcdf file {{ {cdl} }}");
        try
        {
            var outcome = Tool.Run(new ProcessStartInfo("ncgen", ["-k", kind, "-o", path, text])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            });
            Assert.True(outcome.Status == 0, outcome.Errors);
        }
        catch (Win32Exception)
        {
            Assert.Skip("ncgen is not installed.");
        }
        return path;
    }

    public ReadBack Read(ReadOptions? options = null, ReadNeeds needs = ReadNeeds.None) => ReadBack.Of(Root, options, needs);

    public void Dispose() => folder.Dispose();
}
