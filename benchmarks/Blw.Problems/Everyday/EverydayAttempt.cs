using Blw.Problems.Solvers;

namespace Blw.Problems.Everyday;

/// <summary>A solve of an everyday problem, judged against the known optimum.</summary>
public sealed record EverydayAttempt(EverydayProblem Problem, SolveResult Result, int? CallsToReach, TimeSpan? TimeToReach)
{
    public bool ClaimsSuccess => Judged.ClaimsSuccess;

    public double Error => Judged.Error;

    public string? FalseClaim => Judged.FalseClaim;

    public int Nonzeros => Result.Point.Count(x => x != 0);

    private Attempt Judged => new(new(Problem.Name, Problem.EvaluateWithPenalty, Problem.Start, Problem.Optimum), Result, CallsToReach, TimeToReach);

    public static EverydayAttempt Of(EverydayProblem problem, SolveOptions options, bool hasOneCut = false)
    {
        var solver = EverydaySolver.For(problem, hasOneCut);
        var result = solver.Run(options);
        return new(problem, result, solver.CallsToReach, solver.TimeToReach);
    }
}
