using System.Globalization;
using System.Net;

namespace Blw.Samples.Cluster;

/// <summary>The command line.</summary>
internal sealed record Flags(string Mode, IPEndPoint Own, IPEndPoint? Join, int Scenarios, string? Checkpoint = null)
{
    public const string Usage = """
        Usage: dotnet run -c Release --project samples/Blw.Samples.Cluster -- [FLAGS]

          --serve              only host shards, until Ctrl+C
          --measure            time a round of empty shards, in place of solving
          --port PORT          this silo's port (11111)
          --join IP:PORT       join the cluster whose first silo is there
          --address IP         this silo's address (127.0.0.1); read docs/cluster.md before using another
          --scenarios COUNT    the number of scenarios (200000)
          --checkpoint FILE    save the search there as it goes, and go on from the file if it exists
        """;

    /// <exception cref="FormatException">A flag or its value is not understood.</exception>
    public static Flags Parse(string[] args)
    {
        var flags = new Flags("solve", new(IPAddress.Loopback, 11111), null, 200_000);
        for (var words = new Queue<string>(args); words.TryDequeue(out var flag);)
        {
            var value = flag is "--serve" or "--measure" || words.Count == 0 ? "" : words.Dequeue();
            var isNumber = int.TryParse(value, CultureInfo.InvariantCulture, out var number) && number > 0;
            flags = flag switch
            {
                "--serve" or "--measure" => flags with { Mode = flag[2..] },
                "--port" when isNumber && number <= IPEndPoint.MaxPort => flags with { Own = new(flags.Own.Address, number) },
                "--address" when IPAddress.TryParse(value, out var address) => flags with { Own = new(address, flags.Own.Port) },
                "--join" when IPEndPoint.TryParse(value, out var first) && first.Port > 0 => flags with { Join = first },
                "--scenarios" when isNumber => flags with { Scenarios = number },
                "--checkpoint" when value.Length > 0 && !value.StartsWith("--", StringComparison.Ordinal) => flags with { Checkpoint = value },
                _ => throw new FormatException($"Cannot use '{$"{flag} {value}".Trim()}'."),
            };
        }

        if (flags is { Checkpoint: not null, Mode: not "solve" })
            throw new FormatException($"--{flags.Mode} solves nothing, so it has no --checkpoint.");
        return flags.Own.Equals(flags.Join) ? throw new FormatException("A joining silo needs a --port of its own.") : flags;
    }
}
