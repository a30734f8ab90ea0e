namespace Blw.Tests.Support;

/// <summary>Convex functions whose minimizers are plain to see.</summary>
public static class Functions
{
    /// <summary>offset + |x - target|^2 / 2, whose minimizer on a set is the projection of the target.</summary>
    public static OracleFunction SquaredDistance(double[] target, double offset = 1) => Bowl(target, Vectors.Filled(target.Length, 1), offset);

    /// <summary>offset + sum weight (x - target)^2 / 2.</summary>
    public static OracleFunction Bowl(double[] target, double[] weights, double offset = 1) => (x, g) =>
    {
        double sum = 0;
        for (var i = 0; i < x.Length; i++)
        {
            g[i] = weights[i] * (x[i] - target[i]);
            sum += g[i] * (x[i] - target[i]) / 2;
        }

        return offset + sum;
    };

    /// <summary>offset + sum |x - target|.</summary>
    public static OracleFunction Taxicab(double[] target, double offset = 1) => (x, g) =>
    {
        double sum = 0;
        for (var i = 0; i < x.Length; i++)
        {
            g[i] = x[i] < target[i] ? -1 : 1;
            sum += Math.Abs(x[i] - target[i]);
        }

        return offset + sum;
    };

    public static OracleFunction Times(this OracleFunction function, double factor) => new Problem("", function, [], 0).Times(factor).Oracle;

    public static OracleFunction Plus(this OracleFunction first, OracleFunction second) => (x, g) =>
    {
        var other = new double[x.Length];
        var value = first(x, g) + second(x, other);
        Vectors.AddScaled(g, 1, other);
        return value;
    };

    /// <summary>A function of one variable, from its value and slope.</summary>
    public static OracleFunction Of(Func<double, double> value, Func<double, double> slope) => (x, g) =>
    {
        g[0] = slope(x[0]);
        return value(x[0]);
    };

    /// <summary>A sum over the variables, from each one's value and slope.</summary>
    public static OracleFunction Separable(Func<double, int, (double Value, double Slope)> term) => (x, g) =>
    {
        double sum = 0;
        for (var i = 0; i < x.Length; i++)
        {
            (var value, g[i]) = term(x[i], i);
            sum += value;
        }

        return sum;
    };

    public static double At(this OracleFunction function, double[] x) => function(x, new double[x.Length]);

    public static double Distance(double[] x, double[] y) => Math.Sqrt(x.Zip(y, (a, b) => (a - b) * (a - b)).Sum());
}
