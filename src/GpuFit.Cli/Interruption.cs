using System.Runtime.InteropServices;

namespace GpuFit.Cli;

/// <summary>
/// Ctrl-C and SIGTERM. The first asks the command to stop. One that cannot hear that, as while it waits on a pipe, is ended after a
/// moment, which is safe because every file is written whole or not at all. A second signal ends the process at once.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private const int FileSizeSignal = 25, Ignore = 1;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.5);

    private readonly CancellationTokenSource stop = new();
    private readonly Lock gate = new();
    private PosixSignalRegistration[] registrations = [];
    private string? message;
    private bool mayEnd;

    public CancellationToken Token => stop.Token;

    /// <param name="advice">What to tell the user after saying that the command stopped.</param>
    /// <param name="mayEnd">Whether the command may be ended in the middle of its work.</param>
    public void Listen(string advice, bool mayEnd)
    {
        this.mayEnd = mayEnd;
        message = "Stopped before the end." + advice;
        registrations =
            [PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop)];

        // A write past `ulimit -f` then fails like any other, and does not end the process without a word.
        if (!OperatingSystem.IsWindows())
            SetSignal(FileSizeSignal, Ignore);
    }

    /// <summary>Says that the command stopped, unless that has been said.</summary>
    public void Report()
    {
        lock (gate)
        {
            if (message is not null)
                Messages.Error(message);
            message = null;
        }
    }

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        stop.Dispose();
    }

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint SetSignal(int signal, nint handler);

    private void Stop(PosixSignalContext context)
    {
        context.Cancel = !stop.IsCancellationRequested;
        stop.Cancel();
        if (mayEnd)
            new Thread(EndIfStillRunning) { IsBackground = true }.Start();
    }

    private void EndIfStillRunning()
    {
        Thread.Sleep(Patience);
        ProgressBar.Abandon();
        Report();
        Environment.Exit(ExitStatus.Stopped);
    }
}
