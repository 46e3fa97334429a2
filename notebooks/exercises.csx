// The answer key of the exercises. Worked solutions are in solutions.ipynb.

// Each answer is computed, so that it follows the model.
static class Answers
{
    static Scenario Paper => Scenario.Paper;

    static double Life(Scenario scenario) => Experiment.Run(scenario).LifetimeSlots.Mean;

    public static double GainOfEightNodesDb() => LinkBudget.ToDb(64);

    public static double ClusterWattsAt3Km()
    {
        var weight = new AverageSnr(Paper with { DistanceMeters = 3000 }).ScaleFor(100, 1, 0);
        return 100 * weight * weight;
    }

    public static double WastedPercentAt6Db() => 100 * LinkBudget.FromDb(-6);

    public static double LifeOf200Nodes() => Life(Paper with { Nodes = 200 });

    public static double LifeOfTheFirstCluster() => Experiment.Trace(Paper).LifetimeSlots;

    public static double LifeOfTheFirstClusterWithRoots()
    {
        var root = Strategy.From("root", node => Math.Sqrt(node.EnergyJoules / node.BatteryJoules));
        return Experiment.Trace(Paper with { Strategy = root }).LifetimeSlots;
    }

    public static double BestLinksAt10Bits()
    {
        double Power(int links) => links * links * LinkBudget.TargetSnr(Paper with { Links = links, BitRate = 10 });
        return Enumerable.Range(1, 20).MinBy(Power);
    }

    public static double DeadAtStartPercentOf60Nodes()
    {
        var small = Paper with { Links = 2, Nodes = 60 };
        return Experiment.Run(small).DeadAtStartPercent.Mean;
    }

    public static double DbFromTwoBitsToOne() => LinkBudget.ToDb(3);

    public static double BitsAtHalfTheRate()
    {
        var slow = Experiment.Run(Paper with { BitRate = 2 });
        return slow.BitsPerHz.Mean / Experiment.Run(Paper).BitsPerHz.Mean;
    }

    public static double PowerShareAt30Percent()
    {
        var oneNode = Paper with
        {
            Levels = 4,
            FixedScale = 1,
            SlotSeconds = 0.001,
            NodeTable = new NodeTable(energyJoules: new[] { 0.3 }),
        };
        var weight = Experiment.Trace(oneNode).At(0).Weights[0];
        return weight * weight;
    }

    public static double BestLevelsWithGaussianEnergies()
    {
        var gaussian = Paper with { InitialEnergy = InitialEnergy.Gaussian };
        return new[] { 2, 4, 8, 16 }.MaxBy(levels => Life(gaussian with { Levels = levels }));
    }

    public static double MessagesIn600Slots() => 101 * 600 / 50;

    public static double BestSlotsBetweenAllocations()
    {
        var paying = Paper with { MessageJoules = 0.001 };
        return new[] { 1, 10, 100 }.MaxBy(slots => Life(paying with { ReallocateEvery = slots }));
    }

    public static double BoundOfTwoNodes()
    {
        var twoNodes = Paper with
        {
            NodeTable = new NodeTable(energyJoules: new[] { 100.0, 400 }, gains: new[] { 2.0, 1 }),
            BatteryJoules = 400,
            BitRate = Math.Log2(9),
            SnrMarginDb = 0,
            Runs = 1,
        };
        return Experiment.Run(twoNodes).LifetimeBoundSlots.Mean;
    }

    public static double PercentOfBoundWithBackoff()
    {
        var backedOff = Paper with { Strategy = Strategy.SquareRoot, Control = ScaleControl.Feedback, BackoffDb = 1.5 };
        return Experiment.Run(backedOff).PercentOfBound.Mean;
    }

    public static double LifeIfWeakNodesSend(double weight)
    {
        var rule = Strategy.From("spare the weak", node => node.EnergyJoules >= node.MeanEnergyJoules ? 1 : weight);
        return Life(Paper with { Runs = 200, Control = ScaleControl.Feedback, Strategy = rule });
    }

