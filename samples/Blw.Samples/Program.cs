using Blw;
using Blw.Samples;

const string Usage = """
    Usage: dotnet run -c Release --project samples/Blw.Samples -- [SAMPLE [FILE]]

      (nothing)        the game, then the quantile regression
      game             a 50 by 50 matrix game, with one cut
      quantile [CSV]   quantile regression of the last column on the others; Engel's households by default
      cvar [CSV]       the efficient frontier in CVaR for a table of returns, one asset a column
      lasso [CSV]      the lasso path of the last column on the others; the diabetes data by default
      svm [CSV]        a support vector machine; the last column is the label, with two values
      eigenvalue       the smallest largest eigenvalue, with Math.NET
      simplices        a custom set: a product of simplices
      cover [FILE]     a bound and a fractional cover for a set-covering problem in OR-Library format
      assignment       branch and bound for generalized assignment, on a Lagrangian dual with warm starts

    Without a file, cvar, svm and cover make a seeded instance.
    """;

var file = args.ElementAtOrDefault(1);
try
{
    SolveResult[] results = args switch
    {
        [] => [MatrixGame.Run(), .. QuantileRegression.Run(null)],
        ["game"] => [MatrixGame.Run()],
        ["quantile"] or ["quantile", _] => QuantileRegression.Run(file),
        ["cvar"] or ["cvar", _] => Portfolio.Run(file),
        ["lasso"] or ["lasso", _] => Lasso.Run(file),
        ["svm"] or ["svm", _] => [SupportVectorMachine.Run(file)],
        ["eigenvalue"] => [LargestEigenvalue.Run()],
        ["simplices"] => [LoadBalance.Run()],
        ["cover"] or ["cover", _] => [SetCovering.Run(file)],
        ["assignment"] => [BranchAndBound.Run()],
        _ => [],
    };
    if (results.Length > 0)
        return results.All(result => result.Status is SolveStatus.Optimal or SolveStatus.Converged) ? 0 : 1;

    var isHelp = args is ["--help" or "-h"];
    (isHelp ? Console.Out : Console.Error).WriteLine(Usage);
    return isHelp ? 0 : 2;
}
catch (Exception exception) when (exception is InvalidDataException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(file is null ? exception.Message : $"{file}: {exception.Message}");
    return 2;
}
