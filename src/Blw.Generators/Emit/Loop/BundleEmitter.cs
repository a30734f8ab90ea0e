using Blw.Generators.Emit.Text;
using Blw.Generators.Model;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Emit.Loop;

/// <summary>Emits the calls of the runtime's bundle, for more than one cut.</summary>
internal sealed class BundleEmitter(SourceWriter writer, ProblemModel problem) : ModelEmitter(writer, problem)
{
    public override IEnumerable<(string Declaration, string Initializer)> Fields
    {
        get
        {
            yield return ($"readonly {Block} projected; // x_t", "projected = arena.Take(dimension);");
            yield return ($"{Runtime}Bundle<SolverSet> bundle;", $"bundle = new(ref arena, shape{(Settings.Memory > 0 ? $", memory: {Literal(Settings.Memory)}" : "")});");
            if (Problem.HasProximalSteps)
                yield return ($"{Runtime}QuickSteps<SolverSet> proximalSteps;", "proximalSteps = new(ref arena, shape, bundle.Memory);");
        }
    }

    public override string Assess => "bundle.Assess(ref set, ref run);";

    public override string Renew => $"bundle.Renew(run);{(Problem.HasProximalSteps ? "\nproximalSteps.Renew(run);" : "")}";

    public override string Carry => $"checkpoint.Carry(ref run, ref search, ref bundle{(Problem.HasProximalSteps ? ", ref proximalSteps" : "")});";

    public override (string[] Blocks, string Entry) Projection => (["projected = this.projected"], "projected[i]");

    public override string Project(string certifying) => $"bundle.Project(ref set, ref run, trial.Gap, {certifying}, projected)";

    public override string Follow(string step) => $"bundle.Follow(ref run, {step});";

    public override void WriteTrialStart() => Writer.WriteIf(!Problem.IsAdaptive, "bundle.Restart(run, trial);");

    public override void WriteAddCut() => Writer.Write("bundle.AddCut(run);");
}
