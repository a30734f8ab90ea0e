using Blw.Generators.Emit.Text;
using Blw.Generators.Model;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Emit.Loop;

/// <summary>Emits what the models with one cut share: the aggregate, and the closed form for the two multipliers.</summary>
internal abstract class OneCutEmitter(SourceWriter writer, ProblemModel problem) : ModelEmitter(writer, problem)
{
    public override IEnumerable<(string Declaration, string Initializer)> Fields =>
    [
        ($"{Runtime}Minorant aggregate; // a^(t)", "aggregate = new(ref arena, dimension, primalLength);"),
        ("double mass; // the sum of the multipliers", ""),
        ("bool hasAggregate;", ""),
    ];

    public override string Assess => $"run.Assess(ref set, aggregate, mass, scratch: query, moreScratch: {Spare});";

    public override string Renew => "hasAggregate &= run.KeepsCuts;";

    public override string Carry => "checkpoint.Carry(ref run, ref search, ref aggregate);\nhasAggregate = checkpoint.HasCuts;";

    public override string Project(string certifying) => $"Project(trial.Gap, {certifying})";

    public override string Follow(string step) => $"run.Follow(ref aggregate, {step});\nrun.FollowWithCut({step});";

    public override void WriteTrialStart() => Writer.WriteIf(!Problem.IsAdaptive, """
        if (!trial.KeepsAggregate)
            aggregate.CopyFrom(run.CenterCut);
        run.DropCut();
        """);

    public override void WriteAddCut()
    {
        using (Writer.Block("if (!hasAggregate)"))
        {
            Writer.Write("aggregate.CopyFrom(run.Cut);\nhasAggregate = true;");
            WriteFirstAggregate();
        }
    }

    public override void WriteMethods()
    {
        WriteProject();
        Writer.Write($$"""

            /// <summary>
            /// The multipliers that project a point onto two half-spaces, from the products of the two normals and from
            /// how far the point lies beyond each boundary.
            /// </summary>
            {{Inlined}}
            private static (double OnFirst, double OnSecond) Multipliers(double first, double mixed, double second, double firstExcess, double secondExcess)
            {
                var (firstInverse, secondInverse) = (1 / first, 1 / second);

                // One half-space alone, which also covers parallel normals.
                var (firstAlone, secondAlone) = (firstExcess.AtLeast(0) * firstInverse, secondExcess.AtLeast(0) * secondInverse);
                if (secondExcess <= mixed * firstAlone)
                    return (firstAlone, 0);
                if (firstExcess <= mixed * secondAlone)
                    return (0, secondAlone);

                // Both boundaries. Opposite normals leave no point at all, and get multipliers as large as rounding allows.
                var squaredSine = (1 - mixed * firstInverse * (mixed * secondInverse)).AtLeast(1e-15);
                var onFirst = (firstExcess - mixed * secondInverse * secondExcess) * firstInverse / squaredSine;
                var onSecond = (secondExcess - mixed * firstInverse * firstExcess) * secondInverse / squaredSine;
                return onFirst > 0 && onSecond > 0 && (mixed < 0 || squaredSine > 1e-15) ? (onFirst, onSecond)
                    : firstAlone * firstExcess > secondAlone * secondExcess ? (firstAlone, 0)
                    : (0, secondAlone);
            }

            /// <summary>A normal so short that it certifies by itself, such as zero, is lengthened until it just does.</summary>
            private static double Lengthened(double squared, double excess, double certifying) =>
                squared.AtLeast(excess.AtLeast(0) / (4 * certifying) * excess).AtLeast(1e-300);
            """);
        using (Writer.Member($"""
            /// <summary>Folds the cut into the aggregate, with the multipliers as weights.</summary>
            {Optimized}
            private void Aggregate(double onAggregate, double onCut)
            """))
        {
            Writer.Write("""
                mass = onAggregate + onCut;
                if (!(onCut > 0))
                    return;
                var (keep, share) = (onAggregate / mass, onCut / mass);
                """);
            Pass.OverBlocks(["slope = aggregate.Slope", "cut = run.Cut.Slope"], """
                var entry = keep * slope[i] + share * cut[i];
                slope[i] = entry;
                squared += entry * entry;
                """);
            Writer.Write("aggregate.SquaredSlope = squared;\naggregate.Absorb(keep, share, run.Cut);");
            WriteAfterAggregation();
        }
    }

    protected abstract void WriteProject();

    protected virtual void WriteFirstAggregate()
    {
    }

    protected virtual void WriteAfterAggregation()
    {
    }
}
