namespace GpuFit.Contracts;

/// <summary>An option of the command line. A message names one as in $"Give {Flag.Calm}.", which prints "Give --calm."</summary>
internal sealed class Flag(string name)
{
    public static Flag Models => new("--models");
    public static Flag RankBy => new("--rank-by");
    public static Flag Method => new("--method");
    public static Flag Optimizer => new("--optimizer");
    public static Flag Fix => new("--fix");
    public static Flag Weight => new("--weight");
    public static Flag WeibullMethods => new("--weibull-methods");
    public static Flag Bootstrap => new("--bootstrap");
    public static Flag Seed => new("--seed");
    public static Flag By => new("--by");
    public static Flag Sectors => new("--sectors");
    public static Flag Height => new("--height");
    public static Flag HubHeight => new("--hub-height");
    public static Flag Shear => new("--shear");
    public static Flag AirDensity => new("--air-density");
    public static Flag PowerCurve => new("--power-curve");
    public static Flag CurveDensity => new("--curve-density");
    public static Flag From => new("--from");
    public static Flag To => new("--to");
    public static Flag Where => new("--where");
    public static Flag Bbox => new("--bbox");
    public static Flag Level => new("--level");
    public static Flag Calm => new("--calm");
    public static Flag Calms => new("--calms");
    public static Flag Missing => new("--missing");
    public static Flag DropStuck => new("--drop-stuck");
    public static Flag MaxSpeed => new("--max-speed");
    public static Flag Round => new("--round");
    public static Flag Unit => new("--unit");
    public static Flag Column => new("--column");
    public static Flag AllColumns => new("--all-columns");
    public static Flag TimeColumn => new("--time-column");
    public static Flag StationColumn => new("--station-column");
    public static Flag DirectionColumn => new("--direction-column");
    public static Flag CountColumn => new("--count-column");
    public static Flag StationBy => new("--station-by");
    public static Flag DateOrder => new("--date-order");
    public static Flag Encoding => new("--encoding");
    public static Flag Device => new("--device");
    public static Flag Threads => new("--threads");
    public static Flag Resume => new("--resume");
    public static Flag Shard => new("--shard");
    public static Flag Out => new("--out");
    public static Flag Format => new("--format");
    public static Flag Details => new("--details");
    public static Flag Shards => new("--shards");
    public static Flag Gpus => new("--gpus");
    public static Flag Throttle => new("--throttle");
    public static Flag MergeOption => new("--merge-option");
    public static Flag DryRun => new("--dry-run");
    public static Flag Sizes => new("--sizes");
    public static Flag Replicates => new("--replicates");
    public static Flag FullSearch => new("--full-search");
    public static Flag Series => new("--series");
    public static Flag At => new("--at");
    public static Flag Quantiles => new("--quantiles");
    public static Flag Moments => new("--moments");
    public static Flag Mgf => new("--mgf");
    public static Flag OrderStatistic => new("--order-statistic");
    public static Flag Plot => new("--plot");
    public static Flag Scale => new("--scale");
    public static Flag Jobs => new("--jobs");
    public static Flag Size => new("--size");

    public string Name => name;

    public static implicit operator string(Flag flag) => flag.Name;

    public override string ToString() => Name;
}
