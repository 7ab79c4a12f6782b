namespace GpuFit.Writers.Figures;

/// <summary>The places that take up a figure of a series by themselves. A table or a sentence may also ask for one by name.</summary>
[Flags]
internal enum Shown
{
    ByName = 0,

    /// <summary>A column of fits.csv.</summary>
    Csv = 1,

    /// <summary>A variable of fits.nc, if any whole series has a value.</summary>
    Atlas = 2,

    /// <summary>A map in the report, and a line of the terminal's digest.</summary>
    Maps = 4,

    /// <summary>A column where each series has a row: in the terminal, and in the report's index.</summary>
    Rows = 8,

    /// <summary>A column of the tables of groups, in the terminal and in the report.</summary>
    Groups = 16,

    Files = Csv | Atlas,
    Everywhere = Files | Maps | Rows | Groups,
}
