using System.Globalization;
using System.Text.Json;
using Blw.Problems.Families;

namespace Blw.Problems.Data;

/// <summary>The problems of the outside collection.</summary>
public static class Catalog
{
    /// <summary>The problems that need no file.</summary>
    public static List<Problem> Formulas() => [.. SmallClassics.All(), .. Scalable.All(100), .. Scalable.All(1000)];

    /// <summary>Builds every problem of optima.json, and checks each oracle against the values recorded there.</summary>
    public static List<Problem> Load(DataFolder folder)
    {
        var formulas = Formulas().ToDictionary(problem => problem.Name);
        var solutions = folder.Json("solutions.json");
        List<Problem> problems = [];
        foreach (var entry in folder.Json("optima.json").EnumerateArray())
        {
            var (name, file) = (Text(entry, "name"), Text(entry, "file"));
            var n = entry.GetProperty("dimension").GetInt32();
            var domain = Text(entry, "domain") switch { "orthant" => Domain.Orthant, "simplex" => Domain.Simplex, _ => Domain.Free };
            var blank = new Problem(name, (_, _) => double.NaN, Vectors.Filled(n, domain == Domain.Simplex ? 1.0 / n : 0), 0);
            var problem = (formulas.GetValueOrDefault(name) ?? Read(blank, folder, file)) with
            {
                Optimum = entry.GetProperty("value").GetDouble(),
                Domain = domain,
                Maximize = Text(entry, "sense") == "max",
            };
            Check(problem, CheckPoint(Text(entry, "check_point"), problem, folder, file), entry.GetProperty("value_at_check_point").GetDouble());
            Check(problem, Get<double[]>(solutions, name), problem.Optimum);
            problems.Add(problem);
        }

        return problems;
    }

    private static Problem Read(Problem problem, DataFolder folder, string file)
    {
        var name = problem.Name;
        bool Has(string part) => name.Contains(part, StringComparison.Ordinal);
        double Parameter() => double.Parse(name.Split('_')[^1], CultureInfo.InvariantCulture);

        if (Has("scp"))
        {
            var cover = SetCover.From(folder.Integers(file));
            return problem with { Oracle = cover.Dual, LinearForm = cover.Relaxation };
        }

        if (Has("quantile"))
        {
            var regression = Regression.WithIntercept(folder.Table(file));
            return problem with { Oracle = regression.Quantile(Parameter()), LinearForm = () => regression.QuantileProgram(Parameter()) };
        }

        if (name is "Shor" or "TR48")
        {
            var json = folder.Json(file);
            var matrix = Get<double[][]>(json, "a");
            return name == "Shor"
                ? problem with { Oracle = SmallClassics.Shor(matrix, Get<double[]>(json, "b")), Start = Get<double[]>(json, "start") }
                : problem with { Oracle = SmallClassics.Transportation(matrix, Get<double[]>(json, "d"), Get<double[]>(json, "s")) };
        }

        static OracleFunction Median(double[][] rows) => Learning.GeometricMedian([.. rows.Select(row => row[..^1])], 1.0 / rows.Length);
        return problem with
        {
            Oracle = Has("capacity_dual") ? Assignment.From(folder.Integers(file)).CapacityDual
                : Has("assignment_dual") ? Assignment.From(folder.Integers(file)).AssignmentDual(whole: Has("dual_01"))
                : Has("held_karp") ? HeldKarp.Bound(folder.Cities(file))
                : Has("chebyshev") ? Regression.WithIntercept(folder.Table(file)).Chebyshev()
                : Has("svm_raw") ? Learning.SupportVectorMachine(folder.Table(file), Parameter())
                : Has("svm_standardized") ? Learning.SupportVectorMachine(Learning.Standardize(folder.Table(file)), Parameter())
                : Has("stock") ? Learning.WorstDays(folder.Table(file, skipColumns: 1), Has("cvar95") ? 44 : 1)
                : Has("geometric_median") ? Median(folder.Table(file))
                : throw new InvalidDataException($"optima.json names the problem {name}, for which there is no oracle."),
        };
    }

    private static double[] CheckPoint(string description, Problem problem, DataFolder folder, string file)
    {
        if (description.StartsWith("v_j", StringComparison.Ordinal))
        {
            var costs = Assignment.From(folder.Integers(file)).Costs;
            return Vectors.Of(problem.Dimension, j => (double)costs.Max(agent => agent[j]));
        }

        return description switch
        {
            "all ones" => Vectors.Filled(problem.Dimension, 1),
            "every variable 0.01" => Vectors.Filled(problem.Dimension, 0.01),
            _ => problem.Start,
        };
    }

    private static void Check(Problem problem, double[] point, double expected)
    {
        var value = problem.ValueAt(point);
        if (!(Math.Abs(value - expected) <= 1e-9 * (1 + Math.Abs(expected))))
            throw new InvalidDataException($"The oracle of {problem.Name} gives {value} where {expected} is recorded.");
    }

    private static string Text(JsonElement entry, string name) => Get<string>(entry, name);

    private static T Get<T>(JsonElement json, string name) =>
        json.GetProperty(name).Deserialize<T>() ?? throw new InvalidDataException($"The entry {name} is null.");
}
