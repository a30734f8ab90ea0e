using System.Diagnostics;
using Blw.Benchmarks.Suite;
using Blw.Problems.Everyday;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Blw.Benchmarks.Everyday;

/// <summary>Math.NET on an everyday problem: its L-BFGS, or with bounds or an L1 term its dense BFGS-B. Only calls limit a run.</summary>
internal static class QuasiNewton
{
    private const double Tight = 1e-15, Far = 1e10;

    /// <summary>A step of BFGS-B costs the cube of the dimension.</summary>
    private const int MostForDense = 500;

    public static bool IsLimitedMemory(EverydayProblem problem) => problem is { Lower: null, Upper: null, L1Weight: 0 };

    public static bool Takes(EverydayProblem problem) => IsLimitedMemory(problem) || (problem.L1Weight > 0 ? Split(problem) : problem).Dimension <= MostForDense;

    /// <summary>The calls and the time until a value reaches the optimum, or null for a miss.</summary>
    public static (int Calls, TimeSpan Time)? Reach(EverydayProblem problem)
    {
        var smooth = problem.L1Weight > 0 ? Split(problem) : problem;
        var (calls, started, reached) = (0, Stopwatch.GetTimestamp(), ((int, TimeSpan)?)null);
        var objective = ObjectiveFunction.Gradient(x =>
        {
            var gradient = new double[x.Count];
            var value = smooth.Oracle(x.AsArray(), gradient);
            calls++;
            reached = double.IsFinite(value) && smooth.IsReachedBy(value) ? (calls, Stopwatch.GetElapsedTime(started)) : null;
            return reached is null && calls < Collection.CallLimit ? (value, Vector<double>.Build.Dense(gradient)) : throw new OperationCanceledException();
        });
        try
        {
            if (IsLimitedMemory(smooth))
                new LimitedMemoryBfgsMinimizer(Tight, Tight, Tight, memory: 10, Collection.CallLimit).FindMinimum(objective, Dense(smooth.Start));
            else
                new BfgsBMinimizer(Tight, Tight, Tight, Collection.CallLimit).FindMinimum(objective, Bounds(smooth.Lower, -Far), Bounds(smooth.Upper, Far), Dense(smooth.Start));
        }
        catch (Exception exception) when (exception is OperationCanceledException or OptimizationException or ArgumentException or ArithmeticException)
        {
            // The objective ends the run, or a failed line search does.
        }

        return reached;

        Vector<double> Bounds(double[]? bounds, double missing) => Dense(bounds ?? Vectors.Filled(smooth.Dimension, missing));
    }

    /// <summary>The smooth problem in p, q >= 0, where x = p - q. On the orthant the term is linear already, and q is left out.</summary>
    private static EverydayProblem Split(EverydayProblem problem)
    {
        if (problem.Upper is not null || problem.Lower?.Any(bound => bound != 0) == true)
            throw new ArgumentException($"{problem.Name} has an L1 term on a box, which is not split.");
        var (n, length) = (problem.Dimension, (problem.Lower is null ? 2 : 1) * problem.Dimension);
        var x = new double[n];
        return new(problem.Name, Evaluate, new double[length], problem.Optimum) { Lower = new double[length] };

        double Evaluate(ReadOnlySpan<double> parts, Span<double> g)
        {
            for (var j = 0; j < n; j++)
                x[j] = parts[j] - (length > n ? parts[n + j] : 0);
            var value = problem.Oracle(x, g[..n]);
            for (var j = length - 1; j >= 0; j--)
            {
                g[j] = problem.L1Weight + (j < n ? g[j] : -g[j - n]);
                value += problem.L1Weight * parts[j];
            }

            return value;
        }
    }

    private static Vector<double> Dense(double[] entries) => Vector<double>.Build.DenseOfArray(entries);
}
