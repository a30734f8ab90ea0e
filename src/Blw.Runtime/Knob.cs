namespace Blw.CompilerServices;
internal static class Knob
{
    public static long Iters, Refs, Faces;
    static Knob() { if (Get("stats", 0) > 0) AppDomain.CurrentDomain.ProcessExit += (_, _) => Console.WriteLine($"iters {Iters} refs {Refs} faces {Faces}"); }
    public static double Get(string name, double value) => Environment.GetEnvironmentVariable("K_" + name) is { } s ? double.Parse(s, System.Globalization.CultureInfo.InvariantCulture) : value;
}
