using GpuFit.Core.Devices;

namespace GpuFit.Jobs;

/// <summary>Which of a job's devices are still sound, and what takes the work of one that is not.</summary>
/// <param name="pool">The devices.</param>
/// <param name="mayUseCpu">Whether the device was left to auto.</param>
/// <param name="warn">Told of each device that fails.</param>
internal sealed class Failover(DevicePool pool, bool mayUseCpu, Action<string> warn)
{
    private readonly List<Device> sound = [.. pool.Devices];
    private DeviceException? lastFailure;

    /// <summary>The CPU, if the job may fall back on it.</summary>
    public SimdDevice? Cpu { get; } = mayUseCpu ? new() : null;

    /// <summary>The device itself, or what takes its work if it has failed: the CPU under auto, else another of its kind.</summary>
    /// <exception cref="DeviceException">All have failed.</exception>
    public Device StandIn(Device device)
    {
        lock (sound)
        {
            return device == Cpu || sound.Contains(device) ? device
                : Cpu ?? (sound.Count > 0 ? sound[pool.Devices.IndexOf(device) % sound.Count] : throw lastFailure!);
        }
    }

    public void Retire(Device device, DeviceException fault)
    {
        lock (sound)
        {
            lastFailure = fault;
            if (sound.Remove(device))
                warn($"{fault.Message} Its work went on on {(Cpu is null ? "the others" : "the CPU")}.");
        }
    }
}
