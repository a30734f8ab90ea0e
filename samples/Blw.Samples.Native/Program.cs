using System.Runtime.Intrinsics;
using Blw;
using Blw.Samples.Native;

// The smallest circle around the corners of a right triangle has the hypotenuse as its diameter.
var result = new EnclosingCircle([(0, 0), (6, 0), (0, 8)]).Solve([0, 0]);
Console.WriteLine(result);
Console.WriteLine($"Center ({result.Point[0]:0.00}, {result.Point[1]:0.00}), with vectors of {(Vector512.IsHardwareAccelerated ? 512 : 64 * System.Numerics.Vector<double>.Count)} bits.");
return result.Status == SolveStatus.Converged && Math.Abs(result.Value - 5) < 1e-5 ? 0 : 1;
