using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using ILGPU;

namespace GpuFit.Kernels;

/// <summary>
/// Writes a <see cref="LaneKernel"/> as a method for ILGPU, in which each thread is a lane. It is straight-line code within two
/// loops, over the steps and over the rows. Every value is a local, so that all stay in registers, and there is no barrier.
/// </summary>
internal sealed class ThreadEmitter
{
    // The kernel's arguments.
    private const short Thread = 0, Memory = 1, Launch = 2;

    private readonly ILGenerator il;
    private readonly Type number, view;
    private readonly Precision precision;

    // Places in memory: the first slot to read, the first to set, and the first row. The distances to the next slot, row and column.
    private readonly LocalBuilder state, results, firstRow, slotStep, rowStep, columnStep, rows, row, place;
    private LocalBuilder[] values = [];

    private ThreadEmitter(ILGenerator il, Precision precision)
    {
        this.il = il;
        this.precision = precision;
        number = NumberOf(precision);
        view = typeof(ArrayView<>).MakeGenericType(number);
        state = Whole();
        results = Whole();
        firstRow = Whole();
        slotStep = Whole();
        rowStep = Whole();
        columnStep = Whole();
        rows = Whole();
        row = Whole();
        place = Whole();
    }

    public static Type NumberOf(Precision precision) => precision == Precision.Single ? typeof(float) : typeof(double);

    /// <summary>A static method of a thread's index, the memory and a <see cref="ThreadLaunch"/>.</summary>
    public static MethodInfo Emit(LaneKernel kernel)
    {
        IEnumerable<CustomAttributeBuilder> access = kernel.Formulas.SelectMany(formula => formula.Tape.LaneFunctions)
            .Append(typeof(ThreadFunctions))
            .Select(used =>
                new CustomAttributeBuilder(typeof(IgnoresAccessChecksToAttribute).GetConstructors()[0], [used.Assembly.GetName().Name]));

        // ILGPU cannot read a DynamicMethod.
        TypeBuilder type = AssemblyBuilder.DefineDynamicAssembly(new("GpuFit.Emitted"), AssemblyBuilderAccess.Run, access)
            .DefineDynamicModule("Kernels")
            .DefineType("Lanes", TypeAttributes.Public | TypeAttributes.Abstract | TypeAttributes.Sealed);
        string name = kernel.Name.Replace('-', '_');
        Type[] arguments = [typeof(Index1D), typeof(ArrayView<>).MakeGenericType(NumberOf(kernel.Precision)), typeof(ThreadLaunch)];
        MethodBuilder method = type.DefineMethod(name, MethodAttributes.Public | MethodAttributes.Static, null, arguments);
        for (int i = 0; i < arguments.Length; i++)
            method.DefineParameter(i + 1, ParameterAttributes.None, $"argument{i}");
        new ThreadEmitter(method.GetILGenerator(), kernel.Precision).EmitBody(kernel);
        return type.CreateType().GetMethod(name)!;
    }

    private LocalBuilder Whole() => il.DeclareLocal(typeof(int));

    // for (step = launch.Steps; step > 0 && slots[StepsLeft] > 0; step--) each formula;
    private void EmitBody(LaneKernel kernel)
    {
        EmitPlaces(kernel);
        LocalBuilder step = Whole();
        Label top = il.DefineLabel(), end = il.DefineLabel();
        if (kernel.HasStrands)
        {
            il.Emit(OpCodes.Ldloc, rows);
            il.Emit(OpCodes.Ldc_I4_0);
            il.Emit(OpCodes.Ble, end);
        }
        PushLaunch(nameof(ThreadLaunch.Steps));
        il.Emit(OpCodes.Stloc, step);
        il.MarkLabel(top);
        if (kernel.Repeats)
        {
            SlotAddress(LaneKernel.StepsLeft);
            il.Emit(OpCodes.Ldobj, number);
            il.Emit(OpCodes.Conv_I4);
            il.Emit(OpCodes.Ldc_I4_0);
            il.Emit(OpCodes.Ble, end);
        }
        foreach (LaneFormula formula in kernel.Formulas)
            EmitFormula(formula.Tape, formula.Schedule);
        CountDown(step, top);
        il.MarkLabel(end);
        il.Emit(OpCodes.Ret);
    }

    private void EmitPlaces(LaneKernel kernel)
    {
        LocalBuilder places = il.DeclareLocal(typeof(ThreadPlaces));
        il.Emit(OpCodes.Ldarg, Thread);
        il.Emit(OpCodes.Ldarg, Memory);
        il.Emit(OpCodes.Ldarg, Launch);
        if (kernel.HasStrands)
        {
            il.Emit(OpCodes.Ldc_I4, kernel.Formulas[0].Tape.Results.Count);
            il.Emit(OpCodes.Call, typeof(ThreadPlaces).GetMethod(nameof(ThreadPlaces.OfStrand))!);
        }
        else
        {
            Type[] arguments = [typeof(Index1D), view, typeof(ThreadLaunch)];
            il.Emit(OpCodes.Call, typeof(ThreadPlaces).GetMethod(nameof(ThreadPlaces.OfLane), arguments)!);
        }
        il.Emit(OpCodes.Stloc, places);
        Unpack(nameof(ThreadPlaces.State), state);
        Unpack(nameof(ThreadPlaces.Results), results);
        Unpack(nameof(ThreadPlaces.FirstRow), firstRow);
        Unpack(nameof(ThreadPlaces.Rows), rows);
        Unpack(nameof(ThreadPlaces.RowStep), rowStep);
        Unpack(nameof(ThreadPlaces.ColumnStep), columnStep);
        PushLaunch(nameof(ThreadLaunch.Lanes));
        il.Emit(OpCodes.Stloc, slotStep);

        void Unpack(string name, LocalBuilder local)
        {
            il.Emit(OpCodes.Ldloca, places);
            il.Emit(OpCodes.Call, typeof(ThreadPlaces).GetProperty(name)!.GetMethod!);
            il.Emit(OpCodes.Stloc, local);
        }
    }

