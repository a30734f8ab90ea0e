namespace Blw.Generators.Model;

/// <summary>All that the emitted text depends on. It holds no symbols and compares by value, so unchanged problems stay cached.</summary>
/// <param name="Type">The tagged type.</param>
/// <param name="Settings">The choices on the attribute.</param>
/// <param name="Oracle">The oracle.</param>
/// <param name="Members">The tagged members other than the oracle.</param>
internal sealed record ProblemModel(TypeModel Type, Settings Settings, MemberModel Oracle, EquatableArray<MemberModel> Members)
{
    /// <summary>Up to this fixed dimension, passes are unrolled and <c>Solve</c> works on the stack.</summary>
    private const int SmallDimension = 8;

    /// <summary>With more cuts than this, the workspace of even a small problem is too much for the stack.</summary>
    private const int SmallMemory = 32;

    /// <summary>The ids of the warnings that a use of the tagged members would raise.</summary>
    public EquatableArray<string> UsageWarnings { get; init; } = new([]);

    /// <summary>What stands for the oracle, if the user wrote only an objective.</summary>
    public DerivedObjective? Derived { get; init; }

    public DerivedCode? DerivedCode { get; init; }

    public bool IsAsync => Oracle.Shape == MemberShape.AsyncMethod;

    public bool IsAdaptive => Settings.Method == Method.Adaptive;

    public EquatableArray<ConstraintModel> Constraints { get; init; } = new([]);

    /// <summary>Whether each term of the sum is known to be convex by itself.</summary>
    public bool HasSeparateTerms { get; init; }

    /// <summary>A simplex with bounds is a box with one equation.</summary>
    public bool IsCappedSimplex => Settings.Set == Set.Simplex && (Has(Role.LowerBounds) || Has(Role.UpperBounds));

    /// <summary>Whether the terms get models of their own, which takes the default method and more than one cut.</summary>
    public bool ModelsTerms => HasSeparateTerms && IsAdaptive && Settings.Memory != 1;

    /// <summary>Whether there is more to the problem than its oracle and its set.</summary>
    public bool HasParts => Constraints.Any() || IsCappedSimplex || Has(Role.L1Penalty) || Derived?.L1 is not null || ModelsTerms || Oracle.IsInexact;

    /// <summary>Whether the closed form for one cut is emitted. Further parts need the runtime's bundle, however small.</summary>
    public bool HasOneCut => Settings.Memory == 1 && !HasParts;

    public bool HasProximalSteps => IsAdaptive && !HasOneCut;

    public bool IsUnrolled => Settings.Dimension is > 0 and <= SmallDimension;

    /// <summary>Whether the loop uses objects that its solver owns, beyond the workspace.</summary>
    public bool NeedsOwner => IsAsync || Has(Role.TermCount) || HasParts;

    public bool SolvesOnStack => IsUnrolled && Settings.Memory <= SmallMemory && !NeedsOwner && !Has(Role.Primal);

    public MemberModel? this[Role role] => Members.FirstOrDefault(member => member.Role == role);

    public bool Has(Role role) => this[role] is not null;
}
