using MathNet.Numerics.LinearAlgebra;

namespace Blw.Samples;

/// <summary>
/// Lovász's theta number of a graph: the smallest largest eigenvalue of a symmetric matrix that is free on the edges
/// and 1 elsewhere. The eigenvalue is multiple at the minimum, so the function has a kink there.
/// </summary>
[BundleLevelProblem]
internal sealed partial class LargestEigenvalue(int vertices, (int From, int To)[] edges)
{
    public static SolveResult Run()
    {
        const int Length = 11;
        var cycle = new LargestEigenvalue(Length, [.. Enumerable.Range(0, Length).Select(i => (i, (i + 1) % Length))]);
        var result = Display.Solve($"Theta number of a cycle of {Length} vertices", new(), options => cycle.Solve(new double[Length], options));
        Console.WriteLine($"Lovász's formula for odd cycles gives {Length * Math.Cos(Math.PI / Length) / (1 + Math.Cos(Math.PI / Length)):g10}.");
        return result;
    }

    [Oracle]
    private double Evaluate(ReadOnlySpan<double> entries, Span<double> subgradient)
    {
        var matrix = Matrix<double>.Build.Dense(vertices, vertices, 1);
        foreach (var (k, (from, to)) in edges.Index())
            matrix[from, to] = matrix[to, from] = entries[k];

        // Math.NET sorts the eigenvalues of a symmetric matrix upward.
        var decomposition = matrix.Evd(Symmetricity.Symmetric);
        var top = decomposition.EigenVectors.Column(vertices - 1);
        foreach (var (k, (from, to)) in edges.Index())
            subgradient[k] = 2 * top[from] * top[to];
        return decomposition.EigenValues[vertices - 1].Real;
    }
}
