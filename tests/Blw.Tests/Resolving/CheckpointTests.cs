using System.Buffers.Binary;
using System.IO.Compression;
using Blw.Problems.Resolving;
using Blw.Tests.Speed;
using static Blw.Tests.Resolving.Planted;

namespace Blw.Tests.Resolving;

public class CheckpointTests
{
    private static byte[] Good(string solver = nameof(BoxAdaptive)) => Paused(On(solver)).Saved();

    [Fact]
    public void The_file_is_as_the_docs_describe_it()
    {
        var harness = On(nameof(BoxAdaptive));
        var file = Paused(harness).Saved();
        var content = CheckpointBytes.Read(file);
        Assert.Equal(file, content.Write());
        Assert.Equal([1, N, 0, 0, 1, 2, 0], content.Header);
        Assert.Equal(content.Entries.Select(entry => entry.Name).Order(StringComparer.Ordinal), content.Entries.Select(entry => entry.Name));
        Assert.Equal(harness.Calls.MinBy(call => call.Value).Point, content["best.point"]);

        // Each cut lies below the function, and touches it unless it is an aggregate.
        var (center, headers) = (content["center.point"], content["cuts.headers"].Chunk(content["cuts.headers"].Length / content["cuts.terms"].Length));
        var gaps = content["cuts.slopes"].Chunk(N).Zip(headers, (slope, header) => harness.Calls.Min(call =>
            call.Value - (content["center.oracle"][0] - header[0] + Vectors.Dot(slope, call.Point) - Vectors.Dot(slope, center)))).ToList();
        Assert.All(gaps, gap => Assert.True(gap > -1e-9));
        Assert.Contains(gaps, gap => gap < 1e-9);
    }

    [Fact]
    public void Saving_changes_nothing_and_a_loaded_file_saves_as_it_was()
    {
        var (saver, other) = (Paused(On(nameof(BoxAdaptive))), Paused(On(nameof(BoxAdaptive))));
        var file = saver.Saved();
        Assert.Equal(file, new KeptSolver(On(nameof(BoxAdaptive)), N).Loading(file).Saved());
        Assert.Equal(other.From(Start, Same).Point, saver.From(Start, Same).Point);
    }

