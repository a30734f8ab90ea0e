using System.Diagnostics;
using Blw.Benchmarks.Suite;

namespace Blw.Benchmarks.Ablation;

/// <summary>Builds a copy of the clone with each refinement taken out in turn, and has that copy count its calls.</summary>
internal static class AblationRunner
{
    /// <summary>The command that a copy is run with.</summary>
    public const string RowCommand = "ablation-row";

    public static bool Run(string data)
    {
        var collection = new Collection(data);
        Removal.CheckAll();
        var copy = Directory.CreateTempSubdirectory("blw-ablation").FullName;
        try
        {
            CopySources(".", copy, isWanted: name => name is "src" or "benchmarks");
            Table.Begin("Solver", "As given", "With units spread over 1e6", "Calls on the bowl");
            foreach (var group in Removal.All.GroupBy(removal => removal.HasOneCut))
            {
                var variant = group.Key ? Variant.AdaptiveOneCut : Variant.Default;
                PrintRow(group.Key ? "**`Memory = 1`**" : "**The default**", variant, collection);
                if (!group.All(removal => RunWithout(removal, copy, variant, Path.GetFullPath(data))))
                    return false;
            }

            return true;
        }
        finally
        {
            Directory.Delete(copy, recursive: true);
        }
    }

    public static bool PrintRow(string name, Variant variant, Collection collection)
    {
        string Figures(IEnumerable<Problem> problems)
        {
            var attempts = problems.Select(problem => variant.Run(problem, Collection.Limited, stopsWhenReached: true)).ToList();
            var misses = attempts.Count(attempt => attempt.CallsToReach is null);
            return $"{collection.CallRatio(attempts):0.00}{(misses > 0 ? $", and {misses} missed" : "")}";
        }

        // No outside problem is smooth and ill-conditioned on a set, where there is no secant metric.
        var bowl = new Problem("bowl", Synthetic.Diagonal(Synthetic.Spectrum(200, 1e6)), Vectors.Filled(200, 1), 0) { Domain = Domain.Orthant };
        var calls = variant.Run(bowl.Shifted(1), Collection.Limited, stopsWhenReached: true).CallsToReach;

        // One cut learns no units, and misses most of the scaled problems whatever is taken out.
        Table.Row(name, Figures(collection.Smaller), variant == Variant.Default ? Figures(collection.BadlyScaled) : "", (object?)calls ?? "Missed");
        return true;
    }

    private static bool RunWithout(Removal removal, string copy, Variant variant, string data)
    {
        var (file, project) = (removal.PathUnder(copy), Path.Combine(copy, "benchmarks", "Blw.Benchmarks"));
        var original = File.ReadAllText(file);
        File.WriteAllText(file, removal.Edit(copy));

        // An edit may leave code unused, and a compiler server would keep the last generator loaded.
        string[] settings = ["-p:RunAnalyzers=false", "-p:WarningLevel=0", "-p:NoWarn=NU1603", "-p:UseSharedCompilation=false"];
        using var process = Process.Start("dotnet", ["run", "-c", "Release", "--project", project, .. settings, "--", RowCommand, removal.Name, variant.Name, data]);
        process.WaitForExit();
        File.WriteAllText(file, original);
        return process.ExitCode == 0;
    }

    private static void CopySources(string from, string to, Func<string, bool> isWanted)
    {
        Directory.CreateDirectory(to);
        foreach (var file in Directory.GetFiles(from))
            File.Copy(file, Path.Combine(to, Path.GetFileName(file)));
        foreach (var folder in new DirectoryInfo(from).GetDirectories().Where(folder => isWanted(folder.Name)))
            CopySources(folder.FullName, Path.Combine(to, folder.Name), name => name is not ("bin" or "obj"));
    }
}
