namespace GpuFit.Kernels;

/// <summary>
/// The ahead-of-time compiler covers a generic formula only for the number types that its own assembly uses it with. Naming here those
/// that only families use spares the JIT from compiling them at every start. Nothing needs to call this.
/// </summary>
internal static class Precompiled
{
    public static object[] RecordFormulas(Symbol a, Logged<Symbol> x, Hazard<Symbol> hazard) =>
    [
        new Blend<Symbol>(a).Mix(hazard, hazard),
        hazard.Mirrored().Times(x / x).Odds().Into(hazard).Where(a, a).Unless(a, a).LogDensity,
        Logged<Symbol>.FromLog(a),
        HalfNormal.Hazard(x),
        HalfNormal.LogDensity(a),
        GammaFunction.HazardInLog(a, x),
        StandardNormal.LogScaledTails(a),
        StandardNormal.TailQuantile(a, a),
        Edf.OfRun(a, a, a, a, a, a),
        Edf.OfEdge(a, a, a, a),
    ];
}
