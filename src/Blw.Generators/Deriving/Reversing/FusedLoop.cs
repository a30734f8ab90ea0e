using Blw.Generators.Deriving.Ir;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Deriving.Reversing;

/// <summary>Puts the reverse of each iteration of a sum at the end of that iteration.</summary>
internal sealed class FusedLoop(Routine routine, Context context, Loop loop)
{
    private readonly Notes notes = context.Notes;

    /// <summary>The adjoints of the sums whose slopes can go straight to where they belong.</summary>
    public Dictionary<Variable, Expr> Seeds(List<Variable> sums, IReadOnlyList<Statement> following) => sums
        .Where(sum => !loop.Reads.Any(read => read.IsActive && !loop.Writes.Contains(read) && IsWritten(read, following)) || !Inputs([sum]).Any(input => IsWritten(input, following)))
        .Select(sum => (Sum: sum, Seed: Lookahead.Seed(sum, loop, following, context.Sweep)))
        .Where(pair => pair.Seed is not null).ToDictionary(pair => pair.Sum, pair => pair.Seed!);

    public void AddAtOnce(Dictionary<Variable, Expr> seeds, string tape)
    {
        var sweep = new Sweep(notes, loop, context.Sweep);
        foreach (var (sum, seed) in seeds.Select(pair => (pair.Key, pair.Value)))
        {
            sweep.Seeds[sum] = seed is Constant or Data && !seed.Reads.Any() ? seed : new Data(notes.Names.Name(Sweep.Stem(sum) + "Weight"), []);
            if (sweep.Seeds[sum] != seed)
                notes.Add(loop, Spot.Before, $"var {sweep.Seeds[sum]} = {seed};");
        }

        foreach (var input in Inputs(seeds.Keys).Where(input => input.Kind == VariableKind.Number))
            context.Sweep.NeedEarly(input);
        Reverse(sweep, tape);
    }

    /// <summary>Collects the slopes of a sum whose adjoint is not yet known, and returns the code that scales them by it.</summary>
    public List<Step> Collect(Variable sum, string tape)
    {
        var (sweep, adjoint) = (new Sweep(notes, loop, context.Sweep) { Seeds = { [sum] = 1 } }, context.Sweep.Adjoint(sum));
        List<Step> scaling = [];
        foreach (var input in Inputs([sum]))
        {
            var name = sweep.Collectors[input] = notes.Names.Name($"{Sweep.Stem(sum)}By{char.ToUpperInvariant(Sweep.Stem(input)[0])}{Sweep.Stem(input)[1..]}");
            if (input.Kind == VariableKind.Number)
            {
                context.Sweep.Hoist($"var {name} = 0.0;");
                scaling.Add(new($"{context.Sweep.NameOf(input)} += {adjoint} * {name};") { Target = (context.Sweep.NameOf(input), null) });
                continue;
            }

            context.Sweep.Hoist($"{Span} {name} = default;");
            notes.Add(loop, Spot.Before, $"{name} = {ScratchClass}Take(ref {notes.NewBuffer("buffer")}, {input.Size});");
            scaling.Add($"{SlopesClass}Add({context.Sweep.Slice(input, "0")}, {adjoint}, {name});");
        }

        Reverse(sweep, tape);
        return [new($"if ({adjoint} != 0)", scaling)];
    }

    private static bool IsWritten(Variable variable, IReadOnlyList<Statement> following) => following.Any(later => later.Writes.Contains(variable));

    /// <summary>What the sums depend on from outside the loop.</summary>
    private List<Variable> Inputs(IEnumerable<Variable> sums) => [.. Liveness.Before(loop.Body, sums).Where(variable => !loop.Writes.Contains(variable))];

    private void Reverse(Sweep sweep, string tape)
    {
        var declared = loop.All.OfType<Assign>().Where(assign => assign.Declares).Select(assign => assign.Target);
        var steps = new BlockReverser(routine, new(sweep, tape, IsRepeated: false)).Whole(loop.Body, [.. sweep.Seeds.Keys], loop.Writes.Except(declared));
        notes.Add(loop, Spot.BodyEnd, steps.Count == 0 ? [] : [$"\n// The slopes of this iteration's share of {string.Join(" and ", sweep.Seeds.Keys)}.", .. steps]);
    }
}