    private void EmitFormula(Tape tape, Schedule schedule)
    {
        List<int> live = [.. Enumerable.Range(0, tape.Nodes.Count).Where(node => node == 0 || schedule.IsLive(node))];
        values = new LocalBuilder[tape.Nodes.Count];
        live.ForEach(node => values[node] = il.DeclareLocal(number));

        // What only the results need is left until after the rows, so that it holds no register during them.
        List<int> inLoop = live.FindAll(schedule.IsInLoop);
        HashSet<int> early = [0, .. inLoop];
        foreach (int node in Enumerable.Reverse(live).Where(early.Contains))
            early.UnionWith(tape.Nodes[node].Operands);
        live.FindAll(node => early.Contains(node) && !schedule.IsInLoop(node)).ForEach(node => Assign(tape, node));
        if (inLoop.Count > 0)
            EmitRows(tape, inLoop);
        live.FindAll(node => !early.Contains(node)).ForEach(node => Assign(tape, node));
        foreach (Tape.Output result in tape.Results)
        {
            Address(results, slotStep, result.Slot);
            il.Emit(OpCodes.Ldloc, values[result.Node]);
            il.Emit(OpCodes.Stobj, number);
        }
    }

    // sums = 0; place = firstRow; row = rows; do { the nodes; place += rowStep; } while (--row > 0);
    private void EmitRows(Tape tape, List<int> nodes)
    {
        foreach (int sum in nodes.FindAll(node => tape.Nodes[node].IsReduction))
            Copy(values[0], values[sum]);
        Copy(firstRow, place);
        Copy(rows, row);
        Label top = il.DefineLabel();
        il.MarkLabel(top);
        nodes.ForEach(node => Assign(tape, node));
        il.Emit(OpCodes.Ldloc, place);
        il.Emit(OpCodes.Ldloc, rowStep);
        il.Emit(OpCodes.Add);
        il.Emit(OpCodes.Stloc, place);
        CountDown(row, top);
    }

    private void Assign(Tape tape, int index)
    {
        Node node = tape.Nodes[index];
        foreach (int operand in node.IsReduction ? [node.A, index] : node.Operands)
            il.Emit(OpCodes.Ldloc, values[operand]);
        switch (node.Operation)
        {
            case Operation.Constant:
                node.EmitConstant(il, precision);
                break;
            case Operation.Parameter:
                SlotAddress((int)node.Payload);
                il.Emit(OpCodes.Ldobj, number);
                break;
            case Operation.Column:
                Address(place, columnStep, (int)node.Payload);
                il.Emit(OpCodes.Ldobj, number);
                break;
            case Operation.Add or Operation.Total:
                il.Emit(OpCodes.Add);
                break;
            case Operation.Subtract:
                il.Emit(OpCodes.Sub);
                break;
            case Operation.Multiply:
                il.Emit(OpCodes.Mul);
                break;
            case Operation.Divide:
                il.Emit(OpCodes.Div);
                break;
            case Operation.Negate:
                il.Emit(OpCodes.Neg);
                break;
            case Operation.Copy:
                break;
            default:
                il.Emit(OpCodes.Call, Function(tape, node));
                break;
        }
        il.Emit(OpCodes.Stloc, values[index]);
    }

    private MethodInfo Function(Tape tape, Node node)
    {
        Type functions = precision == Precision.Single ? typeof(ThreadFunctions.OfSingle) : typeof(ThreadFunctions.OfDouble);
        MethodInfo method = functions.GetMethod((node.Operation == Operation.Largest ? Operation.Max : node.Operation).ToString())!;
        return node.Operation == Operation.EachLane ? method.MakeGenericMethod(tape.LaneFunctions[(int)node.Payload]) : method;
    }

    private void SlotAddress(int slot) => Address(state, slotStep, slot);

    // ref memory[start + step count]
    private void Address(LocalBuilder start, LocalBuilder step, int count)
    {
        il.Emit(OpCodes.Ldarga, Memory);
        il.Emit(OpCodes.Ldloc, start);
        il.Emit(OpCodes.Ldloc, step);
        il.Emit(OpCodes.Ldc_I4, count);
        il.Emit(OpCodes.Mul);
        il.Emit(OpCodes.Add);
        il.Emit(OpCodes.Call, view.GetMethod("get_Item", [typeof(int)])!);
    }

    private void PushLaunch(string name)
    {
        il.Emit(OpCodes.Ldarga, Launch);
        il.Emit(OpCodes.Call, typeof(ThreadLaunch).GetProperty(name)!.GetMethod!);
    }

    private void Copy(LocalBuilder from, LocalBuilder to)
    {
        il.Emit(OpCodes.Ldloc, from);
        il.Emit(OpCodes.Stloc, to);
    }

    private void CountDown(LocalBuilder counter, Label top)
    {
        il.Emit(OpCodes.Ldloc, counter);
        il.Emit(OpCodes.Ldc_I4_1);
        il.Emit(OpCodes.Sub);
        il.Emit(OpCodes.Stloc, counter);
        il.Emit(OpCodes.Ldloc, counter);
        il.Emit(OpCodes.Ldc_I4_0);
        il.Emit(OpCodes.Bgt, top);
    }
}
