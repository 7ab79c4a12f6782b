namespace GpuFit.Readers;

/// <summary>How often the wind lies in each bin of speed, and perhaps in each sector.</summary>
/// <param name="Edges">In m/s, rising: one more than there are bins.</param>
/// <param name="Amounts">For each sector, or for all as one, what each bin holds.</param>
internal sealed record BinnedWind(double[] Edges, double[][] Amounts)
{
    /// <summary>The amounts are in proportion to counts, and the number of readings is not known.</summary>
    public bool AreShares { get; init; }

    public double Calms { get; init; }

    /// <summary>WAsP's way: each sector's frequency, and its bins as shares of that sector alone.</summary>
    public static BinnedWind OfSectors(double[] edges, double[] frequencies, double[][] shares) =>
        new(edges, [.. shares.Select((bins, sector) => Scaled(bins, frequencies[sector]))]) { AreShares = true };

    private static double[] Scaled(double[] bins, double total) =>
        bins.Sum() is > 0 and double sum ? Array.ConvertAll(bins, bin => total * bin / sum) : bins;
}

/// <summary>A file of bins with stated edges. It gives each bin's centre with its count, in each of its own sectors.</summary>
internal sealed class BinnedFile : WindFile, ITrackReader
{
    /// <summary>For a file of shares. This many readings keep the four digits that they usually have.</summary>
    private const int NominalReadings = 100_000;

    /// <summary>Less than this part of a reading is none.</summary>
    private const double Slack = 0.01;

    private const int MostBytes = 4 << 20;

    private readonly BinnedWind wind;
    private readonly SeriesOrigin origin;
    private readonly bool givesDirections;
    private readonly double total;

    public BinnedFile(Source source, BinnedWind wind, SeriesOrigin origin, ReadJob job)
        : base(source)
    {
        (this.wind, givesDirections) = (wind, job.NeedsDirections && origin.Sectors is not null);
        // WAsP also takes a projection's metres for the place.
        bool isInDegrees = origin is { Latitude: >= -90 and <= 90, Longitude: >= -180 and <= 360 };
        this.origin = isInDegrees ? origin : origin with { Latitude = null, Longitude = null };
        total = wind.Calms + wind.Amounts.Sum(bins => bins.Sum());
        if (job.NeedsTimes)
            throw new InputException("It holds bins of speed and no dates, which this job needs.");
        if ((wind.Edges[^2] + wind.Edges[^1]) / 2 > job.SpeedLimit)
            throw new InputException($"Its bins reach above {Words.Exact(job.SpeedLimit)} m/s. Check their unit, or set {Flag.MaxSpeed}.");
        if (!(total > 0 && total < Limits.Count))
            throw new InputException(total > 0 ? "Its counts are too large." : "No usable wind: every one of its bins is empty.");
    }

    public List<Warning> Warnings { get; init; } = [];

    public override string Network => origin.Format;

    public override double[] BinEdges => wind.Edges;

    public override IEnumerable<Track> Tracks => [new(0, null, origin.Column, 2000, Alone: true) { Kind = $"bins of {Source.Stem}" }];

    public static byte[] TextOf(Source source) => source.ReadStart(MostBytes) is { Length: < MostBytes } text
        ? text
        : throw new InputException("It is far too long for a table of bins.");

    public override SeriesOrigin Origin(int track) => origin;

    public override ITrackReader ReaderFor(List<int> tracks) => this;

    public void Read(IReadOnlyList<TrackRequest> requests, Action<SourceError> onError, CancellationToken cancellation)
    {
        Readings into = requests[0].Into;
        (into.Current.HasCounts, into.Current.HasDirections) = (true, givesDirections);
        into.Current.Warnings.AddRange(Warnings);
        if (wind.AreShares)
        {
            into.Current.Warnings.Add(WarningCode.NominalCounts,
                $"The file holds shares, not readings. The count of {Words.Number(NominalReadings)} is nominal, " +
                "so standard errors and tests mean little.");
        }
        double scale = wind.AreShares ? NominalReadings / total : 1, exact = 0;
        if (wind.Calms > 0)
            Add(0, wind.Calms, double.NaN);
        for (int bin = 0; bin < wind.Edges.Length - 1; bin++)
        {
            for (int sector = 0; sector < wind.Amounts.Length; sector++)
            {
                double direction = (sector * 360.0 / wind.Amounts.Length + (origin.SectorOffset ?? 0) + 360) % 360;
                Add((wind.Edges[bin] + wind.Edges[bin + 1]) / 2, wind.Amounts[sector][bin], direction);
            }
        }

        // Rounding the running total keeps the many small shares of the tail from all rounding to nothing. Rounding it down
        // leaves the last reading to the highest bin.
        void Add(double speed, double amount, double direction)
        {
            double before = Math.Floor(exact + Slack);
            exact += scale * amount;
            into.Add(0, speed);
            into.SetCount(Math.Floor(exact + Slack) - before);
            if (givesDirections)
                into.SetDirection(direction);
        }
    }
}
