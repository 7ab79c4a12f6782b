namespace GpuFit.Kernels;

/// <summary>The derivative of a result in one node of a tape: plus or minus a term where some conditions hold, and 0 elsewhere.</summary>
/// <remarks>
/// The side that a choice does not take may be NaN, and so may its slopes, so multiplying them by 0 would not do. The choice's condition
/// travels with the term instead, and is applied as late as can be: where the term joins one that has other conditions.
/// </remarks>
/// <param name="Term">Its size, which means nothing where a condition fails.</param>
/// <param name="IsNegated">Whether it is minus the term. Kept apart, a sign costs no operation.</param>
/// <param name="Conditions">The choices that lead to the node, from the result inwards.</param>
/// <param name="HasGaps">Whether the term is a sum that is 0 in places where no choice leads to the node.</param>
internal sealed record Adjoint(Symbol Term, bool IsNegated, Adjoint.Condition[] Conditions, bool HasGaps = false)
{
    public static Adjoint Always(Symbol term) => new(term, IsNegated: false, []);

    public static Adjoint operator -(Adjoint a) => a with { IsNegated = !a.IsNegated };

    public static Adjoint operator +(Adjoint a, Adjoint b)
    {
        int shared = 0;
        while (shared < a.Conditions.Length && shared < b.Conditions.Length && a.Conditions[shared].Is(b.Conditions[shared]))
            shared++;
        Condition[] conditions = a.Conditions[..shared];

        if (shared < a.Conditions.Length && shared < b.Conditions.Length && a.Conditions[shared].Is(b.Conditions[shared].Opposite))
        {
            Symbol other = b.Masked(shared + 1);
            Symbol either = a.Conditions[shared].Choose(a.Masked(shared + 1), a.IsNegated == b.IsNegated ? other : -other);
            return new(either, a.IsNegated, conditions, HasGaps: !a.Covers(shared + 1) || !b.Covers(shared + 1));
        }

        bool hasGaps = !a.Covers(shared) && !b.Covers(shared);
        if (a.IsNegated == b.IsNegated)
            return new(a.Masked(shared) + b.Masked(shared), a.IsNegated, conditions, hasGaps);
        (Adjoint added, Adjoint taken) = a.IsNegated ? (b, a) : (a, b);
        return new(added.Masked(shared) - taken.Masked(shared), IsNegated: false, conditions, hasGaps);
    }

    /// <summary>Only where a &lt; b, or only where it is not.</summary>
    public Adjoint Where(Symbol a, Symbol b, bool isLess)
    {
        var condition = new Condition(a, b, isLess);
        return Array.Exists(Conditions, condition.Is) ? this : this with { Conditions = [.. Conditions, condition] };
    }

    /// <summary>The same, with any gaps as one more condition, so that its term can be multiplied by anything.</summary>
    public Adjoint WithoutGaps() =>
        HasGaps ? (this with { HasGaps = false }).Where(Symbol.Abs(Term), Binary64.SmallestNormal, isLess: false) : this;

    /// <summary>The same with every condition applied, and so with none left.</summary>
    public Adjoint Settled() => new(Masked(0), IsNegated, []);

    // Whether the first conditions are all that it has.
    private bool Covers(int conditions) => Conditions.Length == conditions && !HasGaps;

    // The term, or 0 where a condition from the given one on fails.
    private Symbol Masked(int first)
    {
        Symbol term = Term;
        for (int i = Conditions.Length - 1; i >= first; i--)
            term = Conditions[i].Choose(term, 0);
        return term;
    }

    /// <summary>That a &lt; b, or that it is not.</summary>
    internal sealed class Condition(Symbol a, Symbol b, bool isLess)
    {
        private readonly Symbol a = a, b = b;
        private readonly bool isLess = isLess;

        public Condition Opposite => new(a, b, !isLess);

        public bool Is(Condition other) => a.Index == other.a.Index && b.Index == other.b.Index && isLess == other.isLess;

        public Symbol Choose(Symbol holds, Symbol fails) => isLess ? Symbol.IfLess(a, b, holds, fails) : Symbol.IfLess(a, b, fails, holds);
    }
}
