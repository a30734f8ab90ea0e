using Blw.Generators.Deriving.Ir;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Deriving.Reversing;

/// <summary>Reverses one assignment, store or fill.</summary>
internal sealed class ChainRule
{
    private readonly Context context;
    private readonly Sweep sweep;
    private readonly Recorder recorder;
    private readonly Horizon after;
    private readonly Horizon before;
    private List<Step> steps = [];
    private bool hasFactors;
    private bool isSteep;

    private ChainRule(Statement statement, Context context, Horizon horizon)
    {
        (this.context, sweep, recorder, after) = (context, context.Sweep, new(context, statement), horizon);
        before = statement.Reads.Overlaps(statement.Writes) || statement is not Assign ? horizon.Before(statement) : horizon;
    }

    /// <summary>A statement that does not read what it writes leaves its operands as they were, beside its result.</summary>
    private Spot Spot => before == after ? Spot.After : Spot.Before;

    public static List<Step> Reverse(Statement statement, Context context, Horizon horizon)
    {
        var rule = new ChainRule(statement, context, horizon);
        if (statement is Assign assign)
            rule.Reverse(assign);
        else if (statement is Store store)
            rule.Reverse(store);
        else
            rule.Reverse((Fill)statement);
        return [.. rule.recorder.Finish(), .. rule.steps];
    }

    private static Step Add(string place, Expr amount, bool isVariable) =>
        new(amount is Negation or Constant { Value: < 0 } ? $"{place} -= {-amount};" : $"{place} += {amount};") { Target = isVariable ? (place, amount.Text) : null };

    private Expr Get(Expr value, string type = "double")
    {
        hasFactors |= type == "double" && value is not Constant;
        return recorder.Get(value, before, Spot, type);
    }

    private void Reverse(Assign assign)
    {
        var (target, adjoint) = (assign.Target, sweep.Adjoint(assign.Target));
        if (Accumulation.Addends(assign) is { } addends)
        {
            addends.ForEach(addend => Spread(addend.Term, addend.IsAdded ? adjoint : -adjoint));
            return;
        }

        var value = assign == context.Winning ? Accumulation.Rival(assign)! : assign.Value;
        var reset = sweep.Seeds.ContainsKey(target) || assign.Declares ? null : new Step($"{adjoint} = 0;") { Target = (adjoint.Text, null) };
        if (reset is not null && Liveness.Feeds(value).Contains(target))
        {
            adjoint = Name("incoming", adjoint);
            steps.Add(reset);
            reset = null;
        }

        Unless0(adjoint, () => Spread(value, adjoint, value == assign.Value && before == after ? new Read(target) : null));
        if (reset is not null)
            steps.Add(reset);
    }

    private void Reverse(Store store)
    {
        var place = $"{sweep.Slice(store.Target.Root, "0")}[{Get(store.Target.Position, "int")}]";
        var terms = store.Value.Terms().ToList();
        var own = terms.FindIndex(term => term.IsAdded && term.Term is Load && term.Term.Text == store.Target.Text);
        var rest = terms.Where((term, k) => k != own && term.Term.IsActive).ToList();
        var adjoint = rest.Count == 0 ? (Expr)0 : Name("incoming", new Data(place, []));
        if (own < 0)
            steps.Add($"{place} = 0;");
        Unless0(adjoint, () => rest.ForEach(term => Spread(term.Term, term.IsAdded ? adjoint : -adjoint)));
    }

    private void Reverse(Fill fill)
    {
        var (root, result) = (fill.Target.Root!, new Each(fill.Target));
        var flows = fill.Operands.Select((operand, k) => (Operand: operand, Flow: operand.IsActive ? fill.Mapper.Flow(fill.Operands, result, k) : null)).Where(pair => pair.Flow is not null).ToList();
        var shared = flows.Where(pair => (pair.Operand as Each)?.Vector.Root == root).ToList();
        var isAddedTo = shared is [{ Flow: { Kind: FlowKind.Uniform, Scale: Constant { Value: 1 } } } only] && only.Operand.Text == result.Text;
        var place = sweep.Slice(root, Get(fill.Target.Offset, "int").Text, Get(fill.Length, "int").Text);
        var incoming = flows.Count == 0 ? place : Name("incoming", new Data(shared.Count == 0 || isAddedTo ? place : $"{ScratchClass}Move(ref {context.Notes.NewBuffer("spare")}, {place})", [])).Text;
        foreach (var (operand, flow) in isAddedTo ? flows.Except(shared) : flows)
        {
            var operands = string.Concat(flow!.Operands.Select(part => ", " + (part == result ? recorder.Get(part, after, Spot.After) : Get(part))));
            var call = flow.Kind switch { FlowKind.Along => "AddProducts", FlowKind.Signs => "AddSigns", FlowKind.Reciprocal => "AddQuotients", _ => "AddWhereAbove" };
            if (operand is not Each { Vector: var vector })
                Spread(operand, Get(flow.Scale) * new Data($"{TensorClass}{(flow.Kind == FlowKind.Along ? "Dot" : "Sum")}<double>({incoming}{operands})", []));
            else
                steps.Add(flow.Kind == FlowKind.Uniform ? $"{SlopesClass}Add({Slice(vector)}, {Get(flow.Scale)}, {incoming});" : $"{SlopesClass}{call}({Slice(vector)}, {incoming}{operands});");
        }

        if (shared.Count == 0)
            steps.Add($"{incoming}.Clear();");
    }

