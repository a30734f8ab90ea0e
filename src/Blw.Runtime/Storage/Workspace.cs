using System.Buffers;

namespace Blw.CompilerServices;

/// <summary>The memory that a solver owns. One solve at a time can lease it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Workspace
{
    /// <summary>Below this many doubles, asking how much memory the process may use costs more than trying.</summary>
    private const long SurelyFits = 1 << 24;

    private readonly int dimension;
    private readonly bool isKept;
    private double[] memory;
    private MemoryHandle pin;
    private int leased;

    /// <summary>Allocates what a counting <see cref="Arena"/> asked for.</summary>
    /// <exception cref="ArgumentException">That much memory cannot be had.</exception>
    public Workspace(long size, int dimension)
        : this(size, dimension, isKept: false)
    {
    }

    /// <summary>Does the same. Memory that is kept never moves, so that the blocks of one solve can serve the next.</summary>
    /// <exception cref="ArgumentException">That much memory cannot be had.</exception>
    public Workspace(long size, int dimension, bool isKept) => (this.dimension, this.isKept, memory) = (dimension, isKept, Allocate(size, dimension, isKept));

    /// <summary>Pins the memory for one solve.</summary>
    /// <exception cref="InvalidOperationException">Another solve is using it.</exception>
    public Lease Rent() => Interlocked.Exchange(ref leased, 1) == 0
        ? new(this)
        : throw new InvalidOperationException(
            "This solver is already running a solve. Call CreateSolver once for each thread; separate solvers can share a problem.");

    private static double[] Allocate(long size, int dimension, bool isKept)
    {
        if (size > Array.MaxLength || (size > SurelyFits && size * sizeof(double) > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes))
            throw TooLarge(size, dimension, null);
        try
        {
            return GC.AllocateUninitializedArray<double>((int)size, pinned: isKept);
        }
        catch (OutOfMemoryException exception)
        {
            throw TooLarge(size, dimension, exception);
        }
    }

    private static ArgumentException TooLarge(long size, int dimension, Exception? inner) => new(
        FormattableString.Invariant(
            $"The workspace for dimension {dimension} needs {size / 1e9 * sizeof(double):0.#} GB, which is too large to allocate. Set a smaller Memory on [BundleLevelProblem]."),
        nameof(dimension),
        inner);

    /// <summary>The right to use a workspace until disposal.</summary>
    public readonly struct Lease : IDisposable
    {
        private readonly Workspace owner;

        internal Lease(Workspace owner)
        {
            this.owner = owner;
            owner.pin = owner.memory.AsMemory().Pin();
        }

        /// <summary>A fresh arena over the whole workspace.</summary>
        public Arena Arena => new(owner.memory);

        /// <summary>A fresh arena of at least a given size, for which the workspace grows if it has to.</summary>
        /// <exception cref="ArgumentException">That much memory cannot be had.</exception>
        public Arena Reserve(long size)
        {
            if (size > owner.memory.Length)
            {
                var grown = Allocate(size, owner.dimension, owner.isKept);
                owner.pin.Dispose();
                (owner.memory, owner.pin) = (grown, grown.AsMemory().Pin());
            }

            return Arena;
        }

        /// <summary>Unpins the workspace, and frees it for the next solve.</summary>
        public void Dispose()
        {
            owner.pin.Dispose();
            Volatile.Write(ref owner.leased, 0);
        }
    }
}
