using System.Numerics.Tensors;

namespace Blw.CompilerServices;

/// <summary>Calls a user's set through its interface, which reaches explicit implementations without boxing a struct.</summary>
/// <typeparam name="T">The user's set.</typeparam>
/// <param name="set">The value of the tagged member.</param>
/// <param name="member">Its name, for the message if it is null.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct CustomSet<T>(T? set, string member) : IFeasibleSet
    where T : IFeasibleSet
{
    /// <summary>A point that comes from this many times farther out brings that much rounding, which a second projection removes.</summary>
    private const double FarOut = 100;

    private readonly string member = member;
#pragma warning disable IDE0044 // A struct may keep scratch state, which a read-only field would lose.
    private T set = Require.Present(set, member);
#pragma warning restore IDE0044

    /// <inheritdoc/>
    /// <exception cref="InvalidOperationException">The user's projection turned a finite point into one that is not.</exception>
    public void Project(Span<double> point)
    {
        var before = TensorPrimitives.SumOfMagnitudes<double>(point);
        set.Project(point);
        var after = TensorPrimitives.SumOfMagnitudes<double>(point);
        if (double.IsFinite(before) && !double.IsFinite(after))
            throw new InvalidOperationException($"{member}.Project turned a finite point into one with infinity or NaN.");
        if (before > FarOut * after && double.IsFinite(before))
            set.Project(point);
    }

    /// <inheritdoc/>
    public bool TryGetFace(ReadOnlySpan<double> point, ReadOnlySpan<double> projected, Span<double> weights, Span<double> normal) =>
        set.TryGetFace(point, projected, weights, normal);

    /// <inheritdoc/>
    public bool TryMinimizeLinear(ReadOnlySpan<double> slope, Span<double> point) => set.TryMinimizeLinear(slope, point);
}
