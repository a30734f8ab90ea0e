namespace Blw.Generators.Tests.Derived;

/// <summary>Writes expressions that follow the composition rules, except for a slip now and then.</summary>
/// <param name="random">The source of choices.</param>
/// <param name="slips">The chance that a part has the wrong curvature, sign or constant.</param>
public sealed class RandomFormula(Random random, double slips)
{
    /// <summary>Other spellings of the atoms, each of which is right at ties only if it is recognized whole.</summary>
    public const string Helpers = """
        static double Abs1(double r) => r >= 0 ? r : -r;
        static double Abs2(double r) { if (r > 0) return r; return -r; }
        static double Hinge(double r) { double h = 0; if (r >= 0) h = r; return h; }
        static double Max1(double a, double b) => a >= b ? a : b;
        static double Min1(double a, double b) { if (b < a) a = b; return a; }
        static double Soft1(double z) => Max(z, 0) + Log(1 + Exp(-Abs(z)));
        static double Soft2(double z) => z > 0 ? z + Log(1 + Exp(-z)) : Log(1 + Exp(z));
        static double Add1(double a, double b) { var m = Max(a, b); return m + Log(Exp(a - m) + Exp(b - m)); }
        static double Huber(double r, double d, double k) => Abs(r) <= d ? r * r / 2 : d * (Abs(r) - k * d);
        static double Tiers(double u, double at, double p, double q) => u < at ? p * u : p * at + q * (u - at);
        static double Sq(double v) => v * v;
        """;

    /// <summary>The linear expressions that are in scope, beside the entries of x.</summary>
    public List<string> Linear { get; } = [];

    /// <summary>The same for convex ones.</summary>
    public List<string> Convex { get; } = [];

    public string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    public string Affine(int depth) => Slip() ? Bowl(depth - 1) : random.Next(depth <= 0 ? 3 : 7) switch
    {
        0 when Linear.Count > 0 => Pick([.. Linear]),
        < 3 => $"x[{random.Next(4)}]",
        3 => $"({Affine(depth - 1)} {Pick("+", "-")} {Affine(depth - 1)})",
        4 => $"({Affine(depth - 1)} - {Pick("1", "0.5", "delta", "low")})",
        5 => $"({Pick("-1", "2", "negative", "c[1]")} * {Affine(depth - 1)})",
        _ => $"Row({random.Next(6)}, x)",
    };

    public string Bowl(int depth) => Slip() ? Cap(depth - 1) : depth <= 0 ? (Convex.Count > 0 && random.Next(2) == 0 ? Pick([.. Convex]) : Affine(0)) : random.Next(10) switch
    {
        0 => $"({Bowl(depth - 1)} + {Bowl(depth - 1)})",
        1 => $"({Bowl(depth - 1)} - {Cap(depth - 1)})",
        2 => $"({Weight()} * {Bowl(depth - 1)})",
        3 => $"{Pick("Max", "Max1")}({Bowl(depth - 1)}, {Bowl(depth - 1)})",
        4 => $"Tiers({Bowl(depth - 1)}, {Pick("0", "1", "delta")}, {Weight()}, {(Slip() ? "0.125" : Pick("2", "high"))})",
        5 => $"Add1({Bowl(depth - 2)}, {Affine(depth - 1)})",
        _ => Positive(depth),
    };

    /// <summary>Something convex and not negative.</summary>
    public string Positive(int depth) => Slip() ? Bowl(depth - 1) : random.Next(depth <= 0 ? 2 : 9) switch
    {
        < 2 => $"{Pick("Abs", "Abs1", "Abs2", "Sq")}({Signed(depth - 1)})",
        2 => Pick($"Hinge({Bowl(depth - 1)})", $"Max({Bowl(depth - 1)}, 0)"),
        3 => $"{Pick("Soft1", "Soft2", "Convex.Softplus")}(0.25 * {Bowl(depth - 2)})",
        4 => $"Huber({Signed(depth - 1)}, {Pick("1", "delta", "lambda")}, {(Slip() ? "0.25" : "0.5")})",
        5 => $"Sqrt(Sq({Signed(depth - 1)}) + {Weight()} * Sq({Signed(depth - 1)}){Pick("", " + 1")})",
        6 => $"Pow({Positive(depth - 1)}, {(Slip() ? "0.5" : Pick("1.5", "1", "2"))})",
        7 => $"Convex.Pinball({Signed(depth - 1)}, tau)",
        _ => $"({Positive(depth - 1)} + {Positive(depth - 1)})",
    };

    private bool Slip() => random.NextDouble() < slips;

    private string Weight() => Slip() ? Pick("negative", "-1") : Pick("0.5", "lambda", "w[0]", "c[1]");

    private string Cap(int depth) => depth <= 0 ? Affine(0) : random.Next(3) == 0 ? $"(-{Bowl(depth)})" : $"{Pick("Min", "Min1")}({Cap(depth - 1)}, {Cap(depth - 1)})";

    /// <summary>Something whose magnitude is convex.</summary>
    private string Signed(int depth) => depth <= 0 ? Affine(1) : random.Next(4) switch { 0 => Positive(depth), 1 => $"Min({Cap(depth)}, 0)", _ => Affine(depth) };
}
