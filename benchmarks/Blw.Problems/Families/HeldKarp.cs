namespace Blw.Problems.Families;

/// <summary>The 1-tree bound of Held and Karp for a symmetric travelling salesman problem.</summary>
public static class HeldKarp
{
    public static OracleFunction Bound(double[][] cities)
    {
        var n = cities.Length;
        var distances = Vectors.Of(n, i => Vectors.Of(n, j =>
            Math.Floor(double.Hypot(cities[i][0] - cities[j][0], cities[i][1] - cities[j][1]) + 0.5)));
        var (outside, parents, nearest) = (new int[n], new int[n], new double[n]);
        return (prices, g) =>
        {
            g.Fill(-2);
            double length = 0;

            // Prim's algorithm on all cities but the first.
            var (left, added) = (n - 2, 1);
            for (var k = 0; k < left; k++)
                (outside[k], nearest[k]) = (k + 2, double.PositiveInfinity);
            while (left > 0)
            {
                var (row, price, best, shortest) = (distances[added], prices[added], 0, double.PositiveInfinity);
                for (var k = 0; k < left; k++)
                {
                    var edge = row[outside[k]] + price + prices[outside[k]];
                    if (edge < nearest[k])
                        (nearest[k], parents[k]) = (edge, added);
                    if (nearest[k] < shortest)
                        (shortest, best) = (nearest[k], k);
                }

                added = outside[best];
                length += Join(added, parents[best], g);
                left--;
                (outside[best], nearest[best], parents[best]) = (outside[left], nearest[left], parents[left]);
            }

            var first = NearestToFirst(prices, except: 0);
            return length + Join(0, first, g) + Join(0, NearestToFirst(prices, first), g) + Vectors.Dot(g, prices);
        };

        double Join(int i, int j, Span<double> degrees)
        {
            degrees[i]++;
            degrees[j]++;
            return distances[i][j];
        }

        int NearestToFirst(ReadOnlySpan<double> prices, int except)
        {
            var best = except == 1 ? 2 : 1;
            for (var j = 2; j < n; j++)
                best = j != except && distances[0][j] + prices[j] < distances[0][best] + prices[best] ? j : best;
            return best;
        }
    }
}
