namespace Blw.Problems.Families;

/// <summary>
/// A problem for one cell of the paper's table of rates. The functions have many variables of geometrically falling
/// weight, so that they stay hard at every accuracy measured and no method can finish by resolving them one by one.
/// </summary>
/// <param name="Smoothness">The Hölder exponent rho of the subgradient.</param>
/// <param name="Growth">The exponent alpha of the growth, or infinity for none.</param>
public sealed record RateCell(double Smoothness, double Growth)
{
    private const int Dimension = 200;

    public static IReadOnlyList<RateCell> All { get; } =
        [.. from smoothness in new[] { 0, 0.5, 1 } from growth in new[] { double.PositiveInfinity, 2, 4 } select new RateCell(smoothness, growth)];

    /// <summary>The power of 1 / epsilon in the paper's bound on the calls. At 0 the bound is a logarithm.</summary>
    public double Exponent => 2 * (1 - ((1 + Smoothness) / Growth)) / (1 + (3 * Smoothness));

    /// <summary>
    /// f(x) = sum w_i |x_i|^(1 + rho) + |x|^alpha, with w from 1 down to 1e-12 and a start of length 1. The sum
    /// sets the smoothness. It is too flat along most axes to grow by itself, so the last term sets the growth.
    /// </summary>
    public Problem Problem
    {
        get
        {
            var weights = Synthetic.Spectrum(Dimension, 1e-12);
            var name = $"rates_rho_{Smoothness}_alpha_{(double.IsFinite(Growth) ? $"{Growth}" : "none")}";
            return new(name, (x, g) => Evaluate(weights, x, g), Vectors.Filled(Dimension, 1 / Math.Sqrt(Dimension)), 0);
        }
    }

    private double Evaluate(double[] weights, ReadOnlySpan<double> x, Span<double> g)
    {
        double value = 0;
        for (var i = 0; i < x.Length; i++)
        {
            var power = weights[i] * (Smoothness == 0 ? 1 : Smoothness == 1 ? Math.Abs(x[i]) : Math.Pow(Math.Abs(x[i]), Smoothness));
            value += power * Math.Abs(x[i]);
            g[i] = Math.CopySign((1 + Smoothness) * power, x[i]);
        }

        if (double.IsInfinity(Growth))
            return value;
        var squared = Vectors.Dot(x, x);
        var factor = Math.Pow(squared, (Growth / 2) - 1);
        Vectors.AddScaled(g, Growth * factor, x);
        return value + (factor * squared);
    }
}
