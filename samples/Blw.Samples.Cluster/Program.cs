using System.Net.NetworkInformation;
using Blw;
using Blw.Orleans;
using Blw.Samples.Cluster;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

const int Shards = 16;

try
{
    var flags = Flags.Parse(args);

    // Orleans would share a port with another silo without a word.
    if (IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Contains(flags.Own))
        throw new IOException($"{flags.Own} is in use.");
    using var host = new HostBuilder()
        .ConfigureLogging(logging => logging.AddSimpleConsole().SetMinimumLevel(LogLevel.Critical))
        .UseOrleans(silo => silo
            .UseDevelopmentClustering(flags.Join ?? flags.Own)
            .ConfigureEndpoints(flags.Own.Address, flags.Own.Port, gatewayPort: 0)
            .Services.AddSingleton<IShardLoader, ScenarioLoader>())
        .Build();

    // Orleans would go on trying to reach a first silo that is not there.
    await host.StartAsync().WaitAsync(TimeSpan.FromSeconds(30));
    var grains = host.Services.GetRequiredService<IGrainFactory>();
    Console.WriteLine($"The silo at {flags.Own} is one of {(await grains.GetGrain<IManagementGrain>(0).GetHosts(onlyActive: true)).Count}.");
    await (flags.Mode switch
    {
        "serve" => host.WaitForShutdownAsync(),
        "measure" => RoundCost.MeasureAsync(grains, host.Services.GetRequiredService<ILocalSiloDetails>().SiloAddress),
        _ => SolveAsync(grains, flags, host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping),
    });
    await host.StopAsync();
    return 0;
}
catch (FormatException exception)
{
    Console.Error.WriteLine($"{exception.Message}\n\n{Flags.Usage}");
    return 2;
}
catch (InvalidDataException exception)
{
    Console.Error.WriteLine(exception.Message);
    return 2;
}
catch (OracleException exception)
{
    Console.Error.WriteLine($"{exception.Message}\nThe best so far: {exception.Result}");
    return 1;
}
catch (Exception exception) when (exception is TimeoutException or OrleansException or IOException or System.Net.Sockets.SocketException or InvalidOperationException)
{
    Console.Error.WriteLine($"The silo could not start. Check that its --port is free, and that a silo runs at --join. {exception.Message}");
    return 1;
}

static async Task SolveAsync(IGrainFactory grains, Flags flags, CancellationToken cancellationToken)
{
    Console.WriteLine($"Planning {CapacityPlan.Plants} plants for {flags.Scenarios} scenarios in {Shards} shards.");
    var solver = new CapacityPlan(new(grains, $"{flags.Scenarios}", Shards)).CreateSolver(CapacityPlan.Plants);
    var capacities = new double[CapacityPlan.Plants];

    // The shards run elsewhere, so this machine's cores are no limit on how many are awaited at once.
    var options = new SolveOptions { MaxDegreeOfParallelism = Shards };
    var summary = flags.Checkpoint is null
        ? await solver.SolveAsync(capacities, options, cancellationToken)
        : await SavedSolve.RunAsync(solver, new(flags.Checkpoint), capacities, options, cancellationToken);
    Console.WriteLine($"{summary}\nCapacities: {string.Join(" ", capacities.Select(capacity => $"{capacity:0.0}"))}");
}
