using System.Reflection.Emit;

namespace GpuFit.Kernels;

/// <summary>
/// Writes a scheduled tape as IL: what is the same in every row, then the passes over each block of rows, then the results.
/// A product that is only added becomes a fused multiply-add.
/// </summary>
internal sealed class LoopEmitter
{
    // The arguments of VectorLoop.Body.
    private const short Parameters = 0, Block = 1, End = 2, Stride = 3, Results = 4, Scratch = 5;

    private readonly Tape tape;
    private readonly Schedule schedule;
    private readonly InstructionSet instructions;
    private readonly DynamicMethod method;
    private readonly ILGenerator il;
    private readonly int vectorBytes;

    // The bytes from the start of the block to the vector in hand, and to the block's end.
    private readonly LocalBuilder offset, length;
    private readonly LocalBuilder?[] locals;

    // The JIT keeps only so many locals in registers, so each pass uses the same ones again.
    private readonly List<LocalBuilder> ofPass = [];
    private int pass, takenInPass;

    public LoopEmitter(Tape tape, Schedule schedule, InstructionSet instructions)
    {
        (this.tape, this.schedule, this.instructions) = (tape, schedule, instructions);
        Type pointer = typeof(void*);
        Type[] arguments = [pointer, pointer, pointer, typeof(nint), pointer, pointer];
        method = new("Loop", null, arguments, typeof(LoopEmitter).Module, skipVisibility: true) { InitLocals = false };
        il = method.GetILGenerator();
        (offset, length) = (il.DeclareLocal(typeof(nint)), il.DeclareLocal(typeof(nint)));
        (locals, vectorBytes) = (new LocalBuilder[tape.Nodes.Count], instructions.VectorBytes);
    }

    // Every result is computed before any is stored, since a lane's results replace its parameters.
    public unsafe VectorLoop.Body Emit()
    {
        Label end = il.DefineLabel();
        il.Emit(OpCodes.Ldarg, Scratch);
        il.Emit(OpCodes.Brfalse, end);
        EmitStage(Stage.Before);
        for (int node = 0; node < locals.Length; node++)
        {
            if (schedule.IsNamed[node] && tape.Nodes[node].IsReduction)
                Keep(node, valueOf: 0);
        }
        if (tape.Nodes.Exists(node => node.Operation == Operation.Column))
            EmitBlocks();
        EmitStage(Stage.After);
        foreach (Tape.Output result in tape.Results)
            EmitResult(result);
        il.MarkLabel(end);
        il.Emit(OpCodes.Ret);

        // The JIT waits for a first call. This one does nothing, and has the loop compiled on the thread that asked for it.
        VectorLoop.Body body = method.CreateDelegate<VectorLoop.Body>();
        body(null, null, null, 0, null, scratch: null);
        return body;
    }

    private void EmitStage(Stage stage)
    {
        for (int node = 0; node < locals.Length; node++)
        {
            if (schedule.IsNamed[node] && tape.StageOf(node) == stage && !tape.Nodes[node].IsReduction)
                Keep(node, valueOf: node);
        }
    }

    private void Keep(int node, int valueOf)
    {
        SlotAddress(node);
        Compute(valueOf);
        il.Emit(OpCodes.Stobj, instructions.Vector);
    }

    private void EmitResult(Tape.Output result)
    {
        Address(Results, result.Slot * (tape.HasLanes ? vectorBytes : sizeof(double)));
        if (tape.HasLanes)
        {
            Store(result.Node);
            return;
        }
        Push(result.Node);
        il.Emit(OpCodes.Call, instructions[result.IsLargest ? Operation.Largest : Operation.Total]);
        il.Emit(OpCodes.Stind_R8);
    }

    // do { length = min(end - block, a whole block); each pass; block += length; } while (block < end);
    private void EmitBlocks()
    {
        Label top = il.DefineLabel();
        il.MarkLabel(top);
        il.Emit(OpCodes.Ldarg, End);
        il.Emit(OpCodes.Ldarg, Block);
        il.Emit(OpCodes.Sub);
        il.Emit(OpCodes.Ldc_I4, Schedule.BlockVectors * vectorBytes);
        il.Emit(OpCodes.Conv_I);
        il.Emit(OpCodes.Call, new Func<nint, nint, nint>(Math.Min).Method);
        il.Emit(OpCodes.Stloc, length);
        for (pass = 0; pass < schedule.Passes; pass++)
            EmitPass();
        il.Emit(OpCodes.Ldarg, Block);
        il.Emit(OpCodes.Ldloc, length);
        il.Emit(OpCodes.Add);
        il.Emit(OpCodes.Dup);
        il.Emit(OpCodes.Starg, Block);
        il.Emit(OpCodes.Ldarg, End);
        il.Emit(OpCodes.Blt_Un, top);
    }

    // Its sums come out of the scratch memory; offset = 0; do { its statements; offset += a vector; } while (offset < length);
    private void EmitPass()
    {
        List<int> statements = [];
        for (int node = 0; node < locals.Length; node++)
        {
            if (schedule.IsNamed[node] && schedule.IsInLoop(node) && schedule.PassOf[node] == pass)
                statements.Add(node);
        }
        List<int> sums = statements.FindAll(node => tape.Nodes[node].IsReduction);
        takenInPass = 0;
        foreach (int sum in sums)
        {
            Push(sum);
            il.Emit(OpCodes.Stloc, locals[sum] = TakeLocal());
        }

        Label top = il.DefineLabel();
        il.Emit(OpCodes.Ldc_I4_0);
        il.Emit(OpCodes.Conv_I);
        il.Emit(OpCodes.Stloc, offset);
        il.MarkLabel(top);
        foreach (int node in statements)
            EmitStatement(node);
        il.Emit(OpCodes.Ldloc, offset);
        il.Emit(OpCodes.Ldc_I4, vectorBytes);
        il.Emit(OpCodes.Add);
        il.Emit(OpCodes.Dup);
        il.Emit(OpCodes.Stloc, offset);
        il.Emit(OpCodes.Ldloc, length);
        il.Emit(OpCodes.Blt, top);

        foreach (int sum in sums)
        {
            SlotAddress(sum);
            Store(sum);
        }
        Array.Clear(locals);
    }

