using System.Text;
using Blw.Samples;
using Blw.Samples.Support;

namespace Blw.Tests.Integration;

public sealed class SampleTests : IDisposable
{
    private readonly string path = Path.GetTempFileName();

    public void Dispose() => File.Delete(path);

    [Fact]
    public void Engels_households_give_the_losses_of_the_linear_program()
    {
        var fits = QuantileRegression.Run(null);
        Assert.Equal(37.36155882, fits[0].Value, 1e-8);
        Assert.Equal(14.43397324, fits[1].Value, 1e-8);
    }

    /// <summary>The second asset returns -0.02 or 0.06 beside cash, so a mean of t takes the weight 50 t, and the CVaR is t.</summary>
    [Fact]
    public void The_frontier_ends_at_the_sector_limit()
    {
        var frontier = new Portfolio([[0, -0.02], [0, 0.06]], sectors: [[1]], worstShare: 0.5) { SectorLimit = 0.51 }.Frontier();
        Assert.All(frontier, point => Assert.Equal(point.Return, point.Result.Value, 1e-8));
        Assert.Equal(0.01, frontier[^1].Return, 1e-8);
        Assert.Equal(1, frontier[^1].Result.Multipliers["Earns"][0], 1e-6);
        Assert.All(Portfolio.Run(null), result => Assert.Equal(SolveStatus.Optimal, result.Status));
    }

    /// <summary>At the optimum a feature's mean product with the residuals is lambda times its sign, or within lambda where it is 0.</summary>
    [Fact]
    public void The_lasso_path_meets_the_conditions_of_optimality()
    {
        var table = NumberTable.Read(Path.Combine(AppContext.BaseDirectory, "data", "diabetes.csv"));
        var (features, response) = (table.StandardizedFeatures(), table.Rows.Select(row => row[^1]).ToArray());
        foreach (var (lambda, fit) in new Lasso(features, response).FitPath())
        {
            var residuals = features.Zip(response, (row, y) => y - fit.Point[0] - row.Zip(fit.Point[1..], (a, b) => a * b).Sum()).ToArray();
            for (var j = 0; j < features[0].Length; j++)
            {
                var pull = features.Zip(residuals, (row, residual) => row[j] * residual).Average();
                Assert.Equal(fit.Point[j + 1] == 0 ? Math.Clamp(pull, -lambda, lambda) : Math.CopySign(lambda, fit.Point[j + 1]), pull, 2e-3);
            }
        }

        Assert.All(Lasso.Run(null), fit => Assert.True(fit.Status is SolveStatus.Optimal or SolveStatus.Converged, fit.Message));
    }

    [Fact]
    public void Warm_starts_give_the_same_path_and_frontier_in_fewer_calls()
    {
        var table = NumberTable.Read(Path.Combine(AppContext.BaseDirectory, "data", "diabetes.csv"));
        var lasso = new Lasso(table.StandardizedFeatures(), [.. table.Rows.Select(row => row[^1])]);
        var portfolio = new Portfolio(Seeded.Returns().Rows, sectors: [], worstShare: 0.05) { Cap = 0.25 };
        (List<(double, SolveResult Result)>, List<(double, SolveResult Result)>)[] series = [(lasso.FitPath(WarmStart.None), lasso.FitPath()), (portfolio.Frontier(WarmStart.None), portfolio.Frontier())];
        foreach (var (cold, warm) in series)
        {
            Assert.Equal(cold.Count, warm.Count);
            Assert.All(cold.Zip(warm), pair => Assert.Equal(pair.First.Result.Value, pair.Second.Result.Value, 1e-5 * pair.First.Result.Value));
            Assert.True(warm.Sum(step => step.Result.OracleCalls) < cold.Sum(step => step.Result.OracleCalls));
        }
    }

    [Fact]
    public void The_game_and_the_eigenvalue_are_solved()
    {
        Assert.Equal(SolveStatus.Optimal, Samples.MatrixGame.Run().Status);
        Expect.Solved(LargestEigenvalue.Run(), 11 * Math.Cos(Math.PI / 11) / (1 + Math.Cos(Math.PI / 11)));
    }

    [Fact]
    public void Small_instances_have_their_plain_answers()
    {
        // Two assets that mirror each other hedge to their mean return.
        Expect.Solved(new Portfolio([[0.03, -0.01], [-0.01, 0.03]], sectors: [], worstShare: 0.5).Solve([1, 0]), -0.01);

        // Points at -2 and 2 are separated by the weight 1/2, at the cost of the ridge alone.
        Expect.Solved(new SupportVectorMachine([[-2], [2]], [-1, 1], ridge: 0.01).Solve([0, 0]), 0.01 / 8);

        // One job on machines of 2 and 6 hours is split 3 to 1.
        Expect.Solved(new LoadBalance([[2, 6]]).Solve([0, 0]), 1.5);

        // The three edges of a triangle cover its corners with one half each.
        File.WriteAllText(path, "3 3\n1 1 1\n2 1 2\n2 2 3\n2 1 3\n");
        Assert.All(SetCovering.Run(path).Primal, fraction => Assert.Equal(0.5, fraction, 1e-6));
    }