    public static double SlotsUntilHalfThePower() => Math.Log(2) / Math.Pow(2 * Math.PI / 180, 2);

    public static double PercentSpentOnPilots()
    {
        var synchronised = Paper with { SyncRounds = 2000, PilotSeconds = 0.05, Runs = 40 };
        return Experiment.Run(synchronised).EnergyPercent.Pilots.Mean;
    }

    public static double GainOf200DrainedNodes()
    {
        var larger = Paper with
        {
            Nodes = 200,
            IdleWatts = 0.0002,
            Control = ScaleControl.Feedback,
            NodeCutoff = NodeCutoff.OwnWeight,
        };
        var equalPower = Experiment.Run(larger with { Strategy = Strategy.EqualPower });
        return Experiment.Run(larger).LifetimeOver(equalPower).Mean;
    }

    public static double LifeWithALeak() => 1 / (0.0015 + 0.0005);

    public static double SlotsBeforeTheFirstOutage() => 1 / (Math.Exp(LinkBudget.FromDb(-3)) - 1);

    public static double PowerShareOfTheWeakNode() => 1.0 / (1 + 3 * 3);

    public static double SumOfTenInverseSquares() => Enumerable.Range(1, 10).Sum(k => 1.0 / (k * k));

    public static double ErrorRateAt6Db() =>
        MathNet.Numerics.SpecialFunctions.Erfc(Math.Sqrt(LinkBudget.FromDb(6) / 2)) / 2;

    public static double LargestRadiusInTheFarField() => Math.Sqrt(1000 * 0.125 / 2) / 2;
}

var answerKey = new Dictionary<string, (Func<double> Answer, double Tolerance, string Hint)>
{
    ["1a"] = (
        Answers.GainOfEightNodesDb,
        0.01,
        "Amplitudes add, and power is amplitude squared. Give the ratio in decibels, with Math.Log10."
    ),
    ["1b"] = (
        Answers.ClusterWattsAt3Km,
        0.02,
        "The path loses nine times as much, and so (27) asks each of the 100 nodes for nine times the power."
    ),
    ["2a"] = (
        Answers.WastedPercentAt6Db,
        0.02,
        "SNR goes as the square of the share alive, and so does the energy left."
    ),
    ["2b"] = (Answers.LifeOf200Nodes, 0.02, "Change Nodes, and read LifetimeSlots."),
    ["2c"] = (
        Answers.LifeOfTheFirstClusterWithRoots,
        0,
        "In Share, put Math.Sqrt(…) around the right side of u. Then run that cell and that of Lifetime again."
    ),
    ["3a"] = (Answers.BestLinksAt10Bits, 0, "Try K = 1, 2, 3, … in K²(2^(R/K) − 1)."),
    ["3b"] = (Answers.DeadAtStartPercentOf60Nodes, 0.1, "A result has DeadAtStartPercent."),
    ["4a"] = (
        Answers.DbFromTwoBitsToOne,
        0.01,
        "Solve (35) for the SNR at each rate. The rule of 3 dB a bit is for high rates."
    ),
    ["4b"] = (
        Answers.BitsAtHalfTheRate,
        0.02,
        "Run the paper's scenario at both rates, and divide the bits that each delivers."
    ),
    ["5a"] = (
        Answers.PowerShareAt30Percent,
        0.01,
        "Round 0.3 up to a level, then remember that power is weight squared."
    ),
    ["5b"] = (Answers.BestLevelsWithGaussianEnergies, 0, "Sweep over levels with Gaussian energies."),
    ["6a"] = (Answers.MessagesIn600Slots, 0, "Each allocation takes N reports and one broadcast."),
    ["6b"] = (Answers.BestSlotsBetweenAllocations, 0, "Set MessageJoules, and sweep over reallocateEvery."),
    ["8a"] = (
        Answers.BoundOfTwoNodes,
        0.01,
        "Add up gain times the root of the energy, square that, and divide by the floor."
    ),
    ["8b"] = (
        Answers.PercentOfBoundWithBackoff,
        0.02,
        "Each decibel above the floor costs that much power. Or set BackoffDb, and read PercentOfBound."
    ),
    ["9a"] = (
        () => Answers.LifeIfWeakNodesSend(0),
        0.02,
        "Change the 0.4 of 'spare the weak' to 0, and run that cell again. Then run the strategy under fair."
    ),
    ["11a"] = (Answers.SlotsUntilHalfThePower, 0.03, "Solve exp(−d²t) = ½, with d in radians."),
    ["11b"] = (
        Answers.PercentSpentOnPilots,
        0.1,
        "The pilots are on air as long as 100 slots. A result has EnergyPercent.Pilots."
    ),
    ["12a"] = (
        Answers.GainOf200DrainedNodes,
        0.015,
        "Give Gain a scenario with Nodes, IdleWatts and the cutoff changed."
    ),
    ["13a"] = (Answers.LifeWithALeak, 0.01, "Add the leak to what a node spends in a slot."),
    ["13b"] = (
        Answers.SlotsBeforeTheFirstOutage,
        0.1,
        "If a slot fails with the chance q, then (1 − q)/q slots come before the first that does."
    ),
    ["15a"] = (Answers.PowerShareOfTheWeakNode, 0.01, "Square each amplitude. Remember that 1 / 10 is 0 in C#."),
    ["15b"] = (Answers.SumOfTenInverseSquares, 0.001, "Let k run from 1 to 10, both included. Write 1.0, and not 1."),
    ["16a"] = (Answers.ErrorRateAt6Db, 0.02, "Turn 6 dB into a ratio, halve it by (34), and give it to ErrorRate."),
    ["16b"] = (Answers.LargestRadiusInTheFarField, 0.02, "Solve 2D²/λ = 1000 m for the diameter D, and halve it."),
};
var solved = new HashSet<string>();

