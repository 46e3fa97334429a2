// The steps of notebook 17: for each one, the inputs on which it is tried, and the mistakes that are looked for.

/// <summary>A rule from a node's energy to its level, and how it is written.</summary>
record NamedRule(string Code, Func<double, double> Level);

/// <param name="Make">Gives the step's function with some mistakes in it.</param>
/// <param name="Calls">The numbers of the earlier steps that it calls.</param>
/// <param name="Simple">Inputs that can be worked out by hand, the simplest first.</param>
/// <param name="Draw">Draws an input with this many nodes.</param>
record Step(
    int Number,
    Delegate Solution,
    Func<StepsWith, Delegate> Make,
    int[] Calls,
    object[][] Simple,
    Func<Random, int, object[]> Draw,
    Mistake[] Mistakes
)
{
    /// <summary>Whether it matters what the function leaves in its arrays.</summary>
    public bool ChecksArrays { get; init; } = true;

    /// <summary>The simple inputs, and then random ones that grow from 2 nodes to 20.</summary>
    public List<object[]> Inputs()
    {
        var random = new Random(Number);
        return [.. Simple, .. Enumerable.Range(0, 100 - Simple.Length).Select(index => Draw(random, 2 + index / 5))];
    }
}

static class Steps
{
    static readonly NamedRule Equal = new("joules => 1", joules => 1);
    static readonly NamedRule ByEnergy = new("joules => joules", joules => joules);

    static double[] Of(params double[] values) => values;

    static IEnumerable<double> NearlyEmpty(int count) => Enumerable.Repeat(0.01, count);

    // Two decimals keep an input easy to read.
    static double Between(Random random, double low, double high) =>
        Math.Round(low + (high - low) * random.NextDouble(), 2);

    static double[] Many(Random random, int count, double low, double high) =>
        [.. Enumerable.Range(0, count).Select(_ => Between(random, low, high))];

    static Nodes Plain(double[] joules, double[] gains = null, bool[] retired = null) =>
        new()
        {
            Joules = joules,
            Gains = gains ?? [.. joules.Select(_ => 1.0)],
            PhasesDegrees = new double[joules.Length],
            Retired = retired ?? new bool[joules.Length],
            GainMean = 1,
            GainMeanSquare = 1,
        };

    static object[] RandomCluster(Random random, int count, double wattsPerNode, double retiredShare)
    {
        var nodes = new Nodes
        {
            Joules = Many(random, count, 0.01, 1),
            Gains = Many(random, count, 0.5, 2.5),
            PhasesDegrees = Many(random, count, -20, 20),
            Retired = [.. Enumerable.Range(0, count).Select(_ => random.NextDouble() < retiredShare)],
            // With rounder numbers, a battery could hold exactly the price of a slot, and rounding would decide.
            GainMean = 1.37,
            GainMeanSquare = 2.41,
        };
        return [nodes, random.Next(2) == 0 ? Equal : ByEnergy, Math.Round(wattsPerNode * count * count, 2)];
    }

