namespace GpuFit;

/// <summary>A 95% profile-likelihood interval, which takes the readings as independent. An end that they leave open is null.</summary>
/// <param name="Low">Its lower end.</param>
/// <param name="High">Its upper end.</param>
public sealed record ProfileInterval(double? Low, double? High);
