namespace Blw.CompilerServices;

/// <summary>Checks that the entries of a checkpoint fit together, which a checksum cannot show of a file that another program wrote.</summary>
internal static class CheckpointContent
{
    /// <exception cref="InvalidDataException">They do not.</exception>
    public static void Check(Dictionary<string, double[]> entries, CheckpointHeader header)
    {
        if (entries.Count == 0)
            return;
        var (cuts, constraints) = (Length("cuts.terms"), Length("cuts.constraints"));
        foreach (var point in (ReadOnlySpan<string>)["start.point", "center.point", "best.point"])
            Require(point, header.Dimension);
        foreach (var value in (ReadOnlySpan<string>)["center.merit", "center.oracle", "center.whole", "noise.relative", "noise.absolute", "search.phase"])
            Require(value, 1, isFinite: false);
        if (header.Method != 2)
            Require("aggregate.slope", header.Dimension);
        Require("cuts.slopes", cuts * header.Dimension);
        Require("cuts.primals", cuts * header.PrimalLength, isFinite: false);
        Require("cuts.headers", cuts * CutHeader.Numbers, isFinite: false);
        Require("cuts.points", constraints * header.Dimension);
        RequireCounts("cuts.terms", cuts);
        RequireCounts("cuts.ages", cuts);
        RequireCounts("cuts.constraints", constraints);

        long Length(string name) => entries.GetValueOrDefault(name)?.Length ?? 0;

        void Require(string name, long length, bool isFinite = true)
        {
            if (Length(name) != length || (isFinite && length > 0 && !Array.TrueForAll(entries[name], double.IsFinite)))
                throw CheckpointFile.Damaged($"its entry {name} is missing, has the wrong length or is not finite");
        }

        void RequireCounts(string name, long length)
        {
            Require(name, length);
            if (length > 0 && !Array.TrueForAll(entries[name], count => count is >= 0 and <= int.MaxValue))
                throw CheckpointFile.Damaged($"its entry {name} is out of range");
        }
    }
}