    private void EmitStatement(int index)
    {
        Node node = tape.Nodes[index];
        if (node.IsReduction)
            Binary(node.Operation == Operation.Total ? Operation.Add : Operation.Max, node.A, index);
        else
            Compute(index);
        il.Emit(OpCodes.Stloc, locals[index] ??= TakeLocal());
        if (schedule.SlotOf[index] > 0 && !node.IsReduction)
        {
            SlotAddress(index);
            Store(index);
        }
        foreach (Tape.Output write in tape.Writes)
        {
            if (write.Node != index)
                continue;
            CellAddress(write.Slot);
            Store(index);
        }
    }

    private LocalBuilder TakeLocal()
    {
        if (takenInPass == ofPass.Count)
            ofPass.Add(il.DeclareLocal(instructions.Vector));
        return ofPass[takenInPass++];
    }

    private void Store(int node)
    {
        Push(node);
        il.Emit(OpCodes.Stobj, instructions.Vector);
    }

    private void Push(int node)
    {
        if (locals[node] is { } local)
        {
            il.Emit(OpCodes.Ldloc, local);
        }
        else if (schedule.SlotOf[node] > 0)
        {
            SlotAddress(node);
            il.Emit(OpCodes.Ldobj, instructions.Vector);
        }
        else
        {
            Compute(node);
        }
    }

    private void Compute(int index)
    {
        Node node = tape.Nodes[index];
        switch (node.Operation)
        {
            case Operation.Constant:
                node.EmitConstant(il, tape.Precision);
                il.Emit(OpCodes.Call, instructions.Broadcast);
                break;
            case Operation.Parameter when tape.HasLanes:
                Address(Parameters, (int)node.Payload * vectorBytes);
                il.Emit(OpCodes.Ldobj, instructions.Vector);
                break;
            case Operation.Parameter:
                Address(Parameters, (int)node.Payload * sizeof(double));
                il.Emit(OpCodes.Ldind_R8);
                il.Emit(OpCodes.Call, instructions.Broadcast);
                break;
            case Operation.Column:
                CellAddress((int)node.Payload);
                il.Emit(OpCodes.Ldobj, instructions.Vector);
                break;
            case Operation.Copy:
                Push(node.A);
                break;
            case Operation.IfLess:
                Push(node.A);
                Push(node.B);
                il.Emit(OpCodes.Call, instructions.LessThan);
                Push(node.C);
                Push(node.D);
                il.Emit(OpCodes.Call, instructions[Operation.IfLess]);
                break;
            case Operation.Add or Operation.Subtract:
                Binary(node.Operation, node.A, node.B);
                break;
            default:
                foreach (int operand in node.Operands)
                    Push(operand);
                bool isCall = node.Operation == Operation.EachLane;
                il.Emit(OpCodes.Call, isCall ? instructions.EachLane(tape.LaneFunctions[(int)node.Payload]) : instructions[node.Operation]);
                break;
        }
    }

    private void Binary(Operation operation, int a, int b)
    {
        bool subtract = operation == Operation.Subtract;
        if (operation != Operation.Max && IsLoneProduct(b))
        {
            Fuse(tape.Nodes[b], subtract, a, false);
        }
        else if (operation != Operation.Max && IsLoneProduct(a))
        {
            Fuse(tape.Nodes[a], false, b, subtract);
        }
        else
        {
            Push(a);
            Push(b);
            il.Emit(OpCodes.Call, instructions[operation]);
        }
    }

    private bool IsLoneProduct(int node) => tape.Nodes[node].Operation == Operation.Multiply && !schedule.IsNamed[node];

    // The JIT folds the negations into the instruction.
    private void Fuse(Node product, bool negateProduct, int addend, bool negateAddend)
    {
        Push(product.A);
        if (negateProduct)
            il.Emit(OpCodes.Call, instructions[Operation.Negate]);
        Push(product.B);
        Push(addend);
        if (negateAddend)
            il.Emit(OpCodes.Call, instructions[Operation.Negate]);
        il.Emit(OpCodes.Call, instructions.MultiplyAdd);
    }

    private void SlotAddress(int node)
    {
        Address(Scratch, schedule.SlotOf[node] * vectorBytes);
        if (tape.StageOf(node) == Stage.Loop)
            AddOffset();
    }

    private void CellAddress(int column)
    {
        il.Emit(OpCodes.Ldarg, Block);
        il.Emit(OpCodes.Ldarg, Stride);
        il.Emit(OpCodes.Ldc_I4, column);
        il.Emit(OpCodes.Mul);
        il.Emit(OpCodes.Add);
        AddOffset();
    }

    private void AddOffset()
    {
        il.Emit(OpCodes.Ldloc, offset);
        il.Emit(OpCodes.Add);
    }

    private void Address(short argument, int bytes)
    {
        il.Emit(OpCodes.Ldarg, argument);
        il.Emit(OpCodes.Ldc_I4, bytes);
        il.Emit(OpCodes.Add);
    }
}
