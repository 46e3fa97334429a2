// The answer key of the exercises. Each answer is computed, so it follows the model. Worked solutions: solutions.ipynb.
var answerKey = new Dictionary<string, (Func<double> Answer, double Tolerance, string Hint)>
{
    ["1a"] = (() => LinkBudget.ToDb(64), 0.01, "Amplitudes add, and power is amplitude squared."),
    ["1b"] = (
        () => 100 * Math.Pow(new AverageSnr(Scenario.Paper with { DistanceMeters = 3000 }).ScaleFor(100, 1, 0), 2),
        0.02,
        "Use ScaleFor with mean 1 and variance 0, square it, and count all the nodes."
    ),
    ["2a"] = (
        () => 100 * LinkBudget.FromDb(-6),
        0.02,
        "SNR goes as the square of the share alive, and so does the energy left."
    ),
    ["2b"] = (
        () => Experiment.Run(Scenario.Paper with { Nodes = 200 }).LifetimeSlots.Mean,
        0.02,
        "Change Nodes, and read LifetimeSlots."
    ),
    ["2c"] = (
        () =>
            Experiment
                .Trace(
                    Scenario.Paper with
                    {
                        Strategy = Strategy.From("root", node => Math.Sqrt(node.EnergyJoules / node.BatteryJoules)),
                    }
                )
                .LifetimeSlots,
        0,
        "In Share, put Math.Sqrt(…) around the right side of u. Then run that cell and that of Lifetime again."
    ),
    ["3a"] = (
        () =>
            Enumerable
                .Range(1, 20)
                .MinBy(k => k * k * LinkBudget.TargetSnr(Scenario.Paper with { Links = k, BitRate = 10 })),
        0,
        "Try K = 1, 2, 3, … in K²(2^(R/K) − 1)."
    ),
    ["3b"] = (
        () => Experiment.Run(Scenario.Paper with { Links = 2, Nodes = 60 }).DeadAtStartPercent.Mean,
        0.1,
        "A result has DeadAtStartPercent."
    ),
    ["4a"] = (
        () => LinkBudget.ToDb(3),
        0.01,
        "Solve (35) for the SNR at each rate. The rule of 3 dB a bit is for high rates."
    ),
    ["4b"] = (
        () =>
            Experiment.Run(Scenario.Paper with { BitRate = 2 }).BitsPerHz.Mean
            / Experiment.Run(Scenario.Paper).BitsPerHz.Mean,
        0.02,
        "Run the paper's scenario at both rates, and divide the bits that each delivers."
    ),
    ["5a"] = (
        () =>
            Math.Pow(
                Experiment
                    .Trace(
                        Scenario.Paper with
                        {
                            Levels = 4,
                            FixedScale = 1,
                            SlotSeconds = 0.001,
                            NodeTable = new NodeTable(energyJoules: new[] { 0.3 }),
                        }
                    )
                    .At(0)
                    .Weights[0],
                2
            ),
        0.01,
        "Round 0.3 up to a level, then remember that power is weight squared."
    ),
    ["5b"] = (
        () =>
            new[] { 2, 4, 8, 16 }.MaxBy(levels =>
                Experiment
                    .Run(Scenario.Paper with { Levels = levels, InitialEnergy = InitialEnergy.Gaussian })
                    .LifetimeSlots.Mean
            ),
        0,
        "Sweep over levels with Gaussian energies."
    ),
    ["6a"] = (() => 101 * 600 / 50, 0, "Each allocation takes N reports and one broadcast."),
    ["6b"] = (
        () =>
            new[] { 1, 10, 100 }.MaxBy(every =>
                Experiment
                    .Run(Scenario.Paper with { MessageJoules = 0.001, ReallocateEvery = every })
                    .LifetimeSlots.Mean
            ),
        0,
        "Set MessageJoules, and sweep over reallocateEvery."
    ),
    ["8a"] = (
        () =>
            Experiment
                .Run(
                    Scenario.Paper with
                    {
                        NodeTable = new NodeTable(energyJoules: new[] { 100.0, 400 }, gains: new[] { 2.0, 1 }),
                        BatteryJoules = 400,
                        BitRate = Math.Log2(9),
                        SnrMarginDb = 0,
                        Runs = 1,
                    }
                )
                .LifetimeBoundSlots.Mean,
        0.01,
        "Add up gain times the root of the energy, square that, and divide by the floor."
    ),
    ["8b"] = (
        () =>
            Experiment
                .Run(
                    Scenario.Paper with
                    {
                        Strategy = Strategy.SquareRoot,
                        Control = ScaleControl.Feedback,
                        BackoffDb = 1.5,
                    }
                )
                .PercentOfBound.Mean,
        0.02,
        "Each decibel above the floor costs that much power. Or set BackoffDb, and read PercentOfBound."
    ),
    ["9a"] = (
        () =>
            Experiment
                .Run(
                    Scenario.Paper with
                    {
                        Runs = 200,
                        Control = ScaleControl.Feedback,
                        Strategy = Strategy.From("above the mean", node =>
                            node.EnergyJoules >= node.MeanEnergyJoules ? 1 : 0
                        ),
                    }
                )
                .LifetimeSlots.Mean,
        0.02,
        "Change the 0.4 of 'spare the weak' to 0, and run that cell again. Then run the strategy under fair."
    ),
    ["11a"] = (() => Math.Log(2) / Math.Pow(2 * Math.PI / 180, 2), 0.03, "Solve exp(−d²t) = ½, with d in radians."),
    ["11b"] = (
        () =>
            Experiment
                .Run(Scenario.Paper with { SyncRounds = 2000, PilotSeconds = 0.05, Runs = 40 })
                .EnergyPercent.Pilots.Mean,
        0.1,
        "The pilots are on air as long as 100 slots. A result has EnergyPercent.Pilots."
    ),
    ["12a"] = (
        () =>
        {
            var larger = Scenario.Paper with
            {
                Nodes = 200,
                IdleWatts = 0.0002,
                Control = ScaleControl.Feedback,
                NodeCutoff = NodeCutoff.OwnWeight,
            };
            return Experiment
                .Run(larger)
                .LifetimeOver(Experiment.Run(larger with { Strategy = Strategy.EqualPower }))
                .Mean;
        },
        0.015,
        "Give Gain a scenario with Nodes, IdleWatts and the cutoff changed."
    ),
    ["13a"] = (() => 1 / (0.0015 + 0.0005), 0.01, "A leak is a negative harvest: use E/(p − h)."),
    ["13b"] = (
        () => 1 / (Math.Exp(LinkBudget.FromDb(-3)) - 1),
        0.1,
        "If a slot fails with the chance q, then (1 − q)/q slots come before the first that does."
    ),
};
var solved = new HashSet<string>();

