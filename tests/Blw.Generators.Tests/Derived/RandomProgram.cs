using System.Text;

namespace Blw.Generators.Tests.Derived;

/// <summary>Writes seeded objectives.</summary>
public static class RandomProgram
{
    /// <summary>A program of the kind that the rules are meant for, with loops, carried state and scratch.</summary>
    public static Example Composed(int seed, double slips)
    {
        var random = new Random(seed);
        var formula = new RandomFormula(random, slips);
        var text = new StringBuilder($"{{\nvar a = {formula.Affine(2)};\ndouble total = 0, worst = 0, level = 0, queue = 0;\nSpan<double> z = stackalloc double[4];\n");
        formula.Linear.Add("a");
        for (var part = random.Next(1, 3); part > 0; part--)
        {
            text.AppendLine("for (int i = 0; i < 4; i++) {\nvar r = Row(i, x) - y[i];");
            formula.Linear.AddRange(["r", "x[i]", "level"]);
            for (var line = random.Next(1, 4); line > 0; line--)
            {
                text.AppendLine(formula.Pick(
                    $"total += {formula.Bowl(3)};",
                    $"if (kinds[i] == Kind.Both) total += {formula.Positive(2)};",
                    $"{{ var v = {formula.Bowl(2)}; if (v {formula.Pick(">", ">=")} worst) worst = v; }}",
                    $"level = 0.5 * level + {formula.Affine(1)};",
                    $"queue = Max(0, 0.5 * queue + {formula.Bowl(1)});",
                    $"z[{formula.Pick("i", "i", "picks[i]")}] {formula.Pick("=", "+=")} {formula.Positive(1)};",
                    $"{{ var s = {formula.Bowl(1)}; if (s >= 1) total += Sq(s - 1); }}"));
                formula.Convex.Add(formula.Pick("queue", "z[1]", "a"));
            }

            text.AppendLine("}");
            formula.Linear.RemoveRange(1, 3);
        }

        var end = $"return {formula.Pick("total", "Max(total, 1)", "Hinge(total) / 4")} + {formula.Pick("worst", "Sq(worst)")} + Abs(level) + queue + {formula.Pick("TP.Norm<double>(z)", "Convex.SumOfLargest(z, 2)", "z[2]")} + {formula.Bowl(3)};\n}}";
        return new($"composed {seed}", "", "", text + end + RandomFormula.Helpers);
    }

    /// <summary>A program of no kind, in which any variable may be overwritten and any jump taken.</summary>
    public static Example Tangled(int seed)
    {
        var (random, names) = (new Random(seed), 0);
        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
        string Index(List<string> counters) => Pick([.. counters.SelectMany(counter => new[] { counter, counter, $"picks[{counter}]" }), "1", "n % 4"]);
        string Place(List<string> counters) => Pick("a", "b", "c", "s", $"z[{Index(counters)}]", $"kept[{Index(counters)}]");
        string Value(List<string> counters, int depth) => depth == 0 ? Pick(Place(counters), $"x[{Index(counters)}]", $"x[{Index(counters)}]", $"d[{Index(counters)}]") : Pick(
            $"({Value(counters, depth - 1)} {Pick("+", "-", "*")} {Value(counters, depth - 1)})",
            $"{Pick("Sin", "Tanh", "Abs")}({Value(counters, depth - 1)})",
            $"{Pick("Max", "Min")}({Value(counters, depth - 1)}, {Value(counters, 0)})",
            $"({Test(counters)} ? {Value(counters, depth - 1)} : {Value(counters, 0)})",
            Pick("TP.Dot<double>(z, x)", "TP.Dot<double>(d, kept)", "TP.Max<double>(z)", "TP.Norm<double>(x[1..])"));
        string Test(List<string> counters) => Pick($"{Value(counters, 0)} > {Value(counters, 0)} + 0.1", $"{Index(counters)} != 1", $"d[{Index(counters)}] > 0 && {Value(counters, 0)} < 0.3");
        string Block(List<string> counters, int depth) => string.Concat(Enumerable.Range(0, random.Next(1, 4)).Select(_ => Statement(counters, depth) + "\n"));
        string Statement(List<string> counters, int depth) => random.Next(depth == 0 ? 7 : 12) switch
        {
            0 => $"{Place(counters)} = {Value(counters, 2)};",
            1 => $"{Place(counters)} {Pick("+=", "-=")} 0.5 * {Value(counters, 1)};",
            2 or 3 => $"s += Sin({Value(counters, 1)});",
            4 => $"b = Max(b, {Value(counters, 1)});",
            5 => Pick("n++;", $"d[{Index(counters)}] += 0.25;", "z.Clear();", "TP.Multiply<double>(x, d, z);", "TP.Subtract<double>(z, a, kept);", "TP.Abs<double>(z, z);", "(a, c) = (c, a);"),
            6 => counters.Count == 0 ? $"if ({Test(counters)}) return a + s;" : $"if ({Test(counters)}) {Pick("continue;", "continue;", "break;", "return b * s;")}",
            7 => $"if ({Test(counters)}) {{\n{Block(counters, depth - 1)}}} else {{\n{Block(counters, depth - 1)}}}",
            _ => Loop($"i{names++}", counters, depth),
        };
        string Loop(string i, List<string> counters, int depth) =>
            Pick($"for (int {i} = 0; {i} < 4; {i}++)", $"for (int {i} = 0; {i} < 4; {i}++)", $"for (int {i} = 3; {i} >= 1; {i}--)", $"for (int {i} = n % 2; {i} < 4; {i} += 2)", $"foreach (var {i} in picks)")
                + $" {{\n{Pick("", "", "z.Clear();", $"for (int j{i} = 0; j{i} < 4; j{i}++) z[j{i}] = x[j{i}] * A[{i}][j{i}];")}\n{Block([.. counters, i], depth - 1)}}}";

        return new($"tangled {seed}", "", "", $$"""
            {
            double a = x[0], b = x[1], c = 1, s = 0;
            var (n, d) = (0, new[] { 1, -0.5, 0.25, 2 });
            Span<double> z = stackalloc double[4];
            x.CopyTo(kept);
            {{Block([], 3)}}{{Block([], 2)}}return {{Pick("s", "s / (n + 1) + b", "Sin(s) + a", "a + b * c + s + z[2] + kept[1]")}} + Sin(x[3]);
            }
            readonly double[] kept = new double[4];
            """);
    }
}
