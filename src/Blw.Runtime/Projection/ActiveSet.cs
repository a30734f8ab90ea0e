namespace Blw.CompilerServices;

/// <summary>
/// The cuts that have a multiplier. Each term has one key, whose multiplier is what the others of that term leave of
/// the mass. All others are members. A member enters the dual by its difference from its key, or as it is if it has
/// no mass, so that terms and constraints are one mechanism and the number of terms does not enlarge the Newton system.
/// </summary>
internal struct ActiveSet
{
    /// <summary>The value of <see cref="KeyOf"/> for a member without mass.</summary>
    public const int NoKey = -1;

    private readonly Indices slots;
    private readonly Indices keys;
    private readonly Indices isActive;
    private readonly Block products;

    public ActiveSet(ref Arena arena, int terms, int members, int cuts)
    {
        (Terms, Capacity) = (terms, members);
        slots = arena.TakeIndices(terms + members);
        keys = arena.TakeIndices(members);
        isActive = arena.TakeIndices(cuts);
        Multipliers = arena.Take(terms + members);
        products = arena.Take(terms + members);
    }

    public int Terms { get; }

    /// <summary>The most members.</summary>
    public int Capacity { get; }

    /// <summary>The number of active cuts. It is 0 until the keys are set.</summary>
    public int Count { readonly get; private set; }

    public readonly int Members => Math.Max(0, Count - Terms);

    /// <summary>The keys in the order of the terms, and then the members.</summary>
    public readonly ReadOnlySpan<int> Slots => slots.Span[..Count];

    /// <summary>What <see cref="KeyOf"/> gives for each member.</summary>
    public readonly ReadOnlySpan<int> Keys => keys.Span[..Members];

    /// <summary>The multiplier of each of the <see cref="Slots"/>.</summary>
    public Block Multipliers { get; }

    public readonly bool Contains(int slot) => isActive[slot] != 0;

    /// <summary>The term of a member, which is also its key's place in <see cref="Slots"/>.</summary>
    public readonly int KeyOf(int member) => keys[member];

    /// <summary>Whether the cut at a place in <see cref="Slots"/> belongs to a term.</summary>
    public readonly bool HasMass(int place) => place < Terms || keys[place - Terms] != NoKey;

    /// <summary>Marks a newly written slot as inactive.</summary>
    public readonly void Forget(int slot) => isActive[slot] = 0;

    public void Clear()
    {
        foreach (var slot in Slots)
            Forget(slot);
        Count = 0;
    }

    /// <summary>Adds the key of the next term, or a member once all terms have theirs.</summary>
    public void Add(int slot, CutGroup group, double multiplier)
    {
        if (Count >= Terms)
            keys[Members] = group.HasMass ? group.Index : NoKey;
        (slots[Count], isActive[slot], Multipliers[Count]) = (slot, 1, multiplier);
        Count++;
    }

    public void RemoveMember(int member)
    {
        var place = Terms + member;
        Forget(slots[place]);
        slots.Span[(place + 1)..Count].CopyTo(slots.Span[place..]);
        Multipliers.Span[(place + 1)..Count].CopyTo(Multipliers.Span[place..]);
        keys.Span[(member + 1)..Members].CopyTo(keys.Span[member..]);
        Count--;
    }

    /// <summary>Lets a member and its key change places.</summary>
    public readonly void SwapWithKey(int member)
    {
        var (place, key) = (Terms + member, keys[member]);
        (slots[key], slots[place]) = (slots[place], slots[key]);
        (Multipliers[key], Multipliers[place]) = (Multipliers[place], Multipliers[key]);
    }

    /// <summary>The member of a term with the largest multiplier, or -1 if the key stands alone.</summary>
    public readonly int HeaviestOf(int term)
    {
        var heaviest = -1;
        for (var j = 0; j < Members; j++)
        {
            if (keys[j] == term && (heaviest < 0 || Multipliers[Terms + j] > Multipliers[Terms + heaviest]))
                heaviest = j;
        }

        return heaviest;
    }

    /// <summary>Sets result[j] to the product of a vector with member j's difference from its key.</summary>
    /// <returns>The products with all <see cref="Slots"/> themselves, until the next call.</returns>
    public readonly Block Dot(in Matrix rows, Block vector, Block result)
    {
        rows.DotRows(Slots, vector, products);
        Block ofKeys = products, ofMembers = products.From(Terms);
        var keys = Keys;
        for (var j = 0; j < keys.Length; j++)
            result[j] = ofMembers[j] - (keys[j] == NoKey ? 0 : ofKeys[keys[j]]);
        return products;
    }

    /// <summary>Turns changes of the members' multipliers, and a relative growth of those of the terms and of the rest, into a change for each of the <see cref="Slots"/>.</summary>
    public readonly void Spread(Block changes, double growth, double growthOfRows, Block result)
    {
        Block multipliers = Multipliers, ofMembers = multipliers.From(Terms), forMembers = result.From(Terms);
        var keys = Keys;
        for (var term = 0; term < Terms; term++)
            result[term] = growth * multipliers[term];
        for (var j = 0; j < keys.Length; j++)
        {
            forMembers[j] = ((keys[j] != NoKey ? growth : growthOfRows) * ofMembers[j]) + changes[j];
            if (keys[j] != NoKey)
                result[keys[j]] -= changes[j];
        }
    }

    /// <summary>Scales the multipliers so that each term's add up to the mass, and those of constraints by a factor.</summary>
    public readonly void Rescale(double mass, double factor)
    {
        for (var term = 0; term < Terms; term++)
            products[term] = Multipliers[term];
        for (var j = 0; j < Members; j++)
        {
            if (keys[j] != NoKey)
                products[keys[j]] += Multipliers[Terms + j];
        }

        for (var j = 0; j < Count; j++)
        {
            var term = j < Terms ? j : keys[j - Terms];
            Multipliers[j] = term == NoKey ? factor * Multipliers[j]
                : products[term] > 0 && double.IsFinite(products[term]) ? Multipliers[j] / products[term] * mass
                : j < Terms ? mass : 0;
        }
    }
}
