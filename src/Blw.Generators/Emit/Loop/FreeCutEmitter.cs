using Blw.Generators.Emit.Text;
using Blw.Generators.Model;

namespace Blw.Generators.Emit.Loop;

/// <summary>Emits the model with one cut and no constraints, where the closed form is the whole projection.</summary>
internal sealed class FreeCutEmitter(SourceWriter writer, ProblemModel problem) : OneCutEmitter(writer, problem)
{
    public override IEnumerable<(string Declaration, string Initializer)> Fields =>
        [.. base.Fields, ("double overlap; // the product of the aggregate's slope and the cut's", "")];

    public override (string[] Blocks, string Entry) Projection => (["center = run.Center", "slope = aggregate.Slope"], "center[i].Minus(mass, slope[i])");

    public override (string[] Blocks, string Sums) SlopeProducts => (["other = aggregate.Slope"], "mixed += entry * other[i];");

    public override string Carry => base.Carry + "\noverlap = run.Overlap(aggregate);";

    public override void WriteProjectionLocals() => Writer.Write("var mass = this.mass;");

    public override void WriteAddCut()
    {
        Writer.Write("overlap = mixed;");
        base.WriteAddCut();
    }

    protected override void WriteFirstAggregate() => Writer.Write("overlap = squared;");

    protected override void WriteAfterAggregation() => Writer.Write("overlap = keep * overlap + share * run.Cut.SquaredSlope;");

    protected override void WriteProject() => Writer.Write("""

        /// <summary>
        /// Projects the center onto the level set of the aggregate and the cut, which gives x_t = center - mass * slope
        /// for the new aggregate. Returns false if half the squared distance is enough to certify.
        /// </summary>
        private bool Project(double gap, double certifying)
        {
            var (aggregateExcess, cutExcess) = (gap - aggregate.Error, gap - run.Cut.Error);
            var first = Lengthened(aggregate.SquaredSlope, aggregateExcess, certifying);
            var second = Lengthened(run.Cut.SquaredSlope, cutExcess, certifying);
            var (onAggregate, onCut) = Multipliers(first, overlap, second, aggregateExcess, cutExcess);
            Aggregate(onAggregate, onCut);

            var excess = (gap - aggregate.Error).AtLeast(0);
            mass = excess / aggregate.SquaredSlope.AtLeast(1e-300);
            return mass * excess < 2 * certifying;
        }
        """);
}
