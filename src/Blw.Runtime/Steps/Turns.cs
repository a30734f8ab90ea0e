namespace Blw.CompilerServices;

/// <summary>
/// The safeguard on the proximal steps. They get a fixed allowance of calls, and from then on alternate with the
/// certify-or-improve trials in turns of doubling length. So the trials make a fixed share of all calls, and keep their rates.
/// </summary>
internal struct Turns(int memory, int dimension)
{
    /// <summary>Proximal steps mostly finish within this many calls for each cut that they can put to use.</summary>
    private const int CallsPerCut = 20;

    /// <summary>Even with few cuts, the metric needs some hundreds of calls to pay off.</summary>
    private const int LeastAllowance = 400;

    private readonly long first = LeastAllowance + (CallsPerCut * Math.Min(memory, dimension + 1L));
    private long length;

    /// <summary>Whether the trials have the turn.</summary>
    public bool IsTrials { readonly get; private set; }

    public readonly bool HasBegun => length > 0;

    public void Reset() => (length, IsTrials) = (0, false);

    public void BeginSteps(ref Schedule schedule, int calls)
    {
        (length, IsTrials) = (Math.Max(length, first), false);
        schedule.BeginTurn(calls, length);
    }

    public void BeginTrials(ref Schedule schedule, int calls)
    {
        schedule.BeginTurn(calls, length);
        (length, IsTrials) = (Math.Min(2 * length, int.MaxValue), true);
    }

    public void Carry(Archive archive)
    {
        length = archive.Carry("length", length);
        IsTrials = archive.Carry("trials", IsTrials);
    }
}
