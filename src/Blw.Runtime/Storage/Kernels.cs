namespace Blw.CompilerServices;

/// <summary>
/// Passes over padded blocks. They stand in for TensorPrimitives where vectors are short or four rows can share a pass.
/// </summary>
internal static class Kernels
{
    /// <summary>Unoptimized code calls a method for each lane operation, so passes skip that tier.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>Stands in for 0 in a divisor. Its reciprocal still fits a double.</summary>
    public const double Tiny = 1e-300;

    [MethodImpl(Hot)]
    public static double Dot(this Block x, Block y)
    {
        Lanes even = 0.0, odd = 0.0;
        var i = 0;
        for (; i + Lanes.Count < x.Length; i += 2 * Lanes.Count)
        {
            even = even.Plus(x.Load(i), y.Load(i));
            odd = odd.Plus(x.Load(i + Lanes.Count), y.Load(i + Lanes.Count));
        }

        if (i < x.Length)
            even = even.Plus(x.Load(i), y.Load(i));
        return (even + odd).Sum();
    }

    [MethodImpl(Hot)]
    public static double Sum(this Block x)
    {
        Lanes sum = 0.0;
        for (var i = 0; i < x.Length; i += Lanes.Count)
            sum += x.Load(i);
        return sum.Sum();
    }

    /// <summary>Sets result = x / y, entry by entry, for a y that is above 0 but for its padding.</summary>
    [MethodImpl(Hot)]
    public static void SetQuotient(this Block result, Block x, Block y)
    {
        for (var i = 0; i < result.Length; i += Lanes.Count)
            result.Store(i, x.Load(i) / y.Load(i).AtLeast(Tiny));
    }

    public static double Norm(this Block x) => Math.Sqrt(x.Dot(x));

    /// <summary>The sum of |x y|, which unlike a product of lengths does not depend on the units of the variables.</summary>
    [MethodImpl(Hot)]
    public static double AbsoluteDot(this Block x, Block y)
    {
        Lanes sum = 0.0;
        for (var i = 0; i < x.Length; i += Lanes.Count)
            sum += (x.Load(i) * y.Load(i)).Abs();
        return sum.Sum();
    }

    /// <summary>The sum of x y weights.</summary>
    [MethodImpl(Hot)]
    public static double Dot(this Block x, Block y, Block weights)
    {
        Lanes sum = 0.0;
        for (var i = 0; i < x.Length; i += Lanes.Count)
            sum = sum.Plus(x.Load(i) * weights.Load(i), y.Load(i));
        return sum.Sum();
    }

    [MethodImpl(Hot)]
    public static double SquaredDistance(this Block x, Block y)
    {
        Lanes sum = 0.0;
        for (var i = 0; i < x.Length; i += Lanes.Count)
            sum = sum.Plus(x.Load(i) - y.Load(i), x.Load(i) - y.Load(i));
        return sum.Sum();
    }

    /// <summary>Sets result = x + weight y.</summary>
    [MethodImpl(Hot)]
    public static void SetSum(this Block result, Block x, double weight, Block y)
    {
        Lanes factor = weight;
        for (var i = 0; i < result.Length; i += Lanes.Count)
            result.Store(i, x.Load(i).Plus(factor, y.Load(i)));
    }

    public static void Add(this Block x, double weight, Block y) => x.SetSum(x, weight, y);

    /// <summary>Adds weight y to x, and returns the product of the result with another vector, in one pass over x.</summary>
    [MethodImpl(Hot)]
    public static double AddThenDot(this Block x, double weight, Block y, Block other)
    {
        Lanes factor = weight, even = 0.0, odd = 0.0;
        for (var i = 0; i < x.Length; i += Lanes.Count)
        {
            var lanes = x.Load(i).Plus(factor, y.Load(i));
            x.Store(i, lanes);
            (even, odd) = (odd, even.Plus(lanes, other.Load(i)));
        }

        return (even + odd).Sum();
    }

    /// <summary>Sets x = keep x + weight y.</summary>
    [MethodImpl(Hot)]
    public static void Mix(this Block x, double keep, double weight, Block y)
    {
        Lanes own = keep, other = weight;
        for (var i = 0; i < x.Length; i += Lanes.Count)
            x.Store(i, (own * x.Load(i)).Plus(other, y.Load(i)));
    }

    public static void Scale(this Block x, double factor) => x.Mix(factor, 0, x);

    /// <summary>Sets result = x y, entry by entry.</summary>
    [MethodImpl(Hot)]
    public static void SetProduct(this Block result, Block x, Block y)
    {
        for (var i = 0; i < result.Length; i += Lanes.Count)
            result.Store(i, x.Load(i) * y.Load(i));
    }

