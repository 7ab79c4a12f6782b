namespace GpuFit.Writers.Storage;

/// <summary>
/// The file in which a shard without records keeps its results for the merge. Its figures go by number, so only the release that wrote
/// it can read it.
/// </summary>
internal static class PackedResults
{
    public static void Write(FitResults results, string release, Stream stream)
    {
        SeriesList series = SeriesList.Of(results);
        using var writer = new BinaryWriter(stream, System.Text.Encoding.UTF8, leaveOpen: true);
        writer.Write(release);
        writer.Write((int)series.Store.Possible);
        using var frame = new MemoryStream();
        ResultsJson.Write(results with { Series = [] }, frame);
        WriteBlock(writer, frame.ToArray());
        writer.Write(series.Store.Models.Count);
        foreach (ModelParameters model in series.Store.Models)
        {
            writer.Write(model.Id);
            writer.Write(string.Join('\n', model.Names));
        }
        writer.Write(series.Stations.Count);
        foreach (StoredStation station in series.Stations)
            WriteBlock(writer, ((PackedStation)station).Export());
    }

    /// <exception cref="InvalidDataException">The file is damaged, or from another release.</exception>
    public static FitResults Read(string path, string release, SeriesStore store)
    {
        try
        {
            using var reader = new BinaryReader(new BufferedStream(File.OpenRead(path), 1 << 16));
            if (reader.ReadString() is var writer && writer != release)
                throw new InvalidDataException($"{path} is from GpuFit {Words.Printable(writer, 20)}. Merge it with that release.");
            store.Limit((Outputs)reader.ReadInt32());
            FitResults frame = ResultsJson.Read(new MemoryStream(ReadBlock(reader)), path, store);
            List<ModelParameters> models = [];
            for (int left = reader.ReadInt32(); left > 0; left--)
                models.Add(new(reader.ReadString(), reader.ReadString().Split('\n', StringSplitOptions.RemoveEmptyEntries)));
            store.Expect(models);
            List<StoredStation> stations = [];
            for (int left = reader.ReadInt32(); left > 0; left--)
                stations.Add(PackedStation.Import(ReadBlock(reader), store));
            return frame with { Series = new SeriesList(store, stations) };
        }
        catch (Exception exception) when (exception is EndOfStreamException or FormatException or ArgumentOutOfRangeException)
        {
            throw new InvalidDataException($"{path} is damaged. Run its shard again with {Flag.Resume}.", exception);
        }
    }

    private static void WriteBlock(BinaryWriter writer, byte[] block)
    {
        writer.Write(block.Length);
        writer.Write(block);
        writer.Write(Digest.Of(block));
    }

    private static byte[] ReadBlock(BinaryReader reader)
    {
        byte[] block = reader.ReadBytes(reader.ReadInt32());
        return reader.ReadString() == Digest.Of(block) ? block : throw new FormatException("A checksum is wrong.");
    }
}