    public static readonly Step[] All =
    [
        new(
            1,
            Solution.ReceivedPower,
            steps => steps.ReceivedPower,
            Calls: [],
            Simple:
            [
                [Of(1), Of(0)],
                [Of(3), Of(0)],
                [Of(1, 1), Of(0, 0)],
                [Of(1, 1), Of(0, 180)],
                [Of(3, 4), Of(0, 90)],
            ],
            (random, count) => [Many(random, count, 0, 3), Many(random, count, -180, 180)],
            [
                Mistake.DegreesForRadians,
                Mistake.AmplitudeForPower,
                Mistake.PowerForAmplitude,
                Mistake.PowersAdded,
                Mistake.NoPhases,
                Mistake.NoImaginaryPart,
                Mistake.FirstLeftOut,
                Mistake.LastLeftOut,
                Mistake.OnlyTheLast,
                Mistake.PiOf3Digits,
                Mistake.PiOf5Digits,
            ]
        ),
        new(
            2,
            Solution.BeampatternDb,
            steps => steps.BeampatternDb,
            Calls: [1],
            Simple:
            [
                [Of(0), Of(0), 0.0],
                [Of(0, 0), Of(0, 0.25), 0.0],
                [Of(0, 0), Of(0, 0.25), 90.0],
                [Of(0, 0.25), Of(0, 0), 0.0],
                [Of(0, 0.25), Of(0, 0), 90.0],
            ],
            (random, count) => [Many(random, count, -2, 2), Many(random, count, -2, 2), Between(random, -180, 180)],
            [
                Mistake.DegreesForRadians,
                Mistake.RadiansForDegrees,
                Mistake.TenLogOfAmplitude,
                Mistake.TwentyLogOfPower,
                Mistake.NaturalLog,
                Mistake.NotInDb,
                Mistake.PeakOfN,
                Mistake.NoPeak,
                Mistake.CaretForPower,
                Mistake.ZeroAmplitudes,
                Mistake.IntegerDivision,
                Mistake.PiOf3Digits,
                Mistake.PiOf5Digits,
            ]
        ),
        new(
            3,
            Solution.NeededWatts,
            steps => steps.NeededWatts,
            Calls: [],
            Simple:
            [
                [1.0, 1000.0, 2.0],
                [2.0, 1000.0, 2.0],
                [1.0, 100.0, 2.0],
                [1.0, 100.0, 3.0],
                [4.0, 1000.0, 2.0],
            ],
            (random, _) => [Between(random, 1, 6), Between(random, 100, 3000), Between(random, 2, 4)],
            [
                Mistake.NoMinusOne,
                Mistake.NoExponent,
                Mistake.AlwaysFreeSpace,
                Mistake.TwentyLogOfPower,
                Mistake.NaturalLog,
                Mistake.SnrNotInDb,
                Mistake.LeftInDbw,
                Mistake.RateSquared,
                Mistake.TenthPower,
                Mistake.FromDbOver20,
            ]
        ),
        new(
            4,
            Solution.Share,
            steps => steps.Share,
            Calls: [],
            Simple:
            [
                [1.0, 1.0],
                [0.25, 1.0],
                [1.0, 4.0],
                [0.0, 1.0],
                [3.0, 10.0],
            ],
            (random, _) => [Between(random, 0, 2), Between(random, 2, 5)],
            [Mistake.NoBattery, Mistake.UpsideDown, Mistake.IntegerDivision, Mistake.Squared, Mistake.Rooted]
        ),
        new(
            5,
            Solution.Level,
            steps => steps.Level,
            Calls: [],
            Simple:
            [
                [0.3, 1],
                [0.3, 2],
                [0.7, 4],
                [1.0, 4],
                [0.5, 4],
            ],
            (random, _) => [Between(random, 0, 1), 1 << random.Next(5)],
            [
                Mistake.IntegerDivision,
                Mistake.RoundedDown,
                Mistake.Ceiling,
                Mistake.AboveTheTop,
                Mistake.LimitedTooEarly,
                Mistake.LevelNumber,
            ]
        ),
        new(
            6,
            Solution.Scale,
            steps => steps.Scale,
            Calls: [],
            Simple:
            [
                [Of(1), 1.0, 1.0, 1.0],
                [Of(1), 4.0, 1.0, 1.0],
                [Of(1, 1), 4.0, 1.0, 1.0],
                [Of(1, 1), 16.0, 2.0, 4.0],
                [Of(0.5, 1), 1.0, 1.0, 1.0],
            ],
            (random, count) =>
                [Many(random, count, 0.1, 1), Between(random, 1, 20), Between(random, 1, 2), Between(random, 4, 6)],
            [
                Mistake.NSquared,
                Mistake.Squared,
                Mistake.SquareOfMean,
                Mistake.SumOfLevels,
                Mistake.SumOfSquares,
                Mistake.ZeroMean,
                Mistake.ZeroMeanSquare,
                Mistake.GainMeanNotSquared,
                Mistake.MeanSquareSquared,
            ]
        ),
        new(
            7,
            Solution.OneSlot,
            steps => steps.OneSlot,
            Calls: [1, 6],
            Simple:
            [
                [Plain([1]), Equal, 0.25],
                [Plain([1], gains: [2]), Equal, 0.25],
                [Plain([0.1]), Equal, 0.25],
                [Plain([1], retired: [true]), Equal, 0.25],
                [Plain([0.25]), Equal, 0.25],
                [Plain([1, 0.5]), ByEnergy, 0.09],
            ],
            (random, count) => RandomCluster(random, count, wattsPerNode: 0.2, retiredShare: 0.2),
            [
                Mistake.SpendsAmplitude,
                Mistake.SpendsReceived,
                Mistake.SpendsNothing,
                Mistake.PowerForAmplitude,
                Mistake.NoGains,
                Mistake.RetiredSend,
                Mistake.RetiredReturn,
                Mistake.RetiredWithEnergySend,
                Mistake.RetiredHaveNoLevel,
                Mistake.RetiresAtOwnWeight,
                Mistake.RetiresAtAmplitude,
                Mistake.RetiresWithEnough,
                Mistake.RuleIgnored,
                Mistake.RadiansForDegrees,
            ]
        ),
        new(
            8,
            Solution.Lifetime,
            steps => steps.Lifetime,
            Calls: [7],
            Simple:
            [
                [Plain([0.1]), Equal, 0.3],
                [Plain([1], gains: [1.1]), Equal, 0.3],
                [Plain([1], gains: [0.8]), Equal, 0.3],
                [Plain([1], gains: [0.7075]), Equal, 0.3],
                // One node with a very large gain holds the SNR alone, so only the count of nodes ends these lives.
                [Plain([1, .. NearlyEmpty(10)], gains: [20, .. new double[10]]), Equal, 36.0],
                [Plain([1, 0.7, .. NearlyEmpty(9)], gains: [20, .. new double[10]]), Equal, 36.0],
                [Plain([1, .. NearlyEmpty(9)], gains: [20, .. new double[9]]), Equal, 30.0],
                // This long life finds a loop that has a fixed number of rounds.
                [Plain([1]), Equal, 0.0003],
            ],
            (random, count) => RandomCluster(random, count, wattsPerNode: 0.03, retiredShare: 0),
            [
                Mistake.CountsTheFailedSlot,
                Mistake.NoMargin,
                Mistake.FromDbOver20,
                Mistake.HalfFor3Db,
                Mistake.MinusThreeWatts,
                Mistake.NoCountOfNodes,
                Mistake.TenNodes,
                Mistake.DiesAtTenPercent,
                Mistake.BothNeeded,
                Mistake.AliveCountedOnce,
                Mistake.RetiredAddUp,
                Mistake.IntegerDivision,
            ]
        )
        {
            ChecksArrays = false,
        },
    ];
}

