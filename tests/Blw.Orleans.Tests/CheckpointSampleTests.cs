using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Blw.Samples.Cluster;

namespace Blw.Orleans.Tests;

/// <summary>Runs the cluster sample as a process of its own, on loopback.</summary>
public sealed class CheckpointSampleTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();
    private readonly CancellationTokenSource patience = new(TimeSpan.FromMinutes(3));

    private string Checkpoint => Path.Combine(folder.FullName, "plan.blw");

    public void Dispose()
    {
        patience.Dispose();
        folder.Delete(recursive: true);
    }

    [Fact]
    public async Task A_killed_solve_goes_on_from_its_checkpoint()
    {
        var whole = Saves(await RunAsync(Checkpoint + ".whole"));
        var killed = Saves(await RunAsync(Checkpoint, killAt: "Saved after 6 calls"));
        var output = await RunAsync(Checkpoint);
        var resumed = Saves(output);

        Assert.Contains("Going on from the checkpoint", output);
        Assert.Contains("Converged", output);
        Assert.True(resumed[0].Value <= killed[^1].Value, output);
        Assert.InRange(resumed[^1].Calls, 1, whole[^1].Calls - 1);
        Assert.Equal(whole[^1].Value, resumed[^1].Value, 2e-6 * whole[^1].Value);
    }

    [Fact]
    public async Task A_file_that_is_no_checkpoint_is_named_and_left_alone()
    {
        await File.WriteAllTextAsync(Checkpoint, "Somebody's notes");
        Assert.Contains($"Cannot read {Checkpoint}: ", await RunAsync(Checkpoint, exitCode: 2));
        Assert.Equal("Somebody's notes", await File.ReadAllTextAsync(Checkpoint));
    }

    [Fact]
    public void The_old_content_stands_until_the_new_is_whole()
    {
        var file = new SafeFile(Checkpoint);
        file.Replace(stream => stream.Write("old"u8));
        Assert.Throws<InvalidDataException>(() => file.Replace(stream =>
        {
            stream.Write("half of the new"u8);
            stream.Flush();
            Assert.Equal("old", File.ReadAllText(Checkpoint));
            throw new IOException("The disk is full.");
        }));
        Assert.Equal("old", File.ReadAllText(Checkpoint));

        file.Replace(stream => stream.Write("new"u8));
        Assert.Equal("new", File.ReadAllText(Checkpoint));
    }

    [Theory]
    [InlineData("--checkpoint", "Cannot use '--checkpoint'")]
    [InlineData("--checkpoint --serve", "Cannot use '--checkpoint --serve'")]
    [InlineData("--serve --checkpoint plan.blw", "--serve solves nothing")]
    public void A_misused_flag_is_named(string line, string words) => Assert.Contains(words, Assert.Throws<FormatException>(() => Flags.Parse(line.Split(' '))).Message);

    private static List<(int Calls, double Value)> Saves(string output) =>
    [
        .. Regex.Matches(output, @"Saved after (\d+) calls, at the value (\S+)\.")
            .Select(save => (int.Parse(save.Groups[1].Value, CultureInfo.InvariantCulture), double.Parse(save.Groups[2].Value, CultureInfo.InvariantCulture))),
    ];

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>Returns what the sample printed until it ended, or until the line at which it was killed.</summary>
    private async Task<string> RunAsync(string checkpoint, string killAt = null, int exitCode = 0)
    {
        string[] arguments = [typeof(Flags).Assembly.Location, "--port", $"{FreePort()}", "--checkpoint", checkpoint];
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        using var process = Process.Start(new ProcessStartInfo(host, arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        try
        {
            var (output, errors) = ("", process.StandardError.ReadToEndAsync(patience.Token));
            while (await process.StandardOutput.ReadLineAsync(patience.Token) is { } line)
            {
                output += line + "\n";
                if (killAt is not null && line.StartsWith(killAt, StringComparison.Ordinal))
                    return output;
            }

            await process.WaitForExitAsync(patience.Token);
            output += await errors;
            Assert.True(killAt is null && process.ExitCode == exitCode, $"The sample ended with {process.ExitCode}:\n{output}");
            return output;
        }
        finally
        {
            process.Kill();
            await process.WaitForExitAsync(CancellationToken.None);
        }
    }
}
