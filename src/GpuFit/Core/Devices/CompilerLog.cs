using System.Diagnostics;

namespace GpuFit.Core.Devices;

/// <summary>Keeps what a driver's compiler said of a kernel that it refused. ILGPU writes that only to the trace.</summary>
internal sealed class CompilerLog : TraceListener
{
    private const int MostCharacters = 1000;

    [ThreadStatic]
    private static bool isNext;

    /// <summary>The log of the last refusal in this process.</summary>
    public static string? Last { get; private set; }

    public override bool IsThreadSafe => true;

    public override void Write(string? message)
    {
    }

    public override void WriteLine(string? message)
    {
        if (isNext && message is not null)
        {
            // CUDA's log comes with the rest of its buffer.
            string log = message.Split('\0')[0].Trim();
            Last = log[..Math.Min(log.Length, MostCharacters)];
        }
        isNext = message is "PTX Kernel loading failed:" or "Kernel loading failed:";
    }
}
