namespace Blw;

/// <summary>When a solve should end, and what the caller knows about the problem. Nothing here needs tuning.</summary>
public sealed record SolveOptions
{
    /// <summary>The gap to accept, as a fraction of the value's magnitude. The default is 1e-6.</summary>
    public double RelativeTolerance { get; init; } = 1e-6;

    /// <summary>The gap to accept whatever the value's magnitude. The default is 0.</summary>
    public double AbsoluteTolerance { get; init; }

    /// <summary>How far a convex constraint may be exceeded, in its own units, at a point that counts as feasible. The default is 1e-6.</summary>
    public double FeasibilityTolerance { get; init; } = 1e-6;

    /// <summary>A value that is good enough. The solve ends at the first point that is at least as good.</summary>
    public double? Target { get; init; }

    /// <summary>
    /// The most calls of the oracle and the objective together. If neither this nor <see cref="TimeLimit"/> is set, a
    /// solve ends after 1,000,000 calls, or once the later half of its calls, and at least 50,000, gain less than the tolerance.
    /// </summary>
    public int? MaxOracleCalls { get; init; }

    /// <summary>The time after which no further call starts.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Called after each oracle call, before the solve goes on.</summary>
    public Action<SolveProgress>? Progress { get; init; }

    /// <summary>Whether to go on past an estimate, so that the solve never ends in <see cref="SolveStatus.Converged"/>.</summary>
    public bool RequireProof { get; init; }

    /// <summary>
    /// A known mu for which f(x) - f* is at least mu/2 times the squared distance from x to the minimizers, wherever
    /// f is no worse than at the start. A modulus of strong convexity is one. It makes proofs possible on any set.
    /// </summary>
    public double? GrowthModulus { get; init; }

    /// <summary>A known limit on the distance from the start to a minimizer. It makes proofs possible on any set.</summary>
    public double? SolutionRadius { get; init; }

    /// <summary>A known upper limit on the growth modulus (the paper's mu_0), used in place of the two-point rule.</summary>
    public double? InitialModulus { get; init; }

    /// <summary>What a solver from <c>CreateSolver</c> keeps from its last solve. The default is nothing.</summary>
    public WarmStart WarmStart { get; init; }

    /// <summary>The most threads that evaluate a sum of terms. The default is one for each core; the result is the same.</summary>
    public int? MaxDegreeOfParallelism { get; init; }

    internal static SolveOptions Default { get; } = new();
}
