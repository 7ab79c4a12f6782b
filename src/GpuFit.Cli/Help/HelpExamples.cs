namespace GpuFit.Cli;

/// <summary>The examples in each command's help.</summary>
internal static class HelpExamples
{
    public static (string Purpose, string Call)[] For(string command, bool isRoot) => (isRoot ? "" : command) switch
    {
        "fit" =>
        [
            ("Every station in a folder, with a report", "fit archive -o results"),
            ("The wind rose and the months", "fit mast.csv --by sector --by month -o results"),
            ("A turbine's energy at its hub", "fit mast.csv --height 10 --hub-height 100 --power-curve turbine.wtg"),
            ("Two models, with 95% intervals", "fit mast.csv --models weibull,nww --bootstrap 1000"),
            ("A table that does not say what it holds", "fit table.txt --column WS --unit kt --missing -99"),
        ],
        "inspect" =>
        [
            ("Which columns and units were taken, and what is wrong", "inspect archive"),
            ("A row for each series, for a spreadsheet", "inspect archive --format csv"),
        ],
        "report" =>
        [
            ("Draw the report again", "report results"),
            ("One point of a grid", "report results --series 100m@55.5,8"),
        ],
        "merge" => [("After `gpufit fit archive --shard 0/2 -o part0`, and its twin", "merge part0 part1 -o results")],
        "submit" =>
        [
            ("See the scripts first", "submit archive -o results --shards 40 --dry-run"),
            ("A GPU for each task", "submit archive -o results --shards 40 --gpus 1 -- --partition=gpu"),
        ],
        "models" => [("For a script", "models --format json")],
        "devices" => [("For a script", "devices --format json")],
        "dist" =>
        [
            ("Moments and power density", "dist weibull shape=2 scale=7"),
            ("How often 25 m/s is exceeded, and two quantiles", "dist weibull shape=2 scale=7 --at 25 --quantiles 0.5,0.9"),
            ("Its curves, for a paper", "dist weibull shape=2 scale=7 --plot weibull.svg"),
            ("Three hazards in one chart", "dist weibull shape=0.5,1,3 scale=1 --curve hazard --plot h.svg"),
        ],
        "sample" => [("A synthetic year of hours", "sample weibull shape=2 scale=7 --size 8760 --round 0.1")],
        "study" => [("The bias of small samples", "study weibull shape=2 scale=7 --sizes 20,100 --replicates 5000")],
        "bench" => [("Enough work for a GPU to show its speed", "bench --scale 100")],
        _ =>
        [
            ("See what is read from a folder", "inspect archive"),
            ("Fit every station in it, and write a report", "fit archive -o results"),
            ("A Weibull's moments and power density", "dist weibull shape=2 scale=7"),
        ],
    };
}
