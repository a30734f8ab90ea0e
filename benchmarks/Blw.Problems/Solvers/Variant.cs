namespace Blw.Problems.Solvers;

/// <summary>A method and a memory, for any of the domains.</summary>
public sealed record Variant(string Name, Func<OracleFunction, ISolvable> Free, Func<OracleFunction, ISolvable> Orthant, Func<OracleFunction, ISolvable> Simplex)
{
    public static Variant Default { get; } =
        new(nameof(Default), f => new FreeDefault(f), f => new OnOrthantDefault(f), f => new OnSimplexDefault(f));

    public static Variant AdaptiveOneCut { get; } =
        new(nameof(AdaptiveOneCut), f => new FreeAdaptiveOneCut(f), f => new OnOrthantAdaptiveOneCut(f), f => new OnSimplexAdaptiveOneCut(f));

    public static Variant AdaptiveFiveCuts { get; } =
        new(nameof(AdaptiveFiveCuts), f => new FreeAdaptiveFiveCuts(f), f => new OnOrthantAdaptiveFiveCuts(f), f => new OnSimplexAdaptiveFiveCuts(f));

    public static Variant Accelerated { get; } =
        new(nameof(Accelerated), f => new FreeAccelerated(f), f => new OnOrthantAccelerated(f), f => new OnSimplexAccelerated(f));

    public static Variant AcceleratedOneCut { get; } =
        new(nameof(AcceleratedOneCut), f => new FreeAcceleratedOneCut(f), f => new OnOrthantAcceleratedOneCut(f), f => new OnSimplexAcceleratedOneCut(f));

    public static Variant AcceleratedFiveCuts { get; } =
        new(nameof(AcceleratedFiveCuts), f => new FreeAcceleratedFiveCuts(f), f => new OnOrthantAcceleratedFiveCuts(f), f => new OnSimplexAcceleratedFiveCuts(f));

    public static Variant BasicOneCut { get; } =
        new(nameof(BasicOneCut), f => new FreeBasicOneCut(f), f => new OnOrthantBasicOneCut(f), f => new OnSimplexBasicOneCut(f));

    public static IReadOnlyList<Variant> All { get; } =
        [Default, AdaptiveOneCut, AdaptiveFiveCuts, Accelerated, AcceleratedOneCut, AcceleratedFiveCuts, BasicOneCut];

    public static Variant Named(string name) => All.FirstOrDefault(variant => variant.Name == name)
        ?? throw new ArgumentException($"There is no variant {name}. Choose from {string.Join(", ", All.Select(variant => variant.Name))}.");

    /// <summary>Solves a problem without telling the solver its optimum, and watches for the call that reaches it.</summary>
    public Attempt Run(Problem problem, SolveOptions? options = null, bool stopsWhenReached = false)
    {
        // Only the default has classes that maximize; the others minimize the negative.
        if (problem.Maximize && this != Default)
            problem = problem.Negated();
        using var watch = new Watch(problem, stopsWhenReached);
        ISolvable solver = (problem.Domain, problem.Maximize) switch
        {
            (Domain.Free, true) => new FreeDefaultMaximum(watch.Evaluate),
            (Domain.Orthant, true) => new OnOrthantDefaultMaximum(watch.Evaluate),
            (Domain.Free, _) => Free(watch.Evaluate),
            (Domain.Orthant, _) => Orthant(watch.Evaluate),
            _ => Simplex(watch.Evaluate),
        };
        var result = solver.Solve(problem.Start, options, watch.Token);
        return new(problem, result, watch.CallsToReach, watch.TimeToReach);
    }
}
