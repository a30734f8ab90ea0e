namespace Blw.Samples.Support;

/// <summary>Shows a solve: as one line that updates in a terminal, and as plain lines in a pipe.</summary>
internal static class Display
{
    private const string ClearLine = "\r\e[K";

    private static readonly TimeSpan Frame = TimeSpan.FromMilliseconds(40);

    public static SolveResult Solve(string title, SolveOptions options, Func<SolveOptions, SolveResult> solve)
    {
        Console.WriteLine($"\n{title}");
        var isLive = !Console.IsOutputRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        var (nextFrame, nextLine) = (TimeSpan.Zero, 1);
        var result = solve(options with { Progress = isLive ? Redraw : PrintLine });
        Console.WriteLine($"{(isLive ? ClearLine : "")}{result}");
        if (result.Status is not (SolveStatus.Optimal or SolveStatus.Converged))
            Console.WriteLine(result.Message);
        return result;

        void Redraw(SolveProgress progress)
        {
            if (progress.Elapsed < nextFrame)
                return;
            nextFrame = progress.Elapsed + Frame;
            Console.Write($"{ClearLine}  {progress}");
        }

        void PrintLine(SolveProgress progress)
        {
            if (progress.OracleCalls < nextLine)
                return;
            nextLine *= 10;
            Console.WriteLine($"  {progress}");
        }
    }
}
