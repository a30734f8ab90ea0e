namespace Blw.Problems.Constrained.Seeded;

/// <summary>The kinds of objective that a seeded problem can have.</summary>
public enum ObjectiveKind
{
    Linear,
    Quadratic,
    PiecewiseLinear,
}

/// <summary>What is awkward about the constraints of a seeded problem.</summary>
public enum ConstraintKind
{
    /// <summary>Bounds, equations, inequalities and ranges, of which no more are tight than there are variables.</summary>
    Plain,

    /// <summary>More tight rows than variables, many with the multiplier 0.</summary>
    Degenerate,

    /// <summary>Repeated rows, sums of rows and a zero row.</summary>
    Dependent,

    /// <summary>Rows in units from 1e-6 to 1e6.</summary>
    Scaled,

    /// <summary>Equations that leave one feasible point.</summary>
    OnePoint,

    /// <summary>Convex constraints beside the rows.</summary>
    Convex,
}

/// <summary>
/// Seeded problems whose minimizer and multipliers are drawn first, and whose objective then meets the KKT conditions.
/// The data are small multiples of powers of two, so those conditions hold exactly.
/// </summary>
public static class KktProblems
{
    /// <summary>Every 18 consecutive seeds go through all the kinds, in 2 to 50 variables.</summary>
    public static ConstrainedProblem Draw(int seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(seed);
        return Draw(seed, (ObjectiveKind)(seed % 3), (ConstraintKind)(seed / 3 % 6));
    }

    public static ConstrainedProblem Draw(int seed, ObjectiveKind objective, ConstraintKind constraints, int? dimension = null)
    {
        var random = Draws.From(seed);
        var n = dimension ?? Math.Max(2, random.Dimension());
        ArgumentOutOfRangeException.ThrowIfLessThan(n, 2, nameof(dimension));
        var system = new KktSystem(random, n);
        system.Constrain(constraints);
        var start = random.Pick(new double[n], random.Gaussians(n, 3), random.Gaussians(n, 30));
        var problem = system.ToProblem($"{objective}_{constraints}_{seed}", start);
        var (slope, point) = (system.Slope, system.Point);
        var (result, kinks) = objective switch
        {
            ObjectiveKind.Linear => (problem.WithLinearObjective(slope, point), []),
            ObjectiveKind.Quadratic => (problem.WithQuadraticObjective(slope, point, random), []),
            _ => problem.WithPiecewiseObjective(slope, point, random),
        };
        return result with { HasUniqueMultipliers = AreIndependent([.. system.TightNormals, .. kinks]) };
    }

    private static bool AreIndependent(List<double[]> vectors)
    {
        List<double[]> basis = [];
        foreach (var vector in vectors)
        {
            double[] rest = [.. vector];
            foreach (var earlier in basis)
                Vectors.AddScaled(rest, -Vectors.Dot(rest, earlier) / Vectors.Dot(earlier, earlier), earlier);
            if (Vectors.Dot(rest, rest) <= 1e-8 * Vectors.Dot(vector, vector))
                return false;
            basis.Add(rest);
        }

        return true;
    }
}
