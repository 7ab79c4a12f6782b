namespace GpuFit;

/// <summary>The kinds of file in a folder of results.</summary>
[Flags]
public enum Outputs
{
    /// <summary>results.json.</summary>
    Json = 1,

    /// <summary>fits.csv.</summary>
    Csv = 2,

    /// <summary>A grid's fits.nc.</summary>
    Nc = 4,

    /// <summary>report.html, and the pages that it links to.</summary>
    Report = 8,

    /// <summary>The climate files of each series that has sectors.</summary>
    Tab = 16,

    /// <summary>All that apply.</summary>
    All = Json | Csv | Nc | Report | Tab,
}
