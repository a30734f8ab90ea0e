using System.Text.Json;
using Blw.Problems.Constrained;
using Blw.Problems.Data;

namespace Blw.Problems.Decomposition;

/// <summary>The outside two-stage programs. Their values take a linear solver, so whoever has one checks those.</summary>
public static class TwoStageCatalog
{
    /// <summary>Reads the programs of the subfolder constrained, and checks that their recorded points are feasible.</summary>
    public static List<TwoStageProgram> Load(DataFolder data)
    {
        var folder = data.Subfolder("constrained");
        var peers = folder.PeerCalls().Where(column => column.Key != "fewest").ToList();
        List<TwoStageProgram> programs = [];
        foreach (var entry in folder.Json("optima.json").EnumerateArray().Where(entry => entry.Read<string>("kind") == "two_stage"))
        {
            var name = entry.Read<string>("name");
            var rounds = peers.Where(peer => peer.Value.ContainsKey(name)).ToDictionary(peer => peer.Key, peer => peer.Value[name]);
            var program = Read(name, folder.Json(entry.Read<string>("file"))) with
            {
                Reference = new(entry.Read<double>("optimum"), entry.Read<double[]>("minimizer"), entry.Read<double>("value_at_check_point"), rounds),
            };
            var firstStage = program.ToProblem((_, _) => double.NaN);
            Recorded.Check($"The violation of {name} at its start", firstStage.ViolationAt(program.Start), 0);
            Recorded.Check($"The violation of {name} at its minimizer", firstStage.ViolationAt(firstStage.Minimizer), 0);
            Recorded.Check($"The total probability of {name}", program.Scenarios.Sum(scenario => scenario.Probability), 1);
            programs.Add(program);
        }

        return programs;
    }

    private static TwoStageProgram Read(string name, JsonElement json)
    {
        var (first, second) = (json.GetProperty("first_stage"), json.GetProperty("second_stage"));
        var (senses, sides) = (second.Read<string>("sense"), second.Read<double[]>("rhs"));
        var recourse = SparseRow.ReadMatrix(second.GetProperty("W")).Select((row, i) => row with
        {
            Lower = senses[i] == 'L' ? double.NegativeInfinity : sides[i],
            Upper = senses[i] == 'G' ? double.PositiveInfinity : sides[i],
        });
        return new(
            name,
            ReadStage(first, "c", SparseRow.ReadConstraints(first)),
            ReadStage(second, "q", [.. recourse]),
            SparseRow.ReadMatrix(second.GetProperty("T")),
            json.Read<int[]>("random_rows"),
            [.. json.GetProperty("scenarios").EnumerateArray().Select(scenario => new Scenario(scenario.Read<double>("probability"), scenario.Read<double[]>("rhs")))],
            json.Read<double[]>("start"));
    }

    private static Stage ReadStage(JsonElement json, string costs, SparseRow[] rows) =>
        new(json.Read<double[]>(costs), json.Bounds("lower", double.NegativeInfinity), json.Bounds("upper", double.PositiveInfinity), rows);
}
