using Blw.Generators.Emit.Text;
using Blw.Generators.Model;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Emit.Loop;

/// <summary>Emits the model with one cut on a set, where the closed form on the present face is a Newton step on the dual.</summary>
internal abstract class ConstrainedCutEmitter(SourceWriter writer, ProblemModel problem) : OneCutEmitter(writer, problem)
{
    /// <summary>The entry of the point before its projection.</summary>
    protected const string Unprojected = "center[i].Minus(onAggregate, slope[i]).Minus(onCut, cut[i])";

    /// <summary>The sums for the dual's curvature, over locals that hold the two slopes' entries on the face.</summary>
    protected const string FaceSums = """
        first += freeSlope * freeSlope;
        mixed += freeSlope * freeCut;
        second += freeCut * freeCut;
        """;

    protected static string[] ModelBlocks => ["center = run.Center", "slope = aggregate.Slope", "cut = run.Cut.Slope"];

    public override void WriteTrialStart()
    {
        base.WriteTrialStart();
        Writer.Write("""

            // The multiplier without constraints is never too large, and its point shows the face better than the center.
            var excess = (trial.Gap - aggregate.Error).AtLeast(0);
            mass = (excess / aggregate.SquaredSlope.AtLeast(1e-300)).AtMost(trial.Certifying / trial.Gap);
            """);
    }

    protected override void WriteProject()
    {
        // A trial needs only a share of the gap, so Adaptive can stop Newton's method much sooner than "as published" allows.
        var accuracy = Problem.IsAdaptive ? "1e-3" : "1e-5";
        Writer.Write($$"""

            /// <summary>
            /// Projects the center onto the level set of the aggregate and the cut, by maximizing the dual over their two
            /// multipliers. Any multipliers give a valid aggregate. Returns false if the dual value is enough to certify.
            /// </summary>
            private bool Project(double gap, double certifying)
            {
                const int MostNewtonSteps = 40;
                var slack = {{accuracy}} * gap + run.Floor / 16;
                double onAggregate = mass, onCut = 0;
                var at = Dual(gap, onAggregate, onCut{{Moves(false)}});
                for (var step = 0; step < MostNewtonSteps && at.Value < certifying && !run.IsInterrupted(); step++)
                {
                    if (IsMet(at.AggregateExcess, onAggregate) && IsMet(at.CutExcess, onCut))
                        break;

                    // On the present face the dual is quadratic, and the closed form maximizes it.
                    var first = Lengthened(at.First, at.AggregateExcess, certifying);
                    var second = Lengthened(at.Second, at.CutExcess, certifying);
                    var (toAggregate, toCut) = Multipliers(
                        first, at.Mixed, second,
                        at.AggregateExcess + first * onAggregate + at.Mixed * onCut,
                        at.CutExcess + at.Mixed * onAggregate + second * onCut);
                    var (byAggregate, byCut) = (toAggregate - onAggregate, toCut - onCut);
                    var slope = byAggregate * at.AggregateExcess + byCut * at.CutExcess;
                    if (!(slope > 0))
                        break;

                    // The face may change on the way, so the step is shortened until the dual gains.
                    var line = new {{Runtime}}LineSearch(slope, longest: (4 * certifying / slope).AtMost(1));
                    var before = at.Value;
                    do
                        at = Dual(gap, onAggregate + line.Step * byAggregate, onCut + line.Step * byCut{{Moves(true)}});
                    while (!line.Accepts(at.Value - before, byAggregate * at.AggregateExcess + byCut * at.CutExcess));
                    (onAggregate, onCut) = (onAggregate + line.Step * byAggregate, onCut + line.Step * byCut);
                }

                Aggregate(onAggregate, onCut);
                return at.Value < certifying;

                bool IsMet(double excess, double multiplier) => excess <= slack && (excess >= -slack || multiplier == 0);
            }
            """);
        using (Writer.Member($"""
            /// <summary>
            /// The dual at the point P(center - onAggregate * slope - onCut * cut): its value; its gradient, which is how far
            /// each minorant lies above the level; and its curvature, which is the slopes' products on the face.
            /// </summary>
            {Optimized}
            private (double Value, double AggregateExcess, double CutExcess, double First, double Mixed, double Second) Dual(
                double gap, double onAggregate, double onCut{(KeepsPoint ? ", bool hasMoved" : "")})
            """))
        {
            WriteDual("""
                squared += step * step;
                aggregateRise += slope[i] * step;
                cutRise += cut[i] * step;
                """);
            Writer.Write("""
                var (aggregateExcess, cutExcess) = (aggregateRise + gap - aggregate.Error, cutRise + gap - run.Cut.Error);
                return (squared / 2 + onAggregate * aggregateExcess + onCut * cutExcess, aggregateExcess, cutExcess, first, mixed, second);
                """);
        }
    }

    /// <summary>Whether the projected point is stored, so that the first evaluation of a projection can reuse it.</summary>
    protected abstract bool KeepsPoint { get; }

    /// <summary>Writes a pass that holds the sums given, over a local <c>step</c>, and sets <c>first</c>, <c>mixed</c> and <c>second</c>.</summary>
    protected abstract void WriteDual(string stepSums);

    private string Moves(bool hasMoved) => KeepsPoint ? $", hasMoved: {Literal(hasMoved)}" : "";
}