/// <summary>Our version of each step, for a student to call. It notes the call, so that Check can tell.</summary>
static class Ours
{
    public static readonly bool[] WasCalled = new bool[Steps.All.Length + 1];

    static double Noted(int step, double result)
    {
        WasCalled[step] = true;
        return result;
    }

    public static double ReceivedPower(double[] amplitudes, double[] phasesDegrees) =>
        Noted(1, Solution.ReceivedPower(amplitudes, phasesDegrees));

    public static double BeampatternDb(double[] xWavelengths, double[] yWavelengths, double directionDegrees) =>
        Noted(2, Solution.BeampatternDb(xWavelengths, yWavelengths, directionDegrees));

    public static double NeededWatts(double bitRate, double distanceMeters, double exponent) =>
        Noted(3, Solution.NeededWatts(bitRate, distanceMeters, exponent));

    public static double Share(double joules, double batteryJoules) => Noted(4, Solution.Share(joules, batteryJoules));

    public static double Level(double share, int levels) => Noted(5, Solution.Level(share, levels));

    public static double Scale(double[] q, double neededWatts, double gainMean, double gainMeanSquare) =>
        Noted(6, Solution.Scale(q, neededWatts, gainMean, gainMeanSquare));

    public static double OneSlot(Nodes nodes, Func<double, double> rule, double neededWatts) =>
        Noted(7, Solution.OneSlot(nodes, rule, neededWatts));

    public static int Lifetime(Nodes nodes, Func<double, double> rule, double neededWatts) =>
        (int)Noted(8, Solution.Lifetime(nodes, rule, neededWatts));
}