    /// <summary>An adjoint of 0 passes nothing on, whatever the slopes are in a branch that was not taken.</summary>
    private void Unless0(Expr adjoint, Action spread)
    {
        var inner = Capture(spread);
        steps.AddRange(hasFactors && adjoint is not Constant ? [new($"if ({adjoint} != 0)", inner) { Guards = isSteep ? null : adjoint.Text }] : inner);
    }

    private List<Step> Capture(Action spread)
    {
        var (outer, inner) = (steps, steps = []);
        spread();
        steps = outer;
        return inner;
    }

    private Data Name(string wanted, Expr value)
    {
        var name = context.Notes.Names.Name(wanted);
        steps.Add($"var {name} = {value};");
        return new(name, []);
    }

    private string Slice(Vector vector, bool hasLength = false) => sweep.Slice(vector.Root!, Get(vector.Offset, "int").Text, hasLength ? Get(vector.Length, "int").Text : null);

    private void Spread(Expr value, Expr adjoint, Expr? result = null)
    {
        if (!Liveness.Feeds(value).Any())
            return;
        if (value.Operands.Count(operand => operand.IsActive) > 1 && value is not Idiom && adjoint is not (Constant or Data or Negation { Operand: Data }))
            adjoint = Name("share", adjoint);

        switch (value)
        {
            case Read read:
                steps.Add(Add(sweep.NameOf(read.Variable), adjoint, isVariable: true));
                break;
            case Load load:
                steps.Add(Add($"{sweep.Slice(load.Root, "0")}[{Get(load.Position, "int")}]", adjoint, isVariable: false));
                break;
            case Idiom idiom:
                Spread(idiom.Meaning, adjoint);
                break;
            case Negation or Arithmetic { Operator: '+' or '-' }:
                value.Terms().ToList().ForEach(term => Spread(term.Term, term.IsAdded ? adjoint : -adjoint));
                break;
            case Arithmetic { Operator: '*' } product:
                Along(product.Left, () => adjoint * Get(product.Right));
                Along(product.Right, () => adjoint * Get(product.Left));
                break;
            case Arithmetic quotient:
                Along(quotient.Left, () => adjoint / Get(quotient.Right));
                Along(quotient.Right, () => -Steep(adjoint, Get(quotient / quotient.Right)));
                break;
            case Choice choice:
                var arms = (Capture(() => Spread(choice.WhenTrue, adjoint)), Capture(() => Spread(choice.WhenFalse, adjoint)));
                steps.Add(Step.Choose(Get(choice.Condition, "bool"), arms.Item1, arms.Item2));
                break;
            case Call { Atom.Trends: [Trend.Rises, Trend.Rises], Operands: [{ IsActive: true } first, { IsActive: true } second] } extreme:
                var wins = Get(extreme.Atom.Slope(extreme.Operands, result ?? extreme, 0));
                Spread(first, adjoint * wins);
                Spread(second, adjoint * (1 - wins));
                break;
            case Call call:
                isSteep |= call.Atom.IsSteep && result is not null;
                foreach (var (argument, k) in call.Operands.Select((argument, k) => (argument, k)))
                    Along(argument, () => Get(call.Atom.Slope(call.Operands, result ?? call, k)) is var slope && call.Atom.IsSteep && result is null ? Steep(adjoint, slope) : adjoint * slope);
                break;
            case Reduction reduction:
                Reduce(reduction, adjoint, result ?? reduction);
                break;
        }
    }

    private static Expr Steep(Expr adjoint, Expr slope) => adjoint is Constant ? adjoint * slope : Atoms.Helper("Times", adjoint, slope);

    private void Along(Expr operand, Func<Expr> adjoint)
    {
        if (Liveness.Feeds(operand).Any())
            Spread(operand, adjoint());
    }

    private void Reduce(Reduction reduction, Expr adjoint, Expr result)
    {
        hasFactors = true;
        foreach (var (operand, k) in reduction.Operands.Select((operand, k) => (operand, k)).Where(pair => pair.operand.IsActive))
        {
            var flow = reduction.Reducer.Flow(reduction.Operands, result, k);
            var scale = adjoint * Get(flow.Scale);
            if (flow.Kind == FlowKind.Recorded)
            {
                var slopes = recorder.Written(operand is Each whole ? whole.Vector.Length.Text : "1");
                if (operand is not Each)
                {
                    Spread(operand, scale * new Data($"{slopes}[0]", []));
                    continue;
                }

                flow = new(FlowKind.Along, 1, slopes);
            }

            var vector = ((Each)operand).Vector;
            steps.Add(flow.Kind switch
            {
                FlowKind.Uniform => $"{SlopesClass}Add({Slice(vector, hasLength: true)}, {scale});",
                FlowKind.Winner => Add($"{sweep.Slice(vector.Root!, "0")}[{Get(vector.Offset.Plus(Data.From(Atoms.Helper("IndexOf", flow.Operands).Text, true, flow.Operands)), "int")}]", scale, false),
                _ => $"{SlopesClass}{flow.Kind switch { FlowKind.Along => "Add", FlowKind.Signs => "AddSigns", _ => "AddDifferences" }}({Slice(vector)}, {scale}{string.Concat(flow.Operands.Select(part => $", {Get(part)}"))});",
            });
        }
    }
}
