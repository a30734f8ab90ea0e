using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Normalizing;

/// <summary>
/// Gives a name to each value that a slope will need, so that nothing is computed twice. It also puts in what the proof
/// of convexity found: the meanings of idioms, and the tests of data.
/// </summary>
internal sealed class StepNamer(Surroundings names, IReadOnlyDictionary<Expr, Expr> meanings, ILookup<Statement, Statement> tests)
{
    public IReadOnlyList<Statement> Run(IReadOnlyList<Statement> block)
    {
        List<Statement> steps = [];
        foreach (var statement in block)
        {
            steps.AddRange(tests[statement]);
            switch (statement)
            {
                case Assign { Target.Kind: VariableKind.Number, Value.IsActive: true } assign:
                    var value = Name(assign.Value, steps, isWhole: !assign.Reads.Contains(assign.Target));
                    steps.Add(new Assign(assign.Target, value, assign.Declares) { Source = assign.Source });
                    break;
                case Store store:
                    var stored = Name(store.Value, steps, isWhole: false);
                    steps.Add(new Store(store.Target, stored) { Source = store.Source });
                    break;
                default:
                    steps.Add(statement.MapBlocks(Run));
                    break;
            }
        }

        return steps;
    }

    private static bool UsesResult(Call call)
    {
        var result = new Data("", []);
        return call.Operands.Where((argument, k) => argument.IsActive && call.Atom.Slope(call.Operands, result, k).Nodes.Contains(result)).Any();
    }

    private Expr Name(Expr value, List<Statement> steps, bool isWhole)
    {
        if (!value.IsActive)
            return value;
        if (meanings.TryGetValue(value, out var meaning))
        {
            // An atom that differs only in its slope, and the square, are computed exactly as they were written.
            if (meaning is not Call call || value is not Call || call.Text != value.Text)
                return new Idiom(value, Explain(meaning));
            value = meaning;
        }

        switch (value)
        {
            case Call call:
                var named = (Call)call.Map(argument => Simple(argument, steps));
                var hint = call.Atom.Callee.Split('.')[^1] is [var first, .. var rest] ? char.ToLowerInvariant(first) + rest : "square";
                return !isWhole && UsesResult(named) ? Declare(hint, named, steps) : named;
            case Arithmetic { Operator: '*', Left.IsActive: true, Right.IsActive: true } or Arithmetic { Operator: '/', Right.IsActive: true }:
                return value.Map(operand => Simple(operand, steps));
            case Choice choice:
                var chosen = names.Number("chosen");
                steps.Add(new Assign(chosen, 0, declares: true));
                steps.Add(new Branch(choice.Condition, Run([new Assign(chosen, choice.WhenTrue, false)]), Run([new Assign(chosen, choice.WhenFalse, false)])));
                return new Read(chosen);
            case Reduction when !isWhole:
                return Declare("reduced", value, steps);
            case Reduction:
                return value;
            default:
                return value.Map(operand => Name(operand, steps, isWhole: false));
        }
    }

    private Expr Explain(Expr meaning) => meaning.Replace(node => meanings.TryGetValue(node, out var inner) ? new Idiom(node, Explain(inner)) : null);

    private Expr Simple(Expr value, List<Statement> steps)
    {
        var named = Name(value, steps, isWhole: true);
        return named is Read or Load or Negation { Operand: Read or Load } || !named.IsActive ? named : Declare("inner", named, steps);
    }

    private Read Declare(string hint, Expr value, List<Statement> steps)
    {
        var variable = names.Number(hint);
        steps.Add(new Assign(variable, value, declares: true));
        return new(variable);
    }
}
