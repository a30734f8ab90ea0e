using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Reversing;

/// <summary>Finds the adjoint of a sum before its loop runs, which is possible where all that follows is linear in it.</summary>
internal static class Lookahead
{
    /// <summary>Returns null if the adjoint is not data that can be computed ahead of the loop.</summary>
    public static Expr? Seed(Variable sum, Loop loop, IReadOnlyList<Statement> following, Sweep sweep)
    {
        Dictionary<Variable, Expr> rates = new() { [sum] = 1 };
        foreach (var statement in following)
        {
            if (statement is not Assign assign)
            {
                if (rates.Keys.Any(variable => (statement.Reads.Contains(variable) || statement.Writes.Contains(variable)) && !Accumulation.IsSum(statement, variable)))
                    return null;
            }
            else if (!assign.Value.Reads.Any(rates.ContainsKey) || !Liveness.Feeds(assign).Any(rates.ContainsKey))
            {
                rates.Remove(assign.Target);
            }
            else if (Rate(assign.Value, rates) is { } rate)
            {
                rates[assign.Target] = rate;
            }
            else
            {
                return null;
            }
        }

        var seed = rates.Where(pair => sweep.Seeds.ContainsKey(pair.Key)).Aggregate((Expr)0, (total, pair) => total + (sweep.Seeds[pair.Key] * pair.Value));
        var horizon = new Horizon();
        foreach (var statement in seed is Constant ? [] : following.Append(loop))
            horizon.Pass(statement);
        return horizon.Has(seed) ? seed : null;
    }

    private static Expr? Rate(Expr value, Dictionary<Variable, Expr> rates) => value switch
    {
        _ when !Liveness.Feeds(value).Any(rates.ContainsKey) => 0,
        Read read => rates[read.Variable],
        Negation negation when Rate(negation.Operand, rates) is { } rate => -rate,
        Arithmetic { Operator: '+' or '-' } sum when (Rate(sum.Left, rates), Rate(sum.Right, rates)) is ({ } left, { } right) => sum.Operator == '+' ? left + right : left - right,
        Arithmetic { Operator: '*', Left.IsActive: false } product when Rate(product.Right, rates) is { } rate => product.Left * rate,
        Arithmetic { Operator: '*' or '/', Right.IsActive: false } product when Rate(product.Left, rates) is { } rate => product.Operator == '*' ? rate * product.Right : rate / product.Right,
        _ => null,
    };
}
