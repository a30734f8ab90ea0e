namespace Blw.Generators.Deriving.Ir;

/// <summary>What must be known about text in order to repeat it elsewhere.</summary>
[Flags]
internal enum Traits
{
    None = 0,

    /// <summary>It reads something that a store or a call could change.</summary>
    ReadsMemory = 1,

    /// <summary>It stores, or calls something that might.</summary>
    WritesMemory = 2,

    /// <summary>It allocates, assigns or declares, so a second evaluation is not the same as the first.</summary>
    Unrepeatable = 4,

    /// <summary>It makes a call that is better remembered than repeated.</summary>
    Costly = 8,
}

/// <summary>C# that has no derivative, and is passed on as text.</summary>
internal sealed class Data(string code, IReadOnlyCollection<Variable> reads, Traits traits = Traits.None, bool isPrimary = true) : Expr
{
    public static readonly Data Zero = new("0", []);

    public IReadOnlyCollection<Variable> Writes { get; init; } = [];

    /// <summary>Whether it stands for a double, but its text has another numeric type.</summary>
    public bool NeedsCast { get; init; }

    public bool IsNonNegative { get; init; }

    /// <summary>For a test of one double: true if it is that the double is finite, and false if it implies that it is not.</summary>
    public bool? TestsFinite { get; init; }

    public string Code { get; } = code;

    /// <summary>The text without a cast, for where a double beside it converts it.</summary>
    public string Uncast => isPrimary ? Code : $"({Code})";

    public override int Precedence => NeedsCast ? Unary : isPrimary ? Primary : Conditional;

    public override IEnumerable<Variable> OwnReads => reads;

    protected override Traits OwnTraits => traits;

    public static Data Of(Variable variable) => new(variable.Name, [variable]);

    /// <summary>Text that is made of other expressions.</summary>
    public static Data From(string code, bool isPrimary, params Expr[] parts) =>
        new(code, [.. parts.SelectMany(part => part.Reads).Distinct()], parts.Aggregate(Traits.None, (all, part) => all | part.Traits), isPrimary);

    /// <summary>The sum of two ints.</summary>
    public Data Plus(Data other) => Code == "0" ? other : other.Code == "0" ? this : From($"{Tight} + {other.Tight}", false, this, other);

    /// <summary>The difference of two ints.</summary>
    public Data Minus(Data other) => other.Code == "0" ? this : From($"{Tight} - {other.Tight}", false, this, other);

    public Data AsDouble(bool isNonNegative) => new(Code, reads, traits, isPrimary) { NeedsCast = true, IsNonNegative = isNonNegative, Source = Source };

    protected override string Print() => NeedsCast ? $"(double){Uncast}" : Code;
}
