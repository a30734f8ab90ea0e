using System.Numerics.Tensors;

namespace Blw.Problems;

/// <summary>Returns the value at <paramref name="x"/> and adds a subgradient to the zeroed <paramref name="g"/>.</summary>
public delegate double OracleFunction(ReadOnlySpan<double> x, Span<double> g);

/// <summary>The feasible sets that test problems use.</summary>
public enum Domain
{
    Free,
    Orthant,
    Simplex,
}

/// <summary>A test problem with an optimum known from mathematics or from another solver.</summary>
public sealed record Problem(string Name, OracleFunction Oracle, double[] Start, double Optimum)
{
    public Domain Domain { get; init; }

    public bool Maximize { get; init; }

    /// <summary>The same problem as a linear program, where a benchmark needs one.</summary>
    public Func<LinearProgram>? LinearForm { get; init; }

    public int Dimension => Start.Length;

    /// <summary>How far <paramref name="value"/> falls short of the optimum.</summary>
    public double GapOf(double value) => Maximize ? Optimum - value : value - Optimum;

    public bool IsReachedBy(double value) => GapOf(value) <= 1e-6 * (1 + Math.Abs(Optimum));

    /// <summary>The gap relative to the optimum, or absolute where the optimum is 0.</summary>
    public double ErrorOf(double value) => GapOf(value) / (Optimum == 0 ? 1 : Math.Abs(Optimum));

    public double ValueAt(ReadOnlySpan<double> x) => Oracle(x, new double[x.Length]);

    /// <summary>The problem of the opposite sense.</summary>
    public Problem Negated() => Times(-1) with { Maximize = !Maximize };

    public Problem Times(double factor) => this with
    {
        Optimum = factor * Optimum,
        LinearForm = null,
        Oracle = (x, g) =>
        {
            var value = Oracle(x, g);
            TensorPrimitives.Multiply(g, factor, g);
            return factor * value;
        },
    };

    /// <summary>The problem with its start and its minimizers moved by the same amount along every axis.</summary>
    public Problem Shifted(double offset)
    {
        var shifted = new double[Dimension];
        return this with
        {
            Start = [.. Start.Select(x => x + offset)],
            LinearForm = null,
            Oracle = (x, g) =>
            {
                TensorPrimitives.Subtract(x, offset, shifted);
                return Oracle(shifted, g);
            },
        };
    }

    /// <summary>The problem in variables whose units are spread at random over six orders of magnitude.</summary>
    public Problem BadlyScaled(int seed)
    {
        var random = new Random(seed);
        return InUnits(Vectors.Of(Dimension, _ => Math.Pow(10, (6 * random.NextDouble()) - 3)));
    }

    /// <summary>The problem in the variables x / unit, which has the same optimum on a cone.</summary>
    public Problem InUnits(double[] units)
    {
        var scaled = new double[Dimension];
        return this with
        {
            Name = Name + "_scaled",
            Start = [.. Start.Select((x, i) => x / units[i])],
            LinearForm = null,
            Oracle = (x, g) =>
            {
                TensorPrimitives.Multiply(x, units, scaled);
                var value = Oracle(scaled, g);
                TensorPrimitives.Multiply(g, units, g);
                return value;
            },
        };
    }
}
