using System.Numerics.Tensors;

namespace Blw.Problems.Everyday;

/// <summary>Smooth functions of values on a grid, a line or a set of sites.</summary>
public static class Fields
{
    /// <summary>The energy of a loaded membrane on a square grid, row by row, that is held at 0 around its edge.</summary>
    public static OracleFunction Membrane(int side) => (x, g) =>
    {
        const double Stiffness = 1000;
        var load = Stiffness * 5 / ((side + 1.0) * (side + 1));
        TensorPrimitives.Multiply(x, 4 * Stiffness, g);
        Vectors.AddScaled(g[side..], -Stiffness, x[..^side]);
        Vectors.AddScaled(g[..^side], -Stiffness, x[side..]);
        for (var first = 0; first < x.Length; first += side)
        {
            Vectors.AddScaled(g.Slice(first + 1, side - 1), -Stiffness, x.Slice(first, side - 1));
            Vectors.AddScaled(g.Slice(first, side - 1), -Stiffness, x.Slice(first + 1, side - 1));
        }

        var value = (Vectors.Dot(x, g) / 2) - (load * TensorPrimitives.Sum(x));
        TensorPrimitives.Subtract(g, load, g);
        return value;
    };

    /// <summary>As limits on the membrane, these give the elastic-plastic torsion problem of MINPACK-2 (Averick, Carter, Moré and Xue).</summary>
    public static double[] DistancesToEdge(int side) =>
        Vectors.Of(side * side, k => Math.Min(Math.Min((k / side) + 1, side - (k / side)), Math.Min((k % side) + 1, side - (k % side))) / (side + 1.0));

    /// <summary>Half the squared distance to the series, plus the weight times the squared second differences.</summary>
    public static OracleFunction Trend(double[] series, double weight) => (x, g) =>
    {
        TensorPrimitives.Subtract(x, series, g);
        var value = Vectors.Dot(g, g) / 2;
        for (var i = 0; i + 2 < x.Length; i++)
        {
            var bend = x[i] - (2 * x[i + 1]) + x[i + 2];
            value += weight * bend * bend;
            g[i] += 2 * weight * bend;
            g[i + 1] -= 4 * weight * bend;
            g[i + 2] += 2 * weight * bend;
        }

        return value;
    };

    /// <summary>The semi-dual of entropic transport between unit masses.</summary>
    public static OracleFunction Transport(double[][] costs, double temperature)
    {
        var scores = new double[costs[0].Length];
        return (x, g) =>
        {
            g.Fill(-1);
            var value = -TensorPrimitives.Sum(x);
            foreach (var row in costs)
            {
                TensorPrimitives.Subtract(x, row, scores);
                TensorPrimitives.Multiply(scores, 1 / temperature, scores);
                value += temperature * LinearModels.LogSumExp(scores);
                Vectors.AddScaled(g, 1, scores);
            }

            return value;
        };
    }
}
