namespace Blw.CompilerServices;

/// <summary>Limits the calls that go into gaps so near the noise floor that they may never be told apart.</summary>
internal struct FloorWatch()
{
    /// <summary>A trial whose gap is within this factor of the floor may never finish.</summary>
    private const double NearFloor = 2;

    /// <summary>Such trials get this many calls, and as many again as the solve took to get there.</summary>
    private const int CallsAtFloor = 100;

    private double valueAtFloor = double.PositiveInfinity;
    private long callsLeft;

    /// <summary>Counts a call for a gap, and returns whether there have been too many at the floor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSpent(double gap, double floor, double bestValue, int calls)
    {
        if (!(gap <= NearFloor * floor))
            return false;

        // Real progress, far above the noise, starts the count afresh.
        if (bestValue < valueAtFloor - (Tolerance.AboveFloor * floor))
            (valueAtFloor, callsLeft) = (bestValue, CallsAtFloor + (long)calls);
        return --callsLeft < 0;
    }

    public void Carry(Archive archive)
    {
        valueAtFloor = archive.Carry("value", valueAtFloor);
        callsLeft = archive.Carry("callsLeft", callsLeft);
    }
}
