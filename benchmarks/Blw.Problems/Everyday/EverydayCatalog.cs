using System.Globalization;
using Blw.Problems.Data;
using Blw.Problems.Families;

namespace Blw.Problems.Everyday;

/// <summary>The outside problems of the kinds that people give to L-BFGS-B.</summary>
public static class EverydayCatalog
{
    /// <summary>Builds the problems of everyday/optima.csv, or the one that is named, and checks each at its check point.</summary>
    public static List<EverydayProblem> Load(DataFolder data, string? name = null)
    {
        List<EverydayProblem> problems = [];
        foreach (var cells in data.Cells("everyday/optima.csv").Where(cells => name is null || cells[0] == name))
        {
            double Number(int column) => double.Parse(cells[column], CultureInfo.InvariantCulture);
            int? Count(int column) => cells[column].Length > 0 ? (int)Number(column) : null;
            var blank = new EverydayProblem(cells[0], (_, _) => double.NaN, new double[(int)Number(1)], Number(2)) { LbfgsbCalls = Count(4), Nonzeros = Count(5) };
            var problem = Complete(blank, data);
            Recorded.Check($"{problem.Name} at its check point", problem.ValueAt(Vectors.Of(problem.Dimension, i => Math.Cos(i) / 1000)), Number(3), tolerance: 1e-10);
            problems.Add(problem);
        }

        return problems.Count > 0 ? problems : throw new ArgumentException($"everyday/optima.csv has no problem {name}.");
    }

    private static EverydayProblem Complete(EverydayProblem blank, DataFolder data)
    {
        var (n, side) = (blank.Dimension, (int)Math.Sqrt(blank.Dimension));
        double[][] Cancer() => data.Table("tables/breast_cancer.csv");
        return blank.Name switch
        {
            "logistic_raw" => blank with { Oracle = WithIntercept(Cancer(), LinearModels.Logistic).WithRidge(0.5) },
            "logistic_standardized" => blank with { Oracle = WithIntercept(Learning.Standardize(Cancer()), LinearModels.Logistic).WithRidge(0.5) },
            "poisson" => blank with { Oracle = WithIntercept(data.Table("tables/randhie.csv"), LinearModels.Poisson) },
            "softmax" => blank with { Oracle = Digits(data.Table("tables/digits.csv")).WithRidge(0.05) },
            "text" => blank with { Oracle = Text(n).WithRidge(0.05) },
            "membrane_100" => blank with { Oracle = Fields.Membrane(side) },
            "torsion_100" or "torsion_300" => blank with
            {
                Oracle = Fields.Membrane(side),
                Lower = [.. Fields.DistancesToEdge(side).Select(distance => -distance)],
                Upper = Fields.DistancesToEdge(side),
            },
            "trend" => blank with { Oracle = Fields.Trend([.. Lehmer.Uniform(3, n).Select((u, i) => (i / 1000 % 2) + u - 0.5)], 800) },
            "deconvolution" => blank with { Oracle = Deconvolution(n), Lower = new double[n] },
            "transport" => blank with { Oracle = Transport(n) },
            "lasso_diabetes" => blank with { Oracle = Diabetes(data, LinearModels.HalfSquares), L1Weight = 1000 },
            "lasso_wide" => blank with { Oracle = Wide(n), L1Weight = 8 },
            "l1_logistic" => blank with { Oracle = WithIntercept(Learning.Standardize(Cancer()), LinearModels.Logistic), L1Weight = 2 },
            "l1_text" => blank with { Oracle = Text(n), L1Weight = 3 },
            "l1_median" => blank with { Oracle = Diabetes(data, LinearModels.Magnitudes), L1Weight = 20 },
            _ => throw new InvalidDataException($"optima.csv names the problem {blank.Name}, for which there is no oracle."),
        };
    }

    private static OracleFunction WithIntercept(double[][] table, Func<double[][], double[], OracleFunction> loss) =>
        loss([.. table.Select(row => (double[])[1, .. row[..^1]])], [.. table.Select(row => row[^1])]);

    private static OracleFunction Digits(double[][] table) =>
        LinearModels.Softmax([.. table.Select(row => (double[])[1, .. row[..^1].Select(pixel => pixel / 16)])], [.. table.Select(row => (int)row[^1])]);

    private static OracleFunction Text(int words)
    {
        int[][] rows = [.. Lehmer.Uniform(1, 20_000 * 30).Select(u => (int)(words * Math.Pow(u, 3))).Chunk(30)];
        var truth = Lehmer.Uniform(2, words);
        return LinearModels.SparseLogistic(rows, [.. rows.Select(row => row.Sum(word => (2 * truth[word]) - 1) > 0 ? 1.0 : -1)]);
    }

    private static OracleFunction Deconvolution(int n)
    {
        // The far tails are dropped, since subnormal products are slow and change no digit.
        var blur = Vectors.Of(n, i => Vectors.Of(n, j => Math.Abs(i - j) > 100 ? 0 : Math.Exp(-(i - j) * (i - j) / 72.0)));
        return LinearModels.HalfSquares(blur, [.. blur.Zip(Lehmer.Uniform(4, n), (row, u) => row[50] + (2 * row[120]) + row[130] + (3 * row[220]) + ((u - 0.5) / 25))]);
    }

    private static OracleFunction Transport(int n)
    {
        var (sources, sinks) = (Lehmer.Uniform(5, n), Lehmer.Uniform(6, n));
        return Fields.Transport(Vectors.Of(n, i => Vectors.Of(n, j => Math.Pow(sources[i] - (sinks[j] * sinks[j]), 2))), 0.01);
    }

    private static OracleFunction Diabetes(DataFolder data, Func<double[][], double[], OracleFunction> loss)
    {
        var table = data.Table("tables/diabetes.csv");
        var pairs = (from i in Enumerable.Range(0, 10) from j in Enumerable.Range(0, 10) where i < j select (i, j)).ToList();
        var wide = Learning.Standardize([.. table.Select(row => (double[])[.. row[..^1], .. pairs.Select(pair => row[pair.i] * row[pair.j]), row[^1]])]);
        var mean = table.Average(row => row[^1]);
        return loss([.. wide.Select(row => row[..^1])], [.. wide.Select(row => row[^1] - mean)]);
    }

    private static OracleFunction Wide(int n)
    {
        double[][] rows = [.. Lehmer.Uniform(7, 300 * n).Select(u => (2 * u) - 1).Chunk(n)];
        var truth = Vectors.Of(n, j => j < 50 ? Math.Cos(j) : 0);
        return LinearModels.HalfSquares(rows, [.. rows.Zip(Lehmer.Uniform(8, rows.Length), (row, u) => Vectors.Dot(row, truth) + ((u - 0.5) / 5))]);
    }
}
