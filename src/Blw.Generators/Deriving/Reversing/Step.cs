using Blw.Generators.Deriving.Ir;
using Blw.Generators.Emit.Text;

namespace Blw.Generators.Deriving.Reversing;

/// <summary>A line of derivative code, or a header and its body.</summary>
internal sealed class Step(string text, List<Step>? body = null, List<Step>? otherwise = null)
{
    private HashSet<string>? words;
    private HashSet<string>? allWords;

    /// <summary>The adjoint that the line only writes, and the value that it adds there.</summary>
    public (string Name, string? Added)? Target { get; init; }

    /// <summary>The adjoint that the header tests, if its only job is to skip code that a branch has cut off.</summary>
    public string? Guards { get; init; }

    /// <summary>The number that the line puts on a tape.</summary>
    public string? Pushed { get; private init; }

    private IEnumerable<Step> Children => (body ?? []).Concat(otherwise ?? []);

    private HashSet<string> Words => words ??= Scan(text);

    private HashSet<string> AllWords => body is null ? Words : allWords ??= [.. Words, .. Children.SelectMany(child => child.AllWords)];

    private bool IsEmpty => body is not null && Children.All(child => child.IsEmpty);

    public static implicit operator Step(string line) => new(line);

    public static Step Push(string tape, string number) => new($"{tape}.Push({number});") { Pushed = number };

    /// <summary>Joins the additions to one adjoint in a loop's body, since each would have to wait for the one before.</summary>
    public static void JoinAdditions(List<Step> block)
    {
        for (var i = 0; i < block.Count; i++)
        {
            if (block[i].Target is not (var name, { } first))
                continue;
            var next = block.FindIndex(i + 1, step => step.Mentions(name) || !step.ToString().StartsWith("var ", StringComparison.Ordinal));
            if (next < 0 || block[next].Target is not (var other, { } second) || other != name || Scan(second).Contains(name) || (first + second).Contains('?'))
                continue;
            var sum = $"{first} + {second}".Replace("+ -", "- ");
            block[next] = new($"{name} += {sum};") { Target = (name, sum) };
            block.RemoveAt(i--);
        }
    }

    public static Step Choose(Expr condition, List<Step> then, List<Step> otherwise) => then.Count == 0 ? new($"if ({Logic.Not(condition)})", otherwise) : new($"if ({condition})", then, otherwise);

    /// <summary>Declares adjoints where they are first needed, and drops all writes to those that nothing reads.</summary>
    /// <param name="block">The reverse of a block.</param>
    /// <param name="names">The adjoints of its variables, in the order of their declarations.</param>
    public static void Declare(List<Step> block, IEnumerable<string> names)
    {
        Stack<string> needed = [];
        foreach (var name in names)
        {
            if (block.Any(step => step.Reads(name)))
                needed.Push(name);
            else
                Prune(block, name);
        }

        HashSet<string> sure = [];
        foreach (var name in needed)
        {
            var first = block.FindIndex(step => step.Mentions(name));
            if (block[first].Target is not { Added: { } value } target || target.Name != name)
            {
                block.Insert(first, $"var {name} = 0.0;");
                continue;
            }

            // An adjoint that has passed through no branch needs no test.
            block[first] = $"var {name} = {value};";
            if (value.Contains('?') || Scan(value).Any(word => MayBeCutOff(word) && !sure.Contains(word)) || block.Any(step => step.Resets(name)) || !sure.Add(name))
                continue;
            while (block.FindIndex(step => step.Guards == name) is >= 0 and var guard)
            {
                block.InsertRange(guard + 1, block[guard].Children);
                block.RemoveAt(guard);
            }
        }
    }

    public static void Write(SourceWriter writer, IEnumerable<Step> steps)
    {
        foreach (var step in steps.Where(step => !step.IsEmpty))
            step.Write(writer);
    }

    /// <summary>Whether a name stands in it, or once stood in a line that has been dropped from it.</summary>
    public bool Mentions(string name) => AllWords.Contains(name);

    public override string ToString() => text;

    private static bool MayBeCutOff(string word) => word == "Step" || word.Contains("Adjoint")
        || word.StartsWith("share", StringComparison.Ordinal) || word.StartsWith("incoming", StringComparison.Ordinal) || word.StartsWith("kept", StringComparison.Ordinal);

    private bool Resets(string name) => Mentions(name) && (Target == (name, null) || Children.Any(child => child.Resets(name)));

    private static void Prune(List<Step>? block, string name)
    {
        block?.FindAll(step => step.Mentions(name)).ForEach(step => step.Prune(name));
        block?.RemoveAll(step => step.Target?.Name == name || (step.Mentions(name) && step.IsEmpty));
    }

    private static HashSet<string> Scan(string code)
    {
        HashSet<string> found = [];
        for (var (start, end) = (0, 0); start < code.Length; start = ++end)
        {
            while (end < code.Length && (char.IsLetterOrDigit(code[end]) || code[end] is '_' or '@'))
                end++;
            if (end > start)
                found.Add(code[start..end]);
        }

        return found;
    }

    private void Prune(string name)
    {
        Prune(body, name);
        Prune(otherwise, name);
    }

    private bool Reads(string name) => Mentions(name) && (body is null ? Target?.Name != name : !IsEmpty && (Words.Contains(name) || Children.Any(child => child.Reads(name))));

    private void Write(SourceWriter writer)
    {
        if (body is null)
        {
            writer.Write(text);
            return;
        }

        var hasElse = otherwise?.All(step => step.IsEmpty) == false;
        using (writer.Block(text, leavesGap: !hasElse))
            Write(writer, body);
        using (hasElse ? writer.Block("else") : null)
            Write(writer, otherwise ?? []);
    }
}
