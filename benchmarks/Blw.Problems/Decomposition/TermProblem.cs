namespace Blw.Problems.Decomposition;

/// <summary>Returns one term's value at <paramref name="x"/> and adds its subgradient to <paramref name="g"/>.</summary>
public delegate double TermFunction(int term, ReadOnlySpan<double> x, Span<double> g);

/// <summary>A sum of terms in free variables. Each is convex by itself, or concave in a maximum, and different ones may run at once.</summary>
public sealed record TermProblem(string Name, int TermCount, TermFunction Term, double[] Start, double Optimum)
{
    public bool Maximize { get; init; }

    public double[]? Minimizer { get; init; }

    public Func<LinearProgram>? LinearForm { get; init; }

    /// <summary>The same problem behind one oracle.</summary>
    public Problem Summed() => new(Name, Sum, Start, Optimum) { Maximize = Maximize, LinearForm = LinearForm };

    private double Sum(ReadOnlySpan<double> x, Span<double> g)
    {
        var sum = 0.0;
        for (var term = 0; term < TermCount; term++)
            sum += Term(term, x, g);
        return sum;
    }
}
