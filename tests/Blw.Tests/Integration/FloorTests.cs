using System.Text.RegularExpressions;

namespace Blw.Tests.Integration;

/// <summary>Holds the runtime's folders to the floors in docs/architecture.md, which lists them from the top down.</summary>
public partial class FloorTests
{
    [Fact]
    public void Each_folder_uses_only_those_below_it()
    {
        var floors = FloorRow().Matches(File.ReadAllText(Path.Combine(Root(), "docs", "architecture.md"))).Select(row => row.Groups[1].Value).ToList();
        var folders = new DirectoryInfo(Path.Combine(Root(), "src", "Blw.Runtime")).GetDirectories().Where(folder => folder.Name is not ("bin" or "obj")).ToList();
        Assert.Equal(folders.Select(folder => folder.Name).Order(), floors.Order());

        var files = folders.SelectMany(folder => folder.GetFiles("*.cs", SearchOption.AllDirectories)
            .Select(file => (Floor: floors.IndexOf(folder.Name), file.Name, Code: NotCode().Replace(File.ReadAllText(file.FullName), "")))).ToList();
        var homes = files.SelectMany(file => Declaration().Matches(file.Code).Select(type => (Type: type.Groups[1].Value, file.Floor))).ToList();
        Assert.Contains((nameof(SolveOptions), floors.IndexOf("Api")), homes);
        Assert.Empty(
            from file in files
            from home in homes
            where home.Floor < file.Floor && Regex.IsMatch(file.Code, $@"(?<![\w.]){home.Type}\b") && !IsMemberOf(file.Code, home.Type)
            select $"{floors[file.Floor]}/{file.Name} uses {floors[home.Floor]}/{home.Type}");
    }

    /// <summary>A property or an enum's member may share its name with a type.</summary>
    private static bool IsMemberOf(string code, string name) =>
        Regex.IsMatch(code, $@"\b(?!{name}\b)(?:double|int|long|bool|Block)\??\s+{name}\b|^\s+{name}(?: = \d+)?,$", RegexOptions.Multiline);

    private static string Root()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Blw.Codegen.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run inside a clone.");
        return folder.FullName;
    }

    [GeneratedRegex(@"^\| \d+ \| `(\w+)` \|", RegexOptions.Multiline)]
    private static partial Regex FloorRow();

    [GeneratedRegex(@"//.*|""[^""{\n]*""")]
    private static partial Regex NotCode();

    [GeneratedRegex(@"^(?:public|internal) (?:\w+ )*?(?:record struct|struct|class|enum|interface|record|delegate \S+) (\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
