using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using PureHDF.VOL.Native;

namespace GpuFit.Readers;

/// <summary>
/// Opens a file in PureHDF so that a corrupt size cannot take gigabytes. PureHDF makes room for whatever size a header states
/// before it reads, nearly always in its driver's ReadBytes. That driver is internal, so a checking one is derived at run time.
/// </summary>
internal static class Hdf5Driver
{
    /// <summary>Of one attribute, name or heap. Values are read in another way.</summary>
    private const int MostBytes = 64 << 20;

    private static readonly Type StreamDriver = typeof(NativeFile).Assembly.GetType("PureHDF.VFD.H5StreamDriver", throwOnError: true)!;
    private static readonly Type CheckingDriver = Derive();

    public static NativeFile Open(Stream stream)
    {
        MethodInfo open = typeof(NativeFile).GetMethods(BindingFlags.Static | BindingFlags.NonPublic)
            .Single(method => method.Name == "InternalOpen" && method.GetParameters()[0].ParameterType == StreamDriver.BaseType);
        object?[] arguments = [Activator.CreateInstance(CheckingDriver, stream, false), "", false, null];
        return (NativeFile)open.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null)!;
    }

    public static int Checked(int count) => count <= MostBytes ? count : throw FileWindow.Corrupt();

    /// <summary>Driver(s, b) : H5StreamDriver(s, b) { override ReadBytes(n) => base.ReadBytes(Checked(n)); }</summary>
    private static Type Derive()
    {
        var assembly = AssemblyBuilder.DefineDynamicAssembly(
            new("GpuFit.Hdf5"), AssemblyBuilderAccess.Run, [AccessTo(StreamDriver), AccessTo(typeof(Hdf5Driver))]);
        TypeBuilder driver = assembly.DefineDynamicModule("GpuFit.Hdf5").DefineType("Driver", TypeAttributes.Sealed, StreamDriver);

        Type[] parameters = [typeof(Stream), typeof(bool)];
        ILGenerator code = driver.DefineConstructor(MethodAttributes.Public, CallingConventions.Standard, parameters).GetILGenerator();
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ldarg_1);
        code.Emit(OpCodes.Ldarg_2);
        code.Emit(OpCodes.Call, StreamDriver.GetConstructor(parameters)!);
        code.Emit(OpCodes.Ret);

        const MethodAttributes Override = MethodAttributes.Public | MethodAttributes.Virtual | MethodAttributes.HideBySig;
        code = driver.DefineMethod("ReadBytes", Override, typeof(byte[]), [typeof(int)]).GetILGenerator();
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ldarg_1);
        code.Emit(OpCodes.Call, typeof(Hdf5Driver).GetMethod(nameof(Checked))!);
        code.Emit(OpCodes.Call, StreamDriver.GetMethod("ReadBytes")!);
        code.Emit(OpCodes.Ret);
        return driver.CreateType();
    }

    private static CustomAttributeBuilder AccessTo(Type type) =>
        new(typeof(IgnoresAccessChecksToAttribute).GetConstructors()[0], [type.Assembly.GetName().Name]);
}
