using System.Collections.ObjectModel;
using System.Globalization;
using Blw.CompilerServices;

namespace Blw;

/// <summary>How a solve went. Only <see cref="Message"/> and <see cref="ToString"/> allocate.</summary>
public readonly struct SolveSummary
{
    private readonly Ending ending;
    private readonly SolveProgress last;
    private readonly IReadOnlyDictionary<string, double[]>? multipliers;

    internal SolveSummary(in Ending ending, in SolveProgress last, IReadOnlyDictionary<string, double[]>? multipliers = null)
    {
        this.multipliers = multipliers;
        this.ending = ending;
        this.last = last;
    }

    /// <summary>How the solve ended.</summary>
    public SolveStatus Status => ending.Status;

    /// <inheritdoc cref="SolveProgress.Value"/>
    public double Value => last.Value;

    /// <inheritdoc cref="SolveProgress.Bound"/>
    public double Bound => last.Bound;

    /// <inheritdoc cref="SolveProgress.Gap"/>
    public double Gap => last.Gap;

    /// <inheritdoc cref="SolveProgress.EstimatedGap"/>
    public double EstimatedGap => last.EstimatedGap;

    /// <inheritdoc cref="SolveProgress.Violation"/>
    public double Violation => last.Violation;

    /// <summary>The same as <see cref="SolveResult.Multipliers"/>, but the solver's own: its next solve overwrites them.</summary>
    public IReadOnlyDictionary<string, double[]> Multipliers => multipliers ?? ReadOnlyDictionary<string, double[]>.Empty;

    /// <inheritdoc cref="SolveProgress.OracleCalls"/>
    public int OracleCalls => last.OracleCalls;

    /// <inheritdoc cref="SolveProgress.Elapsed"/>
    public TimeSpan Elapsed => last.Elapsed;

    /// <summary>Why the solve ended, in words.</summary>
    public string Message => ending.Describe(last);

    /// <summary>One line with the status, the value, the gap, the oracle calls and the time.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Status}: {last}");
}
