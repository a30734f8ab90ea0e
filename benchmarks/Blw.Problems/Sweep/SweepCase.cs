using System.Numerics.Tensors;
using Blw.Problems.Sweep.Families;
using Blw.Problems.Sweep.Sets;

namespace Blw.Problems.Sweep;

/// <summary>The sum of the magnitudes of the terms that an oracle adds up at <paramref name="x"/>.</summary>
public delegate double MagnitudeFunction(ReadOnlySpan<double> x);

/// <summary>A convex function to minimize, whose infimum is known in closed form or from the optimality conditions.</summary>
public sealed record SweepCase(string Description, OracleFunction Oracle, Region Set, double[] Start, double Optimum)
{
    private const double RoundingShare = 16 * 2.2e-16;

    private static readonly (string Name, Func<Random, SweepCase> Draw)[] Families =
    [
        ("steep boundary", random => SteepBoundaries.Draw(random, isHeavyTailed: false, isGuarded: false)),
        ("guarded boundary", random => SteepBoundaries.Draw(random, isHeavyTailed: random.Chance(0.5), isGuarded: true)),
        ("heavy-tailed utility", random => SteepBoundaries.Draw(random, isHeavyTailed: true, isGuarded: false)),
        ("heavy-tailed bowl", Bowls.HeavyTailed),
        ("offset features", random => Fits.Draw(random, Design.WithOffsets(random))),
        ("collinear columns", random => Fits.Draw(random, Design.Collinear(random))),
        ("raw polynomial", random => Fits.Draw(random, Design.Polynomial(random))),
        ("not attained", Asymptotes.Draw),
        ("optimum of 0", random => Bowls.WithOptimum(random, 0)),
        ("tiny optimum", random => Bowls.WithOptimum(random, random.Sign() * random.PowerOfTen(-12, -4))),
        ("large constant", random => Bowls.WithOptimum(random, random.Sign() * random.PowerOfTen(2, 8))),
        ("plain bowl", random => Bowls.WithOptimum(random, random.Sign() * random.PowerOfTen(-1, 1))),
        ("exact penalty", Budgets.Penalized),
        ("budget plane", Budgets.OnPlane),
        ("exponential wall", Bowls.Walled),
    ];

    public static int FamilyCount => Families.Length;

    public int Seed { get; private init; }

    public string Family { get; private init; } = "";

    /// <summary>Needed where terms cancel, so that the value and the slope understate the rounding.</summary>
    public MagnitudeFunction Magnitude { get; init; } = _ => 0;

    public int Dimension => Start.Length;

    /// <summary>The same seed always gives the same problem. Consecutive seeds go through the families in turn.</summary>
    public static SweepCase Draw(int seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(seed);
        var random = Draws.From(seed);
        var (family, draw) = Families[seed % Families.Length];
        var drawn = draw(random);
        if (drawn.Optimum != 0 && random.Chance(0.15))
            drawn = drawn.Plus(random.Sign() * drawn.Optimum * random.PowerOfTen(-1, 3));
        if (random.Chance(0.5))
            drawn = drawn.Times(random.PowerOfTen(-8, 8));
        return drawn with { Seed = seed, Family = family };
    }

    public double ValueAt(ReadOnlySpan<double> x) => Oracle(x, new double[x.Length]);

    /// <summary>How far rounding, in the oracle or in the last digits of <paramref name="x"/>, can move the value.</summary>
    public double RoundingAt(ReadOnlySpan<double> x)
    {
        var slope = new double[x.Length];
        var size = Math.Abs(Oracle(x, slope)) + Math.Abs(Optimum) + Magnitude(x);
        for (var i = 0; i < x.Length; i++)
            size += double.IsFinite(slope[i]) ? Math.Abs(slope[i] * x[i]) : 0;
        return double.IsFinite(size) ? RoundingShare * size : 0;
    }

    public override string ToString() => $"Seed {Seed}, {Family}: {Description}; {Dimension} variables, {Set.Name}";

    private SweepCase Plus(double constant) => this with
    {
        Description = FormattableString.Invariant($"{Description}, plus {constant:g3}"),
        Optimum = Optimum + constant,
        Oracle = (x, g) => Oracle(x, g) + constant,
        Magnitude = x => Magnitude(x) + Math.Abs(constant),
    };

    private SweepCase Times(double factor) => this with
    {
        Description = FormattableString.Invariant($"{Description}, times {factor:g3}"),
        Optimum = factor * Optimum,
        Magnitude = x => factor * Magnitude(x),
        Oracle = (x, g) =>
        {
            var value = Oracle(x, g);
            TensorPrimitives.Multiply(g, factor, g);
            return factor * value;
        },
    };
}
