using Blw.Generators.Emit.Text;
using Blw.Generators.Model;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Emit.Loop;

/// <summary>Emits the model with one cut on a set, where the closed form on the present face is a Newton step on the dual.</summary>
internal sealed class ConstrainedCutEmitter(SourceWriter writer, ProblemModel problem) : OneCutEmitter(writer, problem)
{
    public override IEnumerable<(string Declaration, string Initializer)> Fields =>
        [.. base.Fields, ($"{Runtime}Face face; // x_t, and the point that projects onto it", "face = new(ref arena, shape);")];

    public override (string[] Blocks, string Entry) Projection => (["projected = face.Projected"], "projected[i]");

    public override void WriteTrialStart()
    {
        base.WriteTrialStart();
        Writer.Write("""
            mass = 0;
            face.Point.CopyFrom(run.Center);
            face.Projected.CopyFrom(run.Center);
            """);
    }

    protected override void WriteProject()
    {
        // A trial needs only 4/5 of the gap, so Adaptive can stop Newton's method much sooner than "as published" allows.
        var accuracy = Problem.IsAdaptive ? "1e-3" : "1e-7";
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
                var at = Dual(gap, onAggregate, onCut);
                for (var step = 0; step < MostNewtonSteps && at.Value < certifying && !run.IsInterrupted(); step++)
                {
                    if (IsMet(at.AggregateExcess, onAggregate) && IsMet(at.CutExcess, onCut))
                        break;

                    // On the present face the dual is quadratic, and the closed form maximizes it. A vertex has no curvature.
                    var (first, mixed, second) = face.Products(ref set, aggregate.Slope, run.Cut.Slope);
                    (first, second) = (first.AtLeast(1e-20 * aggregate.SquaredSlope), second.AtLeast(1e-20 * run.Cut.SquaredSlope));
                    var (toAggregate, toCut) = Multipliers(
                        first, mixed, second,
                        at.AggregateExcess + first * onAggregate + mixed * onCut,
                        at.CutExcess + mixed * onAggregate + second * onCut,
                        certifying + mass * gap);
                    var (byAggregate, byCut) = (toAggregate - onAggregate, toCut - onCut);
                    var slope = byAggregate * at.AggregateExcess + byCut * at.CutExcess;
                    if (!(slope > 0))
                        break;

                    // The face may change on the way, so the step is shortened until the dual gains.
                    var line = new {{Runtime}}LineSearch(slope, longest: (4 * certifying / slope).AtMost(1));
                    var before = at.Value;
                    do
                    {
                        Place(onAggregate + line.Step * byAggregate, onCut + line.Step * byCut);
                        at = Dual(gap, onAggregate + line.Step * byAggregate, onCut + line.Step * byCut);
                    }
                    while (!line.Accepts(at.Value - before, byAggregate * at.AggregateExcess + byCut * at.CutExcess));
                    (onAggregate, onCut) = (onAggregate + line.Step * byAggregate, onCut + line.Step * byCut);
                }

                Aggregate(onAggregate, onCut);
                return at.Value < certifying;

                bool IsMet(double excess, double multiplier) => excess <= slack && (excess >= -slack || multiplier == 0);
            }
            """);
        using (Writer.Member($"""
            /// <summary>Steps from the center against the weighted slopes, and projects onto the feasible set.</summary>
            {Optimized}
            private void Place(double onAggregate, double onCut)
            """))
        {
            Pass.OverBlocks(["center = run.Center", "slope = aggregate.Slope", "cut = run.Cut.Slope", "point = face.Point", "projected = face.Projected"], """
                var entry = center[i] - (onAggregate * slope[i] + onCut * cut[i]);
                point[i] = entry;
                projected[i] = entry;
                """);
            Writer.Write("set.Project(projected.Span);");
        }

        using (Writer.Member($"""
            /// <summary>The dual value at the point last placed, and its gradient: how far each minorant lies above the level there.</summary>
            {Optimized}
            private (double Value, double AggregateExcess, double CutExcess) Dual(double gap, double onAggregate, double onCut)
            """))
        {
            Pass.OverBlocks(["center = run.Center", "slope = aggregate.Slope", "cut = run.Cut.Slope", "projected = face.Projected"], """
                var step = projected[i] - center[i];
                squared += step * step;
                aggregateRise += slope[i] * step;
                cutRise += cut[i] * step;
                """);
            Writer.Write("""
                var (aggregateExcess, cutExcess) = (aggregateRise + gap - aggregate.Error, cutRise + gap - run.Cut.Error);
                return (squared / 2 + onAggregate * aggregateExcess + onCut * cutExcess, aggregateExcess, cutExcess);
                """);
        }
    }
}
