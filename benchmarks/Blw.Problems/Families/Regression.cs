using System.Numerics.Tensors;

namespace Blw.Problems.Families;

/// <summary>Losses of a linear model. The design is held column by column, so that the oracles vectorize.</summary>
public sealed record Regression(double[][] Columns, double[] Response)
{
    /// <summary>Takes the last column as the response, and puts an intercept first.</summary>
    public static Regression WithIntercept(double[][] rows) => new(
        Vectors.Of(rows[0].Length, j => Vectors.Of(rows.Length, i => j == 0 ? 1 : rows[i][j - 1])),
        [.. rows.Select(row => row[^1])]);

    public OracleFunction Quantile(double tau) => Loss(residuals =>
    {
        double sum = 0;
        foreach (ref var residual in residuals)
        {
            var weight = tau - 0.5 + Math.CopySign(0.5, residual);
            sum += weight * residual;
            residual = weight / residuals.Length;
        }

        return sum / residuals.Length;
    });

    public OracleFunction Chebyshev() => Loss(residuals =>
    {
        var worst = Vectors.IndexOfLargestMagnitude(residuals);
        var residual = residuals[worst];
        residuals.Clear();
        residuals[worst] = residual < 0 ? -1 : 1;
        return Math.Abs(residual);
    });

    public OracleFunction LeastSquares() => Loss(residuals =>
    {
        var squares = Vectors.Dot(residuals, residuals);
        TensorPrimitives.Divide(residuals, residuals.Length, residuals);
        return squares / (2 * residuals.Length);
    });

    public LinearProgram QuantileProgram(double tau)
    {
        var program = new LinearProgram();
        foreach (var _ in Columns)
            program.AddVariable(0, double.NegativeInfinity);
        for (var i = 0; i < Response.Length; i++)
        {
            var (above, below) = (program.AddVariable(tau / Response.Length), program.AddVariable((1 - tau) / Response.Length));
            program.AddRow(Response[i], Response[i], [.. Columns.Select((column, j) => (j, column[i])), (above, 1), (below, -1)]);
        }

        return program;
    }

    /// <param name="loss">Returns the loss, and replaces each residual by the loss's slope in it.</param>
    private OracleFunction Loss(Func<Span<double>, double> loss)
    {
        var residuals = new double[Response.Length];
        return (x, g) =>
        {
            Response.CopyTo(residuals, 0);
            for (var j = 0; j < x.Length; j++)
                Vectors.AddScaled(residuals, -x[j], Columns[j]);
            var value = loss(residuals);
            for (var j = 0; j < x.Length; j++)
                g[j] = -Vectors.Dot(Columns[j], residuals);
            return value;
        };
    }
}
