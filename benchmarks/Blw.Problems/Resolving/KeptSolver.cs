namespace Blw.Problems.Resolving;

/// <summary>The generated <c>Solver</c> of any tagged class, so that they can be used alike.</summary>
public sealed class KeptSolver
{
    private readonly object solver;
    private readonly SolveInPlace solve;

    public KeptSolver(object problem, int dimension)
    {
        solver = problem.GetType().GetMethod("CreateSolver")!.Invoke(problem, [dimension])!;
        solve = Bind<SolveInPlace>("Solve");
    }

    private delegate SolveSummary SolveInPlace(Span<double> point, SolveOptions? options, CancellationToken cancellationToken);

    public SolveSummary Solve(Span<double> point, SolveOptions? options = null, CancellationToken cancellationToken = default) => solve(point, options, cancellationToken);

    public void Save(Stream stream) => Bind<Action<Stream>>("Save")(stream);

    public void Load(Stream stream) => Bind<Action<Stream>>("Load")(stream);

    private T Bind<T>(string name)
        where T : Delegate => solver.GetType().GetMethod(name)!.CreateDelegate<T>(solver);
}
