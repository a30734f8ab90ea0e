namespace Blw.Generators.Tests.Derived;

public delegate double Objective(ReadOnlySpan<double> x);

public delegate double Oracle(ReadOnlySpan<double> x, Span<double> subgradient);

/// <summary>A compiled case. Its derived code is judged only against the values of the user's own method.</summary>
public sealed record Compiled(Example Example, Objective Value, Oracle Oracle, string Code)
{
    private const int Dimension = 4;

    private double Sign => Example.IsMaximized ? -1 : 1;

    /// <summary>The table holds small whole numbers and halves, so points made of those lie exactly on kinks.</summary>
    public void AssertSubgradientsAtTies(int points = 150)
    {
        var random = new Random(1);
        var compared = 0;
        for (var k = 0; k < points; k++)
        {
            var x = k == 0 ? new double[Dimension] : Draw(() => k % 3 == 0 ? random.Next(-4, 5) / 2.0 : random.Next(-1, 2));
            var (value, slope) = Derive(x);

            // At the edge of a root's domain, and outside a logarithm's, there is no subgradient.
            if (!double.IsFinite(value) || (Example.IsNonNegative && x.Contains(0) && slope.Any(double.IsInfinity)))
                continue;
            foreach (var step in new[] { 1e-4, 0.3, 2 }.SelectMany(step => Enumerable.Repeat(step, 12)))
            {
                var y = Feasible([.. x.Select(entry => entry + (random.Next(3) == 0 ? 0 : step * ((2 * random.NextDouble()) - 1)))]);
                var excess = Sign * (value + y.Select((entry, i) => slope[i] * (entry - x[i])).Sum() - Value(y));
                compared += double.IsFinite(Value(y)) ? 1 : 0;
                if (double.IsFinite(Value(y)) && !(excess <= 1e-11 * (1 + Math.Abs(value) + Math.Abs(Value(y)))))
                    Assert.Fail($"At {Show(x)} the slope {Show(slope)} passes the value at {Show(y)} by {excess}.\n{Example.Text}\n{Code}");
            }
        }

        Assert.True(compared > 0, $"It is never finite.\n{Example.Text}");
    }

    /// <summary>Away from kinks, a central difference is the slope. This needs no convexity.</summary>
    public void AssertGradients()
    {
        var random = new Random(2);
        for (var k = 0; k < 20; k++)
        {
            var x = Draw(() => (4 * random.NextDouble()) - 2);
            var (value, slope) = Derive(x);
            for (var i = 0; i < Dimension && Math.Abs(value) < 1e6; i++)
            {
                double Moved(double step) => Value([.. x.Select((entry, j) => j == i ? entry + step : entry)]);
                var (left, right) = ((value - Moved(-1e-6)) / 1e-6, (Moved(1e-6) - value) / 1e-6);
                var tolerance = 1e-4 * (1 + Math.Abs(right)) + (1e-8 * Math.Abs(value));
                if (Math.Abs(left - right) < tolerance && !(Math.Abs(slope[i] - ((left + right) / 2)) < tolerance))
                    Assert.Fail($"At {Show(x)} the slope {Show(slope)} should have {(left + right) / 2} at {i}.\n{Example.Text}\n{Code}");
            }
        }
    }

    /// <summary>Two points whose midpoint shows that the function is not convex, or null if none is found.</summary>
    public string FindBadMidpoint()
    {
        var random = new Random(3);
        for (var k = 0; k < 600; k++)
        {
            var a = Draw(() => k % 2 == 0 ? random.Next(-2, 3) : (6 * random.NextDouble()) - 3);
            var b = Feasible([.. a.Select(entry => entry + ((k % 3 == 0 ? 3 : 0.4) * ((2 * random.NextDouble()) - 1)))]);
            var (first, second, middle) = (Sign * Value(a), Sign * Value(b), Sign * Value([.. a.Zip(b, (p, q) => (p + q) / 2)]));
            if (double.IsFinite(first + second) && !(middle <= ((first + second) / 2) + (1e-10 * (1 + Math.Abs(first) + Math.Abs(second)))))
                return $"{Show(a)} and {Show(b)}";
        }

        return null;
    }

    private static string Show(double[] vector) => $"[{string.Join(", ", vector)}]";

    private double[] Draw(Func<double> entry) => Feasible([.. Enumerable.Range(0, Dimension).Select(_ => entry())]);

    private double[] Feasible(double[] x) => Example.IsNonNegative ? [.. x.Select(Math.Abs)] : x;

    private (double Value, double[] Slope) Derive(double[] x)
    {
        double[] slope = [7, 7, 7, 7];
        var (value, expected) = (Oracle(x, slope), Value(x));
        if (!value.Equals(expected) && !(Math.Abs(value - expected) <= 1e-13 * (1 + Math.Abs(expected))))
            Assert.Fail($"At {Show(x)} the value is {value}, and should be {expected}.\n{Example.Text}\n{Code}");
        return (value, slope);
    }
}
