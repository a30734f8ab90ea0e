using static System.FormattableString;

namespace Blw.CompilerServices;

/// <summary>Shares out the error that a call may have among its terms, and adds up what they report. Each chunk of terms has its own counter.</summary>
internal sealed class Accuracies
{
    /// <summary>An error that is negative by under this share of the value is the rounding in a bound less a solution.</summary>
    private const double Rounding = 1e-7;

    private Counter[] counters = [];
    private Chunks chunks;
    private int terms;
    private double wantedOfTerm;

    /// <summary>The error of each group of terms in the latest call.</summary>
    public double[] OfGroups { get; private set; } = [];

    public void Resize(int termCount)
    {
        (terms, chunks) = (termCount, new(termCount));
        if (counters.Length != chunks.Count)
            (counters, OfGroups) = ([.. Enumerable.Range(0, chunks.Count).Select(_ => new Counter())], new double[chunks.Count]);
    }

    /// <summary>Begins a call.</summary>
    public void Ask(double wanted)
    {
        wantedOfTerm = wanted / terms;
        foreach (var counter in counters)
            counter.Clear();
    }

    public OracleAccuracy For(int term)
    {
        var counter = counters[chunks.Of(term)];
        counter.Collect();
        counter.Accuracy.Wanted = wantedOfTerm;
        return counter.Accuracy;
    }

    /// <summary>Ends a call whose value has about the given size, and returns its error.</summary>
    /// <exception cref="InvalidOperationException">The oracle reported a negative error, or NaN.</exception>
    public double Collect(int groups, double size)
    {
        Array.Clear(OfGroups);
        double sum = 0;
        for (var chunk = 0; chunk < counters.Length; chunk++)
        {
            var counter = counters[chunk];
            counter.Collect();
            if (!(counter.Least >= -Rounding * size) && double.IsFinite(size))
                throw new InvalidOperationException(Invariant($"The oracle set OracleAccuracy.Achieved to {counter.Least}, but it is the size of an error, and so at least 0 with Maximize too."));
            OfGroups[TermGroups.Of(chunk, counters.Length, groups)] += counter.Sum;
            sum += counter.Sum;
        }

        return sum;
    }

    private sealed class Counter
    {
        public OracleAccuracy Accuracy { get; } = new();

        public double Sum { get; private set; }

        public double Least { get; private set; }

        public void Clear() => (Sum, Least, Accuracy.Achieved) = (0, 0, 0);

        public void Collect() => (Sum, Least, Accuracy.Achieved) = (Sum + Math.Max(0, Accuracy.Achieved), Math.Min(Least, Accuracy.Achieved), 0);
    }
}
