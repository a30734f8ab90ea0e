using System.Text;

namespace Blw.Generators.Emit.Text;

/// <summary>Writes indented text, so that an emitter reads like its output.</summary>
internal sealed class SourceWriter
{
    private readonly StringBuilder text = new();
    private int depth;
    private bool isAtBlockStart = true;
    private bool wantsGap;

    /// <summary>Writes lines at the present depth. An empty line asks for a <see cref="Gap"/>.</summary>
    public void Write(string lines)
    {
        foreach (var line in lines.Split('\n').Select(line => line.TrimEnd()))
        {
            if (line.Length == 0)
            {
                Gap();
                continue;
            }

            if (wantsGap && !isAtBlockStart)
                text.Append('\n');
            text.Append(' ', 4 * depth).Append(line).Append('\n');
            (wantsGap, isAtBlockStart) = (false, false);
        }
    }

    public void WriteIf(bool condition, string lines)
    {
        if (condition)
            Write(lines);
    }

    /// <summary>Leaves one empty line, unless it would stand first or last in a block.</summary>
    public void Gap() => wantsGap = true;

    /// <summary>Writes a header and opens its braces, which close on disposal.</summary>
    public IDisposable Block(string header, string closing = "}", bool leavesGap = true)
    {
        Write(header);
        Write("{");
        (depth, isAtBlockStart) = (depth + 1, true);
        return new Scope(this, closing, leavesGap);
    }

    /// <summary>Opens blocks, each inside the one before.</summary>
    public IDisposable Blocks(IEnumerable<string> headers) => new Scopes([.. headers.Select(header => Block(header))]);

    /// <summary>Opens a member of a type, set apart from the one before.</summary>
    public IDisposable Member(string header)
    {
        Gap();
        return Block(header);
    }

    public override string ToString() => text.ToString();

    private sealed class Scopes(List<IDisposable> scopes) : IDisposable
    {
        public void Dispose() => scopes.ForEach(scope => scope.Dispose());
    }

    private sealed class Scope(SourceWriter writer, string closing, bool leavesGap) : IDisposable
    {
        public void Dispose()
        {
            (writer.depth, writer.wantsGap) = (writer.depth - 1, false);
            writer.Write(closing);
            writer.wantsGap = leavesGap;
        }
    }
}
