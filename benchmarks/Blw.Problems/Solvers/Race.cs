namespace Blw.Problems.Solvers;

/// <summary>Adaptive against Accelerated with the same memory, which gets just under half as many calls.</summary>
/// <param name="Adaptive">The calls that Adaptive needs to reach the optimum, or null if it misses.</param>
/// <param name="Allowance">The calls that Accelerated was given.</param>
/// <param name="Accelerated">The calls that it needs, or null if the allowance is too small.</param>
public sealed record Race(int? Adaptive, int Allowance, int? Accelerated)
{
    public bool IsLost => Accelerated is not null;

    public static Race[] AtEachMemory(Problem problem, int callLimit) =>
    [
        Run(problem, Variant.AdaptiveOneCut, Variant.AcceleratedOneCut, callLimit),
        Run(problem, Variant.AdaptiveFiveCuts, Variant.AcceleratedFiveCuts, callLimit),
        Run(problem, Variant.Default, Variant.Accelerated, callLimit),
    ];

    private static Race Run(Problem problem, Variant adaptive, Variant accelerated, int callLimit)
    {
        int? CallsOf(Variant variant, int limit) => variant.Run(problem, new() { MaxOracleCalls = limit }, stopsWhenReached: true).CallsToReach;
        var calls = CallsOf(adaptive, callLimit);
        var allowance = ((calls ?? (callLimit + 1)) - 1) / 2;
        return new(calls, allowance, CallsOf(accelerated, allowance));
    }
}
