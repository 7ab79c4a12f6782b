using GpuFit.Core.Models;

namespace GpuFit.Contracts;

/// <summary>The options that mean something only for wind.</summary>
internal static class WindOptions
{
    /// <summary>Why the options cannot go with --not-wind, or null.</summary>
    public static string? Refuse(FitOptions options)
    {
        ReadOptions input = options.Input;
        (string Option, bool IsGiven)[] all =
        [
            (Flag.PowerCurve, options.PowerCurve is not null),
            (Flag.CurveDensity, options.CurveDensity is not null),
            (Flag.HubHeight, options.HubHeight is not null),
            (Flag.Height, options.Height is not null),
            (Flag.Shear, options.GivenShear is not null),
            (Flag.AirDensity, input.AutoAirDensity || options.AirDensity != Distribution.StandardAirDensity),
            (Flag.Calm, options.Calm != 0),
            (Flag.Calms, options.Calms != CalmRule.Auto),
            (Flag.Weight, options.Weight != Weighting.None),
            (Flag.WeibullMethods, options.WeibullMethods),
            ($"{Flag.By} sector", options.HasSectors),
            ($"{Flag.RankBy} {options.RankBy}", StatisticKeys.Find(options.RankBy)?.NeedsWind() == true),
            (Flag.Unit, input.Unit is not null || input.UnitName is not null),
            (Flag.MaxSpeed, input.MaxSpeed is not null),
            (Flag.DropStuck, input.DropStuckHours is not null),
            (Flag.DirectionColumn, input.DirectionColumn is not null),
            (Flag.Level, input.Level is not null),
        ];
        foreach ((string option, bool isGiven) in all)
        {
            if (isGiven)
                return Refusal(option);
        }
        return null;
    }

    public static string Refusal(string option) =>
        $"{option} is only for wind, so it cannot go with {Flag.NotWind}. Leave out one of them.";
}
