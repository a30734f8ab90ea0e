namespace Blw.Problems.Constrained;

/// <summary>Builds an oracle term by term. Variables count from 1, as in the books that the formulas come from.</summary>
internal sealed class Formula(double constant = 0)
{
    private readonly List<OracleFunction> terms = [];

    public Formula Plus(OracleFunction term)
    {
        terms.Add(term);
        return this;
    }

    /// <summary>Adds the weights times x1, x2 and so on.</summary>
    public Formula Linear(params double[] weights) => Plus((x, g) =>
    {
        Vectors.AddScaled(g[..weights.Length], 1, weights);
        return Vectors.Dot(weights, x[..weights.Length]);
    });

    public Formula Term(double weight, int i) => Of(i, t => (weight * t, weight));

    public Formula Square(double weight, int i, double center = 0) => Of(i, t => (weight * (t - center) * (t - center), 2 * weight * (t - center)));

    public Formula Power(double weight, int i, int power) => Of(i, t => (weight * Math.Pow(t, power), weight * power * Math.Pow(t, power - 1)));

    public Formula Exp(int i) => Of(i, t => (Math.Exp(t), Math.Exp(t)));

    public Formula Product(double weight, int i, int j) => Plus((x, g) =>
    {
        g[i - 1] += weight * x[j - 1];
        g[j - 1] += weight * x[i - 1];
        return weight * x[i - 1] * x[j - 1];
    });

    /// <summary>Adds the weight times the root of a weighted sum of squares.</summary>
    public Formula Norm(double weight, params double[] variances) => Plus((x, g) =>
    {
        var square = 0.0;
        for (var j = 0; j < variances.Length; j++)
            square += variances[j] * x[j] * x[j];
        var norm = Math.Sqrt(square);
        for (var j = 0; j < variances.Length && norm > 0; j++)
            g[j] += weight * variances[j] * x[j] / norm;
        return weight * norm;
    });

    /// <summary>Adds the weight times the largest of 0 and the pieces.</summary>
    public Formula Penalty(double weight, OracleFunction[] pieces) => Plus((x, g) =>
    {
        Span<double> slope = stackalloc double[x.Length];
        (double Value, OracleFunction? Piece) worst = (0, null);
        foreach (var piece in pieces)
        {
            var value = piece(x, slope);
            if (value > worst.Value)
                worst = (value, piece);
        }

        slope.Clear();
        worst.Piece?.Invoke(x, slope);
        Vectors.AddScaled(g, weight, slope);
        return weight * worst.Value;
    });

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        var sum = constant;
        foreach (var term in terms)
            sum += term(x, g);
        return sum;
    }

    private Formula Of(int i, Func<double, (double Value, double Slope)> term) => Plus((x, g) =>
    {
        var (value, slope) = term(x[i - 1]);
        g[i - 1] += slope;
        return value;
    });
}
