// Our version of each step of notebook 17. The functions use only the C# of the primer, notebook 15.

/// <summary>The nodes of one cluster. Node i has place i in each array.</summary>
class Nodes
{
    public double[] Joules { get; set; }
    public double[] Gains { get; set; }
    public double[] PhasesDegrees { get; set; }
    public bool[] Retired { get; set; }

    // What the nodes know about the channel: the mean of a gain, and the mean of its square.
    public double GainMean { get; set; }
    public double GainMeanSquare { get; set; }
}

static class Solution
{
    // Step 1: the sum of the waves, (5) and (6).
    public static double ReceivedPower(double[] amplitudes, double[] phasesDegrees)
    {
        double real = 0;
        double imaginary = 0;
        for (var i = 0; i < amplitudes.Length; i++)
        {
            var radians = phasesDegrees[i] * Math.PI / 180;
            real += amplitudes[i] * Math.Cos(radians);
            imaginary += amplitudes[i] * Math.Sin(radians);
        }

        return real * real + imaginary * imaginary;
    }

    // Step 2: the beampattern, (2) to (5).
    public static double BeampatternDb(double[] xWavelengths, double[] yWavelengths, double directionDegrees)
    {
        var n = xWavelengths.Length;
        var radians = directionDegrees * Math.PI / 180;
        var amplitudes = new double[n];
        var phasesDegrees = new double[n];
        for (var i = 0; i < n; i++)
        {
            var nearerBy = xWavelengths[i] * Math.Cos(radians) + yWavelengths[i] * Math.Sin(radians);
            amplitudes[i] = 1;
            phasesDegrees[i] = 360 * (xWavelengths[i] - nearerBy);
        }

        return 10 * Math.Log10(ReceivedPower(amplitudes, phasesDegrees) / (n * n));
    }

    // Step 3: the link budget, (35) and (10).
    public static double NeededWatts(double bitRate, double distanceMeters, double exponent)
    {
        var snrDb = 10 * Math.Log10(Math.Pow(2, bitRate) - 1);
        var pathLossDb = 40 + 10 * exponent * Math.Log10(distanceMeters);
        var neededDbw = snrDb - 100 + pathLossDb;
        return Math.Pow(10, neededDbw / 10);
    }

    // Step 4: the share, (15).
    public static double Share(double joules, double batteryJoules)
    {
        return joules / batteryJoules;
    }

    // Step 5: the level.
    public static double Level(double share, int levels)
    {
        return Math.Min(Math.Floor(levels * share) + 1, levels) / levels;
    }

    // Step 6: the scale, (18) to (20).
    public static double Scale(double[] q, double neededWatts, double gainMean, double gainMeanSquare)
    {
        var n = q.Length;
        double mean = 0;
        double meanSquare = 0;
        foreach (var level in q)
        {
            mean += level / n;
            meanSquare += level * level / n;
        }

        var ownTerms = n * meanSquare * gainMeanSquare;
        var crossTerms = n * (n - 1) * mean * mean * gainMean * gainMean;
        return Math.Sqrt(neededWatts / (ownTerms + crossTerms));
    }

    // Step 7: one slot of 1 s, (14), (9) and (21).
    public static double OneSlot(Nodes nodes, Func<double, double> rule, double neededWatts)
    {
        var n = nodes.Joules.Length;
        var q = new double[n];
        for (var i = 0; i < n; i++)
        {
            q[i] = rule(nodes.Joules[i]);
        }

        var scale = Scale(q, neededWatts, nodes.GainMean, nodes.GainMeanSquare);
        var amplitudes = new double[n];
        for (var i = 0; i < n; i++)
        {
            if (nodes.Joules[i] < scale * scale)
            {
                nodes.Retired[i] = true;
            }

            if (!nodes.Retired[i])
            {
                var weight = scale * q[i];
                amplitudes[i] = weight * nodes.Gains[i];
                nodes.Joules[i] -= weight * weight;
            }
        }

        return ReceivedPower(amplitudes, nodes.PhasesDegrees);
    }

    // Step 8: the lifetime.
    public static int Lifetime(Nodes nodes, Func<double, double> rule, double neededWatts)
    {
        var floorWatts = neededWatts * Math.Pow(10, -0.3);
        var slots = 0;
        while (true)
        {
            var power = OneSlot(nodes, rule, neededWatts);
            var alive = 0;
            foreach (var retired in nodes.Retired)
            {
                if (!retired)
                {
                    alive++;
                }
            }

            if (power < floorWatts || alive < 0.1 * nodes.Retired.Length)
            {
                return slots;
            }

            slots++;
        }
    }
}