    [Fact]
    public void A_stream_need_not_seek_and_is_left_open_just_after_the_checkpoint()
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            Paused(On(nameof(BoxAdaptive))).Save(packer);
            packer.WriteByte(42);
        }

        packed.Position = 0;
        using var stream = new GZipStream(packed, CompressionMode.Decompress);
        var solver = new KeptSolver(On(nameof(BoxAdaptive)), N);
        solver.Load(stream);
        Assert.Equal(42, stream.ReadByte());
        Assert.Equal(Good(), solver.Saved());
    }

    [Theory]
    [InlineData(nameof(BoxAdaptive), nameof(BoxAdaptiveTwoCuts))]
    [InlineData(nameof(BoxAdaptiveTwoCuts), nameof(BoxAdaptive))]
    [InlineData(nameof(BoxAdaptive), nameof(NonNegativeAdaptive))]
    [InlineData(nameof(BallAdaptive), nameof(L1BallAdaptive))]
    [InlineData(nameof(BoxAccelerated), nameof(BoxBasicOneCut))]
    [InlineData(nameof(BoxBasicOneCut), nameof(BoxAccelerated))]
    public void A_file_serves_another_memory_or_set_of_the_same_shape(string saver, string loader)
    {
        var function = Functions.SquaredDistance(Target());
        var (file, harness) = (Paused(Harness.Create(saver, function), calls: 2).Saved(), Harness.Create(loader, function));
        Expect.Solved(new KeptSolver(harness, N).Loading(file).From(Start, Same), function.At(harness.NaiveProjection(Target())));
    }

    [Fact]
    public void A_file_of_another_function_is_noticed() =>
        Expect.Solved(new KeptSolver(On(nameof(BoxAdaptive), phase: 1), N).Loading(Good()).From(Start, Same), 1);

    [Fact]
    public void A_solver_in_use_neither_saves_nor_loads()
    {
        var (solver, file) = (new KeptSolver(On(nameof(BoxAdaptive)), N), Good());
        Assert.Throws<InvalidOperationException>(() => solver.From(Start, new() { Progress = _ => solver.Saved() }));
        Assert.Throws<InvalidOperationException>(() => solver.From(Start, new() { Progress = _ => solver.Loading(file) }));
        Expect.Solved(solver.From(Start, Same), 1);
    }

    [Fact]
    public void A_file_that_is_cut_short_anywhere_is_refused()
    {
        var (solver, file) = (Paused(On(nameof(BoxBasicOneCut))), Good(nameof(BoxBasicOneCut)));
        for (var length = 0; length < file.Length; length++)
            Refused(solver, file[..length], "cut short");
    }

    [Fact]
    public void A_file_with_any_bytes_changed_is_refused()
    {
        var (solver, good, random) = (Paused(On(nameof(BoxAdaptive))), Good(), new Random(1));
        for (var k = 0; k < 500; k++)
        {
            // Every byte of the header has its turn.
            var (file, place) = (good.ToList(), k < CheckpointBytes.HeaderLength ? k : random.Next(good.Length - 40));
            if (k < 300)
                file[place] ^= (byte)(1 << random.Next(8));
            else if (k < 400)
                file.RemoveRange(place, random.Next(1, 40));
            else
                file.InsertRange(place, Vectors.Of(random.Next(1, 40), _ => (byte)random.Next(256)));
            Refused(solver, [.. file], "damaged");
        }
    }

    [Theory]
    [InlineData(0, 2, "format version 2")]
    [InlineData(0, 0, "damaged")]
    [InlineData(1, int.MaxValue, "dimension 2147483647")]
    [InlineData(2, 4, "primal solution has the length 4")]
    [InlineData(3, 9, "9 separate terms")]
    [InlineData(6, 1, "maximizes")]
    public void A_newer_version_or_another_shape_is_refused_with_the_cause(int field, int value, string cause)
    {
        var content = CheckpointBytes.Read(Good());
        content.Header[field] = value;
        Refused(Paused(On(nameof(BoxAdaptive))), content.Write(), cause);
    }

    [Theory]
    [InlineData(nameof(SimplexAdaptive), "a simplex")]
    [InlineData(nameof(UnconstrainedAdaptive), "the whole space")]
    [InlineData(nameof(BoxAdaptiveOneCut), "one cut")]
    [InlineData(nameof(BoxAccelerated), "Accelerated")]
    public void A_file_of_another_set_or_method_is_refused_with_the_cause(string saver, string cause) => Refused(Paused(On(nameof(BoxAdaptive))), Good(saver), cause);

    [Fact]
    public void A_refusal_allocates_little_and_leaves_the_solver_as_it_was()
    {
        var (content, endless, pointless) = (CheckpointBytes.Read(Good()), Good(), CheckpointBytes.Read(Good()));
        BinaryPrimitives.WriteInt32LittleEndian(endless.AsSpan(CheckpointBytes.HeaderLength + 1 + content.Entries[0].Name.Length), int.MaxValue);
        pointless["center.point"][0] = double.NaN;
        var large = new KeptSolver(Harness.Create(nameof(BoxAdaptive), Functions.SquaredDistance(Vectors.Of(20_000, j => Math.Sin(j)))), 20_000);
        large.Solve(new double[20_000], new() { MaxOracleCalls = 2 });
        byte[][] files = [endless, content.Write(count: int.MaxValue), content.Write(count: -1), large.Saved(), pointless.Write(), (content with { Entries = [.. content.Entries, content.Entries[0]] }).Write()];

        // One solver holds a search of its own, and the other a file that it has not taken up yet.
        foreach (var prepare in new Func<KeptSolver>[] { () => Paused(On(nameof(BoxAdaptive)), 10), () => new KeptSolver(On(nameof(BoxAdaptive)), N).Loading(Good()) })
        {
            var (solver, twin) = (prepare(), prepare());
            Assert.All(files, file => Assert.InRange(AllocationTests.Allocated(() => Refused(solver, file, "checkpoint")), 1, 250_000));
            Assert.Equal(twin.Saved(), solver.Saved());
            Assert.Equal(twin.From(Start, Same).Point, solver.From(Start, Same).Point);
        }
    }

    private static void Refused(KeptSolver solver, byte[] file, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidDataException>(() => solver.Loading(file)).Message, StringComparison.Ordinal);
}
