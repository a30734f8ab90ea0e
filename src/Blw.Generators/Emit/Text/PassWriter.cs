using System.Text.RegularExpressions;
using Blw.Generators.Model;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Emit.Text;

/// <summary>
/// Writes one fused pass over some vectors. The body is given once, for the entry <c>[i]</c>, in statements of three
/// forms: <c>var name = e;</c>, <c>vector[i] = e;</c> and <c>sum += e;</c>. It comes out over lanes, or unrolled.
/// </summary>
internal sealed class PassWriter(SourceWriter writer, ProblemModel problem)
{
    private static readonly Regex Store = new(@"^(\w+)\[i\] = (.*);$", RegexOptions.Multiline);
    private static readonly Regex Sum = new(@"^(\w+) \+= ", RegexOptions.Multiline);
    private static readonly Regex SumOfProducts = new(@"^(\w+) \+= ([\w\[\]]+) \* ([\w\[\]]+);$", RegexOptions.Multiline);
    private static readonly Regex Local = new("^var ", RegexOptions.Multiline);

    /// <summary>A pass over padded blocks, which needs no remainder.</summary>
    /// <param name="blocks">Declarations such as <c>center = run.Center</c>. As locals, the blocks stay in registers.</param>
    /// <param name="body">The statements for one entry.</param>
    /// <param name="keepsZero">Whether the body turns zeros into zeros. If not, it is kept off the padding.</param>
    public void OverBlocks(string[] blocks, string body, bool keepsZero = true)
    {
        writer.Write($"{Block} {string.Join(", ", blocks)};");
        var first = blocks[0].Split(' ')[0];
        if (keepsZero)
            Write(body, $"i < {first}.Length", remainder: null);
        else
            OverSpans(first, body);
    }

    /// <summary>A pass over spans as long as the one named.</summary>
    public void OverSpans(string span, string body) => Write(body, $"i <= {span}.Length - {Lanes}.Count", remainder: span);

    private void Write(string body, string condition, string? remainder)
    {
        body = string.Join("\n", body.Split('\n').Select(line => line.Trim()).Where(line => line.Length > 0));
        var sums = Sum.Matches(body).Cast<Match>().Select(match => match.Groups[1].Value).Distinct().ToList();
        if (problem.IsUnrolled)
        {
            Declare("double", sums, sum => sum + " = 0");
            for (var i = 0; i < problem.Settings.Dimension; i++)
                writer.Write((i == 0 ? body : Local.Replace(body, "")).Replace("[i]", $"[{Literal(i)}]"));
            writer.Gap();
            return;
        }

        Declare(Lanes, sums, sum => sum + "Lanes = 0.0");
        var fused = SumOfProducts.Replace(Store.Replace(body, "$1.Store(i, $2);"), "$1Lanes = $1Lanes.Plus($2, $3);");
        Loop($"for (var i = 0; {condition}; i += {Lanes}.Count)", Sum.Replace(fused, "$1Lanes += ").Replace("[i]", ".Load(i)"));
        Declare("double", sums, sum => $"{sum} = {sum}Lanes.Sum()");
        if (remainder is not null)
            Loop($"for (var i = {remainder}.Length & -{Lanes}.Count; i < {remainder}.Length; i++)", body);
    }

    private void Declare(string type, List<string> names, Func<string, string> declarator)
    {
        const int PerLine = 3;
        for (var first = 0; first < names.Count; first += PerLine)
            writer.Write($"{type} {string.Join(", ", names.Skip(first).Take(PerLine).Select(declarator))};");
    }

    private void Loop(string header, string body)
    {
        if (!body.Contains('\n'))
        {
            writer.Write($"{header}\n    {body}");
            return;
        }

        using (writer.Block(header))
            writer.Write(body);
    }
}
