using Blw.Benchmarks.Ablation;
using Blw.Benchmarks.Constrained;
using Blw.Benchmarks.Decomposition;
using Blw.Benchmarks.Derived;
using Blw.Benchmarks.Everyday;
using Blw.Benchmarks.Overheads;
using Blw.Benchmarks.Paper;
using Blw.Benchmarks.Peers;
using Blw.Benchmarks.Resolving;
using Blw.Benchmarks.Suite;

const string Usage = """
    Usage: dotnet run -c Release --project benchmarks/Blw.Benchmarks -- COMMAND [ARGUMENT]

      suite [DATA]      calls, statuses and the call ratio of the default solver
      scaled [DATA]     the same, with each variable in a random unit
      one-cut [DATA]    the statuses of Memory = 1
      safeguard [DATA]  calls of Adaptive against Accelerated with the same memory
      constrained [DATA]
                        calls against SLSQP, shadow prices, and time on large problems with constraints
      decomposition [DATA]
                        a model for each term against one model and other solvers, and inexact oracles
      everyday [DATA]   large, smooth or sparse problems: calls against L-BFGS-B, time, and a million variables
      resolving [DATA]  calls of slices, checkpoints and warm starts against those of cold solves
      quick DATA        a short pass over most of the counts above, and primal recovery
      sweep [COUNT]     false claims on seeded problems with known optima, 6,000 by default
      sweep-case SEED [VARIANT]
                        one problem of the sweep
      ablation DATA     the call ratio with each refinement taken out of a copy of the source
      profile DATA      the performance profile, as docs/images/profile.png
      peers [DATA]      time against Math.NET, GLOP and PDLP
      derived           derived subgradients against the value alone and against hand-written ones
      overheads [GLOB]  the solver's own time, with BenchmarkDotNet
      paper [NAME]      the paper's experiments, as plots in docs/images: game, median, quadratics or rates

    DATA is the folder of outside problems. Without it, only the problems that are pure formulas run.
    The exit code is 1 if a solve claims more than is true, or misses a target that is counted in calls.
    """;

var argument = args.ElementAtOrDefault(1);
try
{
    var passed = args switch
    {
        ["suite"] or ["suite", _] => new CallSuite(new(argument)).RunDefault(),
        ["scaled"] or ["scaled", _] => new CallSuite(new(argument)).RunScaled(),
        ["one-cut"] or ["one-cut", _] => new CallSuite(new(argument)).RunOneCut(),
        ["safeguard"] or ["safeguard", _] => Safeguard.Run(new Collection(argument).Problems),
        ["constrained"] or ["constrained", _] => ConstrainedCalls.Run(new Collection(argument).Folder) & ShadowPrices.Run() & LargeCases.Run(),
        ["decomposition"] or ["decomposition", _] => DecompositionSuite.Run(new Collection(argument).Folder),
        ["everyday"] or ["everyday", _] => EverydayRunner.Run(new Collection(argument).Folder),
        ["resolving"] or ["resolving", _] => SliceCalls.Run(new(argument)) & SeriesCalls.Run(),
        ["quick", _] => QuickPass.Run(new(argument)),
        ["sweep"] or ["sweep", _] => SweepRunner.Run(argument ?? "6000"),
        ["sweep-case", var seed] => SweepRunner.RunCase(seed, Variant.Default),
        ["sweep-case", var seed, var variant] => SweepRunner.RunCase(seed, Variant.Named(variant)),
        ["ablation", var data] => AblationRunner.Run(data),
        [AblationRunner.RowCommand, var row, var variant, var data] => AblationRunner.PrintRow(row, Variant.Named(variant), new(data)),
        ["profile", _] => PerformanceProfile.Draw(new(argument)),
        ["peers"] or ["peers", _] => PeerRace.Run(new(argument)),
        ["derived"] => DerivedRace.Run(),
        ["overheads"] or ["overheads", _] => OverheadRunner.Run(argument ?? "*"),
        ["paper"] or ["paper", _] => Experiments.Run(argument),
        _ => throw new ArgumentException(Usage),
    };
    return passed ? 0 : 1;
}
catch (Exception exception) when (exception is ArgumentException or IOException or InvalidDataException)
{
    Console.Error.WriteLine(exception.Message);
    return 2;
}
