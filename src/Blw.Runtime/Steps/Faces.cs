namespace Blw.CompilerServices;

/// <summary>What bounds and an L1 term mean for a smooth step, once the dual solver's point holds the proximal step that picked its face.</summary>
internal static class Faces
{
    /// <summary>The best point of a step's line is trusted up to this share of the step, or up to the near one beside a bound.</summary>
    public const double MostShare = 3;

    private const double NearShare = 1.2;

    /// <summary>The largest share of the step to a point that keeps to one face, or 0 if the step itself has changed the face.</summary>
    public static double Room<TSet>(ref TSet set, in DualSolver solver, Block from, Block point)
        where TSet : struct, IFeasibleSet
    {
        var (beyond, penalty) = (solver.Scratch.First, solver.Point.Penalty);
        for (var share = MostShare; share > 1; share = share == MostShare ? NearShare : 0)
        {
            beyond.SetSum(point, -1, from);
            beyond.SetSum(from, share, beyond);
            solver.Scratch.Second.CopyFrom(beyond);
            if (penalty.Length > 0)
                KeepSigns(beyond, point, penalty, point);
            set.Project(beyond.Span);
            if (beyond.SquaredDistance(solver.Scratch.Second) == 0 && Math.Abs(penalty.AbsoluteDot(beyond) - penalty.AbsoluteDot(from) - (share * (penalty.AbsoluteDot(point) - penalty.AbsoluteDot(from)))) <= Allowance.RowShare * penalty.AbsoluteDot(point))
                return share;
        }

        return 0;
    }

    /// <summary>Stops each variable with a weight at 0, if it would end on another side than the proximal step's or its own.</summary>
    [MethodImpl(Kernels.Hot)]
    public static void KeepSigns(Block point, Block proximal, Block penalty, Block center)
    {
        for (var i = 0; i < point.Length; i += Lanes.Count)
        {
            var side = proximal.Load(i) + center.Load(i).WhereEqual(proximal.Load(i), 0.0);
            var isKept = (point.Load(i) * side).Above(0.0).AtLeast(1.0 - penalty.Load(i).Above(0.0));
            point.Store(i, (point.Load(i) * isKept) + 0.0);
        }
    }

    [MethodImpl(Kernels.Hot)]
    public static double Decrease(Block slope, Block penalty, Block center, Block point)
    {
        Lanes sum = 0.0;
        for (var i = 0; i < point.Length; i += Lanes.Count)
        {
            sum = sum.Plus(slope.Load(i), center.Load(i) - point.Load(i));
            if (penalty.Length > 0)
                sum = sum.Plus(penalty.Load(i), center.Load(i).Abs() - point.Load(i).Abs());
        }

        return sum.Sum();
    }

    /// <summary>Writes Newton's step back in all variables that the proximal step frees or moves, each within its bounds and on its side of 0, if they are few.</summary>
    public static bool TryNewton<TSet>(ref TSet set, in DualSolver solver, ref SecantPairs pairs, in Foothold from, bool insists, Block direction)
        where TSet : struct, IFeasibleSet
    {
        var ((least, most), sides, penalty, point) = (solver.Scratch, solver.Point.Face.Point, solver.Point.Penalty, from.Point);

        // The limits are not needed before the face is factored, so one of them lends its vector.
        var moves = least;
        for (var i = 0; i < point.Length; i += Lanes.Count)
            moves.Store(i, solver.Point.Face.Weights.Load(i) + solver.Point.Step.Load(i).Abs());
        if (!pairs.Newton.TryPrepare(moves, pairs.Diagonal, pairs.Factor, insists))
            return false;

        for (var i = 0; i < point.Length; i++)
        {
            // A variable keeps to its own side, here and in KeepSigns. Only one at 0 takes the proximal step's.
            var hasWeight = penalty.Length > 0 && penalty[i] > 0;
            if (hasWeight && point[i] != 0)
                sides[i] = point[i];
            var side = hasWeight ? Math.CopySign(1, sides[i]) : 0;
            direction[i] = moves[i] == 0 ? 0 : from.Slope[i] + (side == 0 ? 0 : side * penalty[i]);
            (least[i], most[i]) = (side < 0 ? 0 : double.MaxValue, side > 0 ? 0 : double.MinValue);
        }

        set.Project(least.Span);
        set.Project(most.Span);
        least.SetSum(point, -1, least);
        most.SetSum(point, -1, most);
        pairs.Newton.Solve(direction, least, most);
        return true;
    }

    /// <summary>The slope with the L1 term's on the face, and off it the slope that the proximal step stands for.</summary>
    [MethodImpl(Kernels.Hot)]
    public static void WriteSlopeLeft(Block slope, in DualPoint dual, Block face, double mass, Block direction)
    {
        Block penalty = dual.Penalty, proximal = dual.Face.Point, step = dual.Step, diagonal = dual.Metric;
        for (var i = 0; i < slope.Length; i += Lanes.Count)
        {
            var free = penalty.Length > 0 ? slope.Load(i).Plus(penalty.Load(i), proximal.Load(i).Above(0.0) - (-proximal.Load(i)).Above(0.0)) : slope.Load(i);
            direction.Store(i, (face.Load(i) * free).Minus(1.0 - face.Load(i), step.Load(i) / (mass * diagonal.Load(i)).AtLeast(Kernels.Tiny)));
        }
    }
}
