namespace Blw.CompilerServices;

/// <summary>Derived code found data that breaks a rule of convexity. A solve turns this into the status <c>NotConvex</c>.</summary>
internal sealed class NotConvexException(string message) : InvalidOperationException(message);