    [Theory]
    [InlineData("a,b\n1.5,1200\n-0.25,3\n", "utf-8")]
    [InlineData("a\tb\r\n1.5\t1200\r\n-0.25\t3\r\n", "utf-16")]
    [InlineData("sep=;\r\nä;b;;\r\n1,5;1.200;;\r\n;;;\r\n-0,25;3;;\r\n", "iso-8859-1")]
    [InlineData("Report\n\nDate,a,b,Note\n45000,\" 1.5\",\"1,200\",ok\n45001,-25%,3E0,\n", "utf-8")]
    [InlineData("1.5,1200\r-0.25,3", "us-ascii")]
    [InlineData("a,b\n1.5,1200\n(0.25),3\n", "utf-8")]
    [InlineData("a,b\n1.5,1200\n0.25-,3\n", "utf-8")]
    [InlineData("a;b\n1,5;1.200\n( 25,0 )%;3\n", "utf-8")]
    [InlineData("a,b\n150%,1200\n(25%),3\n", "utf-8")]
    [InlineData("a,b\n(1),(2)\n1.5,1200\n25%-,3\n", "utf-8")]
    [InlineData("(1),(2)\n1.5,1200\n-0.25,3\n", "utf-8")]
    [InlineData("Price,Close,Volume\nTicker,ABC,ABC\nDate,,\n45000,1.5,1200\n45001,-0.25,3\n", "utf-8")]
    public void A_table_reads_the_same_however_it_was_saved(string text, string encoding)
    {
        File.WriteAllText(path, text, Encoding.GetEncoding(encoding));
        Assert.Equal([[1.5, 1200], [-0.25, 3]], NumberTable.Read(path).Rows);
    }

    [Fact]
    public void A_header_of_two_rows_is_joined_and_a_column_of_losses_is_kept()
    {
        File.WriteAllText(path, ",Gain,Loss,\nDay,EUR,EUR,USD\nMon,1,(0.02),\"(1,200.5)\"\nTue,2,(3),4-\n");
        var table = NumberTable.Read(path);
        Assert.Equal(["Gain EUR", "Loss EUR", "USD"], table.Names);
        Assert.Equal([[1, -0.02, -1200.5], [2, -3, -4]], table.Rows);
    }

    [Theory]
    [InlineData("a,b\n1,2\n3,(-4)\n", "Line 3, b: '(-4)' is not a number")]
    [InlineData("a,b\n1,2\n3,-4-\n", "Line 3, b: '-4-' is not a number")]
    [InlineData("a;b\n(1,234);2\n", "Line 2, a: the mark in '(1,234)' may be decimal")]
    [InlineData("a,b\nn/a,n/a\n1,2\n", "Line 2 holds no number")]
    [InlineData("a,b\n-,-\n1,2\n", "Line 2 holds no number")]
    [InlineData("```csv\na,b\n1,2\n3,4\n```\n", "Line 5 holds no number")]
    [InlineData("day,a,b\n2024-01-01,,\n2024-01-02,1,2\n2024-01-03,1,2\n", "Line 2 holds no number")]
    [InlineData("Sales,Sales\n2023,2024\n1,2\n", "Line 2 may be a header of years")]
    [InlineData("a,b\n1,2\n3,n/a\n", "Line 3, b: 'n/a' is not a number")]
    [InlineData("a,b\n1,2\n\n3\n4,5\n", "Line 4, b: the cell is empty")]
    [InlineData("a,b\n1,2\n3,4,5\n", "Line 3 has more cells")]
    [InlineData("a;b\n1,234;2\n", "Line 2, a: the mark in '1,234' may be decimal")]
    [InlineData("day,a,b\nx,1,2\nTotal,1,2\n", "Line 3 sums up")]
    [InlineData("", "No table")]
    public void A_bad_table_is_named_by_line_and_cause(string text, string words)
    {
        File.WriteAllText(path, text);
        Assert.Contains(words, Assert.Throws<InvalidDataException>(() => NumberTable.Read(path)).Message);
    }

    [Theory]
    [InlineData("2 2\n1 1\n1 1\n2 1", "ends after line 4, where a column that covers row 2 should follow")]
    [InlineData("2 2\n1 x", "Line 2: the cost of column 2 must be a whole number")]
    [InlineData("1 2\n1 1\n1 3", "Line 3: a column that covers row 1 must be a whole number from 1 to 2")]
    [InlineData("1 1\n1\n1 1\n7", "Line 4: '7' follows the last")]
    [InlineData("1 2000000000\n1", "ends after line 2")]
    public void A_bad_covering_file_is_named_by_place(string text, string words)
    {
        File.WriteAllText(path, text);
        Assert.Contains(words, Assert.Throws<InvalidDataException>(() => CoverInstance.Read(path)).Message);
    }
}
