using System.CommandLine;
using GpuFit.Core.Devices;

namespace GpuFit.Cli;

internal sealed class DevicesCommand : Command
{
    public DevicesCommand()
        : base("devices", "List this machine's devices, and say why any is not usable")
    {
        var format = new FormatOption(this);
        SetAction(call => List().Print(format.Read(call), "devices"));
    }

    private static Listing List()
    {
        var listing = new Listing("device", "usable", "description", "reason");
        listing.Add("simd", true, SimdDevice.Description, null);
        using var hardware = new Hardware();
        foreach (Hardware.Entry entry in hardware.Found)
            listing.Add(entry.Name, hardware.TryOpen(entry, out string? fault) is not null, entry.Description, fault);
        foreach (string kind in (string[])["cuda", "opencl"])
        {
            if (!hardware.Found.Exists(entry => entry.Kind == kind))
                listing.Add(kind, false, null, Drivers.WhyNone(kind));
        }
        return listing;
    }
}
