namespace Blw.CompilerServices;

/// <summary>The calls that the present turn and the present trial may still make, as counts of all calls so far.</summary>
internal struct Schedule()
{
    private long turnEnd = long.MaxValue;
    private long trialEnd = long.MaxValue;

    /// <summary>The gap that the coming calls try to tell apart.</summary>
    public double Gap { readonly get; private set; } = double.PositiveInfinity;

    public readonly bool IsTurnOver(int calls) => calls >= turnEnd;

    public readonly bool IsTrialOverdue(int calls) => calls >= trialEnd;

    public void BeginTurn(int calls, long length) => turnEnd = calls + length;

    /// <summary>Leaves one call out of the turn's count.</summary>
    public void ExtendTurn() => turnEnd++;

    /// <summary>Gives the rest of the turn to the other kind of step.</summary>
    public void EndTurn() => turnEnd = 0;

    public void BeginTrial(int calls, double gap, int patience = int.MaxValue) => (Gap, trialEnd) = (gap, (long)calls + patience);

    public void Carry(Archive archive)
    {
        turnEnd = archive.Carry("turnEnd", turnEnd);
        trialEnd = archive.Carry("trialEnd", trialEnd);
        Gap = archive.Carry("gap", Gap);
    }
}