// What an exercise that asks for an edit gives while the cells still hold the old code.
var beforeTheEdit = new Dictionary<string, (Func<double> Answer, string Cells)>
{
    ["2c"] = (() => Experiment.Trace(Scenario.Paper).LifetimeSlots, "the cell of Share and then the cell of Lifetime"),
    ["9a"] = (
        () =>
            Experiment
                .Run(
                    Scenario.Paper with
                    {
                        Runs = 200,
                        Control = ScaleControl.Feedback,
                        Strategy = Strategy.From("spare the weak", node =>
                            node.EnergyJoules >= node.MeanEnergyJoules ? 1 : 0.4
                        ),
                    }
                )
                .LifetimeSlots.Mean,
        "the cell of mine and then the cells that use it"
    ),
};

void Check(string exercise, object answer)
{
    double? number = answer switch
    {
        Estimate estimate => estimate.Mean,
        double or float or decimal or int or long or uint or ulong or short or byte => Convert.ToDouble(answer),
        _ => null,
    };
    if (!answerKey.TryGetValue(exercise, out var key))
    {
        Say($"There is no exercise '{exercise}'. Use one of {string.Join(", ", answerKey.Keys)}.");
    }
    else if (answer is null)
    {
        Say($"Exercise {exercise}: put your answer in place of null, and run the cell.");
    }
    else if (number is null)
    {
        Say($"Exercise {exercise} asks for one number, such as 42 or a result's LifetimeSlots. {key.Hint}");
    }
    else if (key.Answer() is var right && Math.Abs(number.Value - right) <= key.Tolerance * Math.Abs(right))
    {
        solved.Add(exercise);
        Say($"Exercise {exercise}: {number:G4} is right.");
    }
    else if (beforeTheEdit.TryGetValue(exercise, out var old) && number == old.Answer())
    {
        Say($"Exercise {exercise}: {number:G4} is what the old code gives. After your edit, run {old.Cells} again.");
    }
    else
    {
        Say($"Exercise {exercise}: {number:G4} is not it. {key.Hint}");
    }
}
