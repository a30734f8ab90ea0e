namespace Blw.Problems.Sweep.Sets;

/// <summary>A feasible set, with the data that its tagged class needs.</summary>
public abstract record Region(string Name)
{
    public sealed record Free() : Region("free");

    public sealed record Orthant() : Region("orthant");

    public sealed record Box(double[] Lower, double[] Upper) : Region("box");

    public sealed record Simplex(double Total) : Region("simplex");

    public sealed record Ball(double[] Center, double Radius) : Region("ball");

    public sealed record L1Ball(double[] Center, double Radius) : Region("L1 ball");

    public sealed record Custom(string Shape, IFeasibleSet Set) : Region("custom " + Shape);
}
