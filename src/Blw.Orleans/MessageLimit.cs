using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Orleans.Configuration;

namespace Blw.Orleans;

/// <summary>
/// The largest message of a client or silo. Orleans answers a larger one by closing the connection, which fails other
/// calls too and looks like a lost silo.
/// </summary>
internal static class MessageLimit
{
    /// <summary>Room for what surrounds a point or a subgradient in a message's body.</summary>
    private const int Envelope = 256;

    /// <summary>Orleans writes a tag before each entry of an array.</summary>
    private const int BytesPerVariable = 1 + sizeof(double);

    /// <summary>Found by name, so that clients need not depend on the assembly that only silos have.</summary>
    private const string SiloOptions = "Orleans.Configuration.SiloMessagingOptions, Orleans.Runtime";

    public static int Of(IServiceProvider services)
    {
        var type = services.GetService<ILocalSiloDetails>() is null ? typeof(ClientMessagingOptions) : Type.GetType(SiloOptions);
        var options = type is null ? null : services.GetService(typeof(IOptions<>).MakeGenericType(type));
        return (options as IOptions<MessagingOptions>)?.Value.MaxMessageBodySize ?? int.MaxValue;
    }

    /// <summary>Says what is wrong if a point does not fit a limit.</summary>
    public static string? Objection(ShardPoint point, int limit, string owner)
    {
        var needed = Envelope + (BytesPerVariable * (long)point.Coordinates.Length);
        return needed <= limit ? null
            : $"A point of {point.Coordinates.Length} variables needs {needed} bytes, but the {owner}'s MaxMessageBodySize is {limit}. Raise it on all clients and silos.";
    }
}
