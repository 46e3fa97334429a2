using MathNet.Numerics.LinearAlgebra;

namespace CbPa;

/// <summary>Average consensus with Metropolis weights, among nodes that are within radio range of each other.</summary>
public sealed class ConsensusGraph
{
    private readonly (int From, int To, double Weight)[] edges;

    internal ConsensusGraph(Position[] positions, double rangeMeters)
    {
        Nodes = positions.Length;
        var pairs = new List<(int From, int To)>();
        var degrees = new double[Nodes];
        var group = Enumerable.Range(0, Nodes).ToArray();
        for (var i = 0; i < Nodes; i++)
        {
            for (var j = 0; j < i; j++)
            {
                if (positions[i].DistanceMeters(positions[j]) <= rangeMeters * (1 + Tolerance.Distance))
                {
                    pairs.Add((i, j));
                    degrees[i]++;
                    degrees[j]++;
                    if (group[i] != group[j])
                    {
                        group.AsSpan().Replace(group[i], group[j]);
                    }
                }
            }
        }

        double Metropolis(int from, int to) => 1 / (1 + Math.Max(degrees[from], degrees[to]));
        edges = [.. pairs.Select(pair => (pair.From, pair.To, Metropolis(pair.From, pair.To)))];
        Neighbours = degrees;
        Components = group.Distinct().Count();
    }

    /// <summary>The number of nodes.</summary>
    public int Nodes { get; }

    /// <summary>
    /// The number of groups that cannot hear each other. Above 1, each group agrees on its own mean only.
    /// </summary>
    public int Components { get; }

    /// <summary>The number of each node's neighbours.</summary>
    internal double[] Neighbours { get; }

    /// <summary>The graph of one run's cluster, at the scenario's radio range.</summary>
    public static ConsensusGraph Of(Scenario scenario, int run = 0, int link = 0)
    {
        var positions = Site.PositionsOf(new(scenario), run, link);
        return positions.Length <= Limits.ConsensusNodes
            ? new(positions, scenario.RadioRangeMeters)
            : throw new InputException($"Consensus works with at most {Limits.ConsensusNodes} nodes. Use fewer.");
    }

    /// <summary>Each node's estimate of the mean of the values, after some rounds.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double[] Average(IReadOnlyList<double> values, int rounds)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Count, Nodes);
        ArgumentOutOfRangeException.ThrowIfNegative(rounds);
        double[] estimates = [.. values];
        var before = new double[Nodes];
        for (var round = 0; round < rounds; round++)
        {
            estimates.CopyTo(before, 0);
            foreach (var (from, to, weight) in edges)
            {
                var flow = weight * (before[to] - before[from]);
                estimates[from] += flow;
                estimates[to] -= flow;
            }
        }

        return estimates;
    }

    /// <summary>The spectral radius of W − 11ᵀ/N: the factor by which the error finally shrinks each round.</summary>
    public double SpectralRadius()
    {
        var matrix = Matrix<double>.Build.DenseIdentity(Nodes) - 1.0 / Nodes;
        foreach (var (from, to, weight) in edges)
        {
            matrix[from, to] += weight;
            matrix[to, from] += weight;
            matrix[from, from] -= weight;
            matrix[to, to] -= weight;
        }

        return matrix.Evd(Symmetricity.Symmetric).EigenValues.Max(Complex.Abs);
    }
}
