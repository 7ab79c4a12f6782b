using System.Buffers;

namespace GpuFit.Writers.Storage;

/// <summary>A station whose records are in memory.</summary>
internal sealed class HeldStation(SeriesResult[] series, SeriesStore store) : StoredStation(store.Outline(series))
{
    public override SeriesResult[] ReadAll() => series;

    public override SeriesResult ReadSeries(int index) => series[index];

    public override IEnumerable<SeriesSummary> Summarise() => series.Select(store.Summarise);

    public override List<Warning>[] ReadWarnings() => Array.ConvertAll(series, one => one.CodedWarnings.ToList());

    public override void CopyJson(ArrayBufferWriter<byte> into) => ResultsJson.WriteLines(series, into);
}
