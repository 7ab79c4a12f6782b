namespace GpuFit.Writers.Figures;

/// <summary>The options without which a figure has no column.</summary>
[Flags]
internal enum Needs
{
    Nothing = 0,
    PowerCurve = 1,
    HubHeight = 2,
    AutoAirDensity = 4,
    Bootstrap = 8,
    WeibullModel = 16,
    Sectors = 32,
    WeibullMethods = 64,
}
