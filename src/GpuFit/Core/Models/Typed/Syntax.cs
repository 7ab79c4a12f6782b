namespace GpuFit.Core.Models;

/// <summary>A part of a typed formula. Differences, quotients and the like are written in terms of these few kinds.</summary>
internal abstract record Expression(params Expression[] Operands)
{
    public bool HasX { get; } = Array.Exists(Operands, operand => operand is Variable || operand.HasX);

    /// <summary>Whether it changes with x.</summary>
    public bool Varies => this is Variable || HasX;

    public sealed record Number(double Value) : Expression;

    public sealed record Variable : Expression;

    /// <summary>A parameter, by its place in the definition's list.</summary>
    public sealed record Slot(int Index) : Expression;

    public sealed record Negative(Expression Of) : Expression([Of]);

    public sealed record Sum(Expression Left, Expression Right) : Expression(Left, Right);

    public sealed record Product(Expression Left, Expression Right) : Expression(Left, Right);

    public sealed record Quotient(Expression Above, Expression Below) : Expression(Above, Below);

    public sealed record Power(Expression Base, Expression Exponent) : Expression(Base, Exponent);

    public sealed record Exp(Expression Of) : Expression([Of]);

    public sealed record Log(Expression Of) : Expression([Of]);

    public sealed record Phi(Expression Of) : Expression([Of]);

    /// <summary>A family's cdf. Its parameters are in the kernel's order, and do not vary with x.</summary>
    public sealed record Cdf(Family Family, Expression At, Expression[] Parameters) : Expression([At, .. Parameters]);
}

/// <summary>A parameter as it was declared, with the open range of its values.</summary>
internal sealed record DeclaredParameter(string Name, double Low, double High);

/// <summary>A typed cdf. Each end of its support is a number or a parameter, or null for 0 and for infinity.</summary>
internal sealed record TypedCdf(DeclaredParameter[] Parameters, Expression Formula, Expression? Start, Expression? End);