    /// <summary>Applies a Givens rotation to each pair of entries.</summary>
    [MethodImpl(Hot)]
    public static void Rotate(Block x, Block y, double cosine, double sine)
    {
        Lanes c = cosine, s = sine;
        for (var i = 0; i < x.Length; i += Lanes.Count)
        {
            Lanes u = x.Load(i), v = y.Load(i);
            x.Store(i, (c * u).Plus(s, v));
            y.Store(i, (c * v) - (s * u));
        }
    }

    /// <summary>Sets products[j] to the product of x with the row picked[j].</summary>
    [MethodImpl(Hot)]
    public static void DotRows(this in Matrix rows, ReadOnlySpan<int> picked, Block x, Block products)
    {
        var j = 0;
        for (; j + 4 <= picked.Length; j += 4)
        {
            Block a = rows[picked[j]], b = rows[picked[j + 1]], c = rows[picked[j + 2]], d = rows[picked[j + 3]];
            Lanes sumA = 0.0, sumB = 0.0, sumC = 0.0, sumD = 0.0;
            for (var i = 0; i < x.Length; i += Lanes.Count)
            {
                var lanes = x.Load(i);
                sumA = sumA.Plus(lanes, a.Load(i));
                sumB = sumB.Plus(lanes, b.Load(i));
                sumC = sumC.Plus(lanes, c.Load(i));
                sumD = sumD.Plus(lanes, d.Load(i));
            }

            products[j] = sumA.Sum();
            products[j + 1] = sumB.Sum();
            products[j + 2] = sumC.Sum();
            products[j + 3] = sumD.Sum();
        }

        for (; j < picked.Length; j++)
            products[j] = x.Dot(rows[picked[j]]);
    }

    /// <summary>Sets products[j] to the product of x with the row picked[j] less a base. Rows near the base keep their digits.</summary>
    [MethodImpl(Hot)]
    public static void DotDifferences(this in Matrix rows, ReadOnlySpan<int> picked, Block origin, Block x, Span<double> products)
    {
        var j = 0;
        for (; j + 4 <= picked.Length; j += 4)
        {
            Block a = rows[picked[j]], b = rows[picked[j + 1]], c = rows[picked[j + 2]], d = rows[picked[j + 3]];
            Lanes sumA = 0.0, sumB = 0.0, sumC = 0.0, sumD = 0.0;
            for (var i = 0; i < x.Length; i += Lanes.Count)
            {
                Lanes lanes = x.Load(i), from = origin.Load(i);
                sumA = sumA.Plus(lanes, a.Load(i) - from);
                sumB = sumB.Plus(lanes, b.Load(i) - from);
                sumC = sumC.Plus(lanes, c.Load(i) - from);
                sumD = sumD.Plus(lanes, d.Load(i) - from);
            }

            (products[j], products[j + 1], products[j + 2], products[j + 3]) = (sumA.Sum(), sumB.Sum(), sumC.Sum(), sumD.Sum());
        }

        for (; j < picked.Length; j++)
        {
            var row = rows[picked[j]];
            Lanes sum = 0.0;
            for (var i = 0; i < x.Length; i += Lanes.Count)
                sum = sum.Plus(x.Load(i), row.Load(i) - origin.Load(i));
            products[j] = sum.Sum();
        }
    }

    /// <summary>Sets result to the sum of weights[j] times the row picked[j].</summary>
    [MethodImpl(Hot)]
    public static void CombineRows(this in Matrix rows, ReadOnlySpan<int> picked, Block weights, Block result)
    {
        result.Clear();
        var j = 0;
        for (; j + 4 <= picked.Length; j += 4)
        {
            Block a = rows[picked[j]], b = rows[picked[j + 1]], c = rows[picked[j + 2]], d = rows[picked[j + 3]];
            Lanes onA = weights[j], onB = weights[j + 1], onC = weights[j + 2], onD = weights[j + 3];
            for (var i = 0; i < result.Length; i += Lanes.Count)
                result.Store(i, result.Load(i).Plus(onA, a.Load(i)).Plus(onB, b.Load(i)).Plus(onC, c.Load(i)).Plus(onD, d.Load(i)));
        }

        for (; j < picked.Length; j++)
            result.Add(weights[j], rows[picked[j]]);
    }

    /// <summary>Adds (row . along) times <paramref name="toward"/> to the row, and returns that product.</summary>
    public static double Shear(this Block row, Block along, Block toward)
    {
        var product = row.Dot(along);
        row.Add(product, toward);
        return product;
    }
}
