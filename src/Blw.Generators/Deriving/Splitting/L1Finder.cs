using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Splitting;

/// <summary>An expression as the sum of two.</summary>
/// <param name="Rest">All but the L1 term.</param>
/// <param name="Term">The L1 term with each |x[i]| read as x[i], so that its slope is the weights. Null if there is none.</param>
internal sealed record Shares(Expr Rest, Expr? Term);

/// <summary>
/// Finds the magnitudes of single variables that reach the result only by being added and scaled by data. A variable
/// that carries some of them is then the sum of two shares, each of which can be computed without the other.
/// </summary>
internal sealed class L1Finder
{
    private readonly Influence influence;
    private readonly Magnitudes magnitudes;
    private readonly Dictionary<Assign, Shares> found = [];

    /// <summary>For each variable that carries magnitudes by now, the statements that took them.</summary>
    private readonly Dictionary<Variable, HashSet<Statement>> carriers = [];

    /// <summary>The statements whose magnitudes are also used in some other way, and so stay where they are.</summary>
    private readonly HashSet<Statement> banned = [];

    private L1Finder(Routine routine, Influence influence) => (this.influence, magnitudes) = (influence, new(routine, influence));

    /// <summary>Returns the shares of the assignments to the variables that carry the term, or null if the result has none.</summary>
    public static Dictionary<Assign, Shares>? Find(Routine routine, Influence influence)
    {
        var finder = new L1Finder(routine, influence);
        for (var before = -1; before != (before = finder.banned.Count);)
        {
            finder.carriers.Clear();
            finder.Follow(routine.Body, isSteered: false);
        }

        return finder.carriers.ContainsKey(routine.Result) ? finder.found.Where(pair => finder.carriers.ContainsKey(pair.Key.Target)).ToDictionary(pair => pair.Key, pair => pair.Value) : null;
    }

    private static Expr Scale(Arithmetic product, Expr share, bool isLeft) => share is Constant { Value: 0 } ? share
        : (isLeft ? new Arithmetic(product.Operator, share, product.Right) : new Arithmetic('*', product.Left, share)).At(product.Source);

    private void Follow(IEnumerable<Statement> block, bool isSteered)
    {
        foreach (var statement in block)
        {
            if (statement is Assign { Target: { IsActive: true, Kind: VariableKind.Number, IsOutside: false } } assign)
            {
                Follow(assign, isSteered);
                continue;
            }

            // A loop carries values back to its start.
            int before;
            do
            {
                before = carriers.Sum(pair => pair.Value.Count);
                Ban(statement.Expressions.SelectMany(value => value.Reads).Concat(statement.OwnWrites));
                Follow(statement.Children, isSteered || influence.Reaches(statement));
            }
            while (statement is Loop && before != carriers.Sum(pair => pair.Value.Count));
        }
    }

    private void Follow(Assign assign, bool isSteered)
    {
        HashSet<Statement> sources = [];
        var shares = found[assign] = Split(assign.Value, isSteered || banned.Contains(assign) ? null : assign, sources);
        Ban(assign.Value.Nodes.OfType<Data>().SelectMany(data => data.Writes));

        // Where x decides whether a statement runs, it must leave the term as it is.
        if (isSteered && (shares.Term as Read)?.Variable != assign.Target)
        {
            banned.UnionWith(sources);
            Ban([assign.Target]);
        }
        else if (shares.Term is not null)
        {
            carriers[assign.Target] = [.. sources, .. carriers.TryGetValue(assign.Target, out var earlier) ? earlier : []];
        }
    }

    private void Ban(IEnumerable<Variable> variables) => banned.UnionWith(variables.Where(carriers.ContainsKey).SelectMany(variable => carriers[variable]));

    /// <param name="value">An expression that reaches the variable by being added and scaled by data.</param>
    /// <param name="taker">The statement, if it may take new magnitudes.</param>
    /// <param name="sources">Gets the statements that took those in the term.</param>
    private Shares Split(Expr value, Statement? taker, HashSet<Statement> sources)
    {
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        Shares Of(Expr operand) => Split(operand, taker, sources);
        Shares Join(Expr rest, Expr? term) => new(term is null ? value : rest.At(value.Source), term);
        switch (value)
        {
            case Read read when carriers.TryGetValue(read.Variable, out var carried):
                sources.UnionWith(carried);
                return new(read, read);
            case Negation negation when Of(negation.Operand) is var inner:
                return Join(-inner.Rest, inner.Term is null ? null : -inner.Term);
            case Arithmetic { Operator: '+' or '-' } sum when (Of(sum.Left), Of(sum.Right)) is var (left, right):
                Expr Combine(Expr a, Expr b) => sum.Operator == '+' ? a + b : a - b;
                return Join(Combine(left.Rest, right.Rest), (left.Term ?? right.Term) is null ? null : Combine(left.Term ?? 0, right.Term ?? 0));
            case Arithmetic product when !influence.Reaches(product.Right) is var isLeft && (isLeft || (product.Operator == '*' && !influence.Reaches(product.Left))):
                var scaled = Of(product.Operands[isLeft ? 0 : 1]);
                return Join(Scale(product, scaled.Rest, isLeft), scaled.Term is null ? null : Scale(product, scaled.Term, isLeft));
            case Choice choice when (Split(choice.WhenTrue, null, sources), Split(choice.WhenFalse, null, sources)) is var (then, otherwise) && then.Term?.Text == otherwise.Term?.Text:
                Ban(choice.Condition.Reads);
                return new(choice, then.Term);
            case var _ when taker is not null && magnitudes.Linearize(value) is { } term:
                sources.Add(taker);
                return new(0, term);
            default:
                Ban(value.Reads);
                return new(value, null);
        }
    }
}
