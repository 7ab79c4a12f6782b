using System.CommandLine;
using GpuFit.Cli;
using GpuFit.Core.Devices;

using var stop = new Interruption();
ParseResult call = Commands.Parse(args, stop.Token);

// A submission that is ended halfway would leave an array in the queue without its merge.
stop.Listen(advice: HowToGoOn(), mayEnd: call.CommandResult.Command is not SubmitCommand);
try
{
    string? typo = Typos.In(call);
    if (typo is null && call.Errors.Count == 0)
        return call.Invoke(new() { EnableDefaultExceptionHandler = false });
    foreach (string fault in typo is null ? call.Errors.Select(Typos.Describe) : [typo])
        Messages.Error(fault);
    Messages.Line($"See `{Commands.NameOf(call.CommandResult.Command)} --help`.");
    return ExitStatus.NothingDone;
}
catch (OperationCanceledException)
{
    stop.Report();
    return ExitStatus.Stopped;
}
catch (DeviceException exception)
{
    Messages.Error($"{exception.Message} {Flag.Device} simd always works.{HowToGoOn()}");
    return ExitStatus.NothingDone;
}
catch (Exception exception) when (WriteFault.IsTooLarge(exception))
{
    Messages.Error($"The output cannot be written ({WriteFault.TooLarge}).");
    return ExitStatus.NothingDone;
}
catch (Exception exception)
{
    bool isExpected = exception is ArgumentException or IOException or UnauthorizedAccessException or InvalidDataException;
    foreach (string line in (isExpected ? Flag.PlainMessage(exception) : UnexpectedError.Describe(exception)).Split('\n'))
        Messages.Error(line);
    return ExitStatus.NothingDone;
}

string HowToGoOn() => call.CommandResult.Command is FitCommand && call.GetResult(Flag.Out.Name) is not null
    ? $" Run it again with {Flag.Resume} to go on from here."
    : "";