// What an exercise that asks for an edit gives while the cells still hold the old code.
var beforeTheEdit = new Dictionary<string, (Func<double> Answer, string Cells)>
{
    ["2c"] = (Answers.LifeOfTheFirstCluster, "the cell of Share and then the cell of Lifetime"),
    ["9a"] = (() => Answers.LifeIfWeakNodesSend(0.4), "the cell of mine and then the cells that use it"),
};

void Check(string exercise, object answer)
{
    if (!answerKey.TryGetValue(exercise, out var key))
    {
        Say($"There is no exercise '{exercise}'. Use one of {string.Join(", ", answerKey.Keys)}.");
        return;
    }

    void Report(ExerciseVerdict verdict, FormattableString message) =>
        new ExerciseResult(exercise, verdict, $"Exercise {exercise}{Invariant(message)}").Show();

    double? number = answer switch
    {
        Estimate estimate => estimate.Mean,
        double or float or decimal or int or long or uint or ulong or short or byte => Convert.ToDouble(answer),
        _ => null,
    };
    if (answer is null)
    {
        Report(ExerciseVerdict.Unanswered, $": put your answer in place of null, and run the cell.");
    }
    else if (number is null)
    {
        Report(ExerciseVerdict.Wrong, $" asks for one number, such as 42 or a result's LifetimeSlots. {key.Hint}");
    }
    else if (key.Answer() is var right && Math.Abs(number.Value - right) <= key.Tolerance * Math.Abs(right))
    {
        solved.Add(exercise);
        Report(ExerciseVerdict.Right, $": {number:G4} is right.");
    }
    else if (
        right is > 1 and <= 100
        && key.Tolerance > 0
        && Math.Abs(100 * number.Value - right) <= key.Tolerance * right
    )
    {
        Report(ExerciseVerdict.Wrong, $": {number:G4} is 100 times too small. Does the exercise ask for a percentage?");
    }
    else if (beforeTheEdit.TryGetValue(exercise, out var old) && number == old.Answer())
    {
        Report(
            ExerciseVerdict.Wrong,
            $": {number:G4} is what the old code gives. After your edit, run {old.Cells} again."
        );
    }
    else
    {
        Report(ExerciseVerdict.Wrong, $": {number:G4} is not it. {key.Hint}");
    }
}
