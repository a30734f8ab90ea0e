namespace Blw.Problems;

/// <summary>Minimize cost.x over bounds on the variables and on sparse rows.</summary>
public sealed class LinearProgram
{
    public List<(double Cost, double Lower, double Upper)> Variables { get; } = [];

    public List<(double Lower, double Upper, (int Variable, double Weight)[] Terms)> Rows { get; } = [];

    public int AddVariable(double cost, double lower = 0, double upper = double.PositiveInfinity)
    {
        Variables.Add((cost, lower, upper));
        return Variables.Count - 1;
    }

    public void AddRow(double lower, double upper, IEnumerable<(int, double)> terms) =>
        Rows.Add((lower, upper, [.. terms]));
}
