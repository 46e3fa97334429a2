// The model of Ahmed and Vorobyov's paper, for one cluster, in ordinary loops. It uses nothing of
// CbPa, so you can change it, or port it line by line. Numbers in brackets are equations.
// Import it into a notebook, and call PaperLife(new PaperSettings(), DrawNodes(100, seed: 1)).

/// <summary>The paper's numbers. Examples 1 to 4 change one of the first four each.</summary>
record PaperSettings
{
    public bool EqualPower = false;      // CB-EPA in place of CB-PA
    public int Links = 1;                // K. Each link has a cluster of its own, of N/K nodes
    public double BitRate = 4;           // R of all links together, in bit/s/Hz
    public int Levels = 8;               // L
    public bool Feedback = false;        // the base station holds the SNR on target, in place of (18)
    public double BatteryJoules = 1;     // E_max
    public double MeanJoules = 0.5;      // m_e, the mean initial energy
    public double SlotSeconds = 1;       // T
    public double NoiseWatts = 1;        // −100 dBW, behind a path loss (10) of 100 dB
    public double ShadowingDb = 4;       // the deviation of A in the gain a = 10^(A/10)
    public double SnrMarginDb = 3;       // the cluster is dead this far below its target,
    public double MinAlivePercent = 10;  // or with fewer nodes alive than this
}

record PaperNode(double Joules, double Gain, double PhaseErrorRadians);

/// <summary>The paper's random nodes: uniform energies, 4 dB of shadowing, errors within ±5°.</summary>
PaperNode[] DrawNodes(int count, int seed)
{
    var random = new Random(seed);
    var nodes = new PaperNode[count];
    for (var i = 0; i < count; i++)
    {
        var radius = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble()));    // Box and Muller
        var normal = radius * Math.Cos(2 * Math.PI * random.NextDouble());
        var degrees = 10 * random.NextDouble() - 5;
        nodes[i] = new(random.NextDouble(), Math.Pow(10, 4 * normal / 10), degrees * Math.PI / 180);
    }

    return nodes;
}

/// <summary>The slots that a cluster sends, and the energy that it wastes.</summary>
(int Slots, double WastedPercent) PaperLife(PaperSettings paper, PaperNode[] nodes)
{
    var n = nodes.Length;
    var targetSnr = Math.Pow(2, paper.BitRate / paper.Links) - 1;                       // (33)
    var floorSnr = targetSnr * Math.Pow(10, -paper.SnrMarginDb / 10);

    // The moments of a log-normal gain.
    var sigma = paper.ShadowingDb * Math.Log(10) / 10;
    var gainMean = Math.Exp(sigma * sigma / 2);
    var gainMeanSquare = Math.Exp(2 * sigma * sigma);

    var joules = nodes.Select(node => node.Joules).ToArray();
    var retired = new bool[n];
    var q = new double[n];
    for (var slot = 0; ; slot++)
    {
        // 1. Allocate. Each node rounds its share up to a level. Retired nodes count too.
        double mean = 0, meanSquare = 0;
        for (var i = 0; i < n; i++)
        {
            var u = paper.EqualPower ? 1 : joules[i] / paper.BatteryJoules;             // (15)
            q[i] = Math.Min(Math.Floor(paper.Levels * u) + 1, paper.Levels) / paper.Levels;
            mean += q[i] / n;                                                           // (19)
            meanSquare += q[i] * q[i] / n;                                              // (20)
        }

        double scale, snr, alive;
        bool anyRetired;
        do
        {
            // The waves of the nodes not retired add like arrows. This is their sum at the scale 1.
            double real = 0, imaginary = 0;
            alive = 0;
            for (var i = 0; i < n; i++)
            {
                if (retired[i]) continue;
                real += q[i] * nodes[i].Gain * Math.Cos(nodes[i].PhaseErrorRadians);    // (6)
                imaginary += q[i] * nodes[i].Gain * Math.Sin(nodes[i].PhaseErrorRadians);
                alive++;
            }

            // 2. Scale, so that the average SNR (17) is on target. Feedback does so for the real one.
            var signal = real * real + imaginary * imaginary;
            var ownTerms = n * meanSquare * gainMeanSquare;
            var crossTerms = n * (n - 1.0) * Math.Pow(mean * gainMean, 2);
            var planned = paper.Feedback ? signal : ownTerms + crossTerms;
            scale = planned > 0 ? Math.Sqrt(targetSnr * paper.NoiseWatts / planned) : 0; // (18), (27)
            snr = scale * scale * signal / paper.NoiseWatts;                            // (7)

            // 3. Retire each node that could not pay for a slot at the full scale.
            anyRetired = false;
            for (var i = 0; i < n; i++)
            {
                if (retired[i] || joules[i] >= scale * scale * paper.SlotSeconds) continue;
                retired[i] = true;
                anyRetired = true;
            }
        } while (anyRetired);

        // 4. Judge.
        if (snr < floorSnr || 100 * alive < paper.MinAlivePercent * n)
        {
            return (slot, 100 * joules.Sum() / (n * paper.MeanJoules));                 // (22)–(24)
        }

        // 5. Spend.
        for (var i = 0; i < n; i++)
        {
            var w = retired[i] ? 0 : scale * q[i];                                      // (14)
            joules[i] -= w * w * paper.SlotSeconds;                                     // (9), (21)
        }
    }
}
