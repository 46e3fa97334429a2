// The answer key of the exercises. Each answer is computed, so it follows the model. Worked solutions: solutions.ipynb.
var answerKey = new Dictionary<string, (Func<double> Answer, double Tolerance, string Hint)>
{
    ["1a"] = (() => LinkBudget.ToDb(64), 0.01, "Amplitudes add, and power is amplitude squared."),
    ["1b"] = (() => 100 * Math.Pow(new AverageSnr(Scenario.Paper with { DistanceMeters = 3000 }).ScaleFor(100, 1, 0), 2),
        0.02, "Use ScaleFor with mean 1 and variance 0, square it, and count all the nodes."),
    ["2a"] = (() => 100 * LinkBudget.FromDb(-6), 0.02, "SNR goes as the square of the share alive, and so does the energy left."),
    ["2b"] = (() => Experiment.Run(Scenario.Paper with { Nodes = 200 }).LifetimeSlots.Mean, 0.02, "Change Nodes, and read LifetimeSlots.Mean."),
    ["3a"] = (() => Enumerable.Range(1, 20).MinBy(k => k * k * LinkBudget.TargetSnr(Scenario.Paper with { Links = k, BitRate = 10 })), 0, "Try K = 1, 2, 3, … in K²(2^(R/K) − 1)."),
    ["3b"] = (() => Experiment.Run(Scenario.Paper with { Links = 2, Nodes = 60 }).DeadAtStartPercent.Mean, 0.1, "A result has DeadAtStartPercent."),
    ["4a"] = (() => LinkBudget.ToDb(3), 0.01, "Solve (35) for the SNR at each rate. The rule of 3 dB a bit is for high rates."),
    ["4b"] = (() => Experiment.Run(Scenario.Paper with { BitRate = 2 }).BitsPerHz.Mean / Experiment.Run(Scenario.Paper).BitsPerHz.Mean, 0.02, "Divide the two BitsPerHz.Mean."),
    ["5a"] = (() => Math.Pow(Experiment.Trace(Scenario.Paper with { Levels = 4, FixedScale = 1, SlotSeconds = 0.001, NodeTable = new NodeTable(energyJoules: new[] { 0.3 }) }).At(0).Weights[0], 2),
        0.01, "Round 0.3 up to a level, then remember that power is weight squared."),
    ["5b"] = (() => new[] { 2, 4, 8, 16 }.MaxBy(levels => Experiment.Run(Scenario.Paper with { Levels = levels, InitialEnergy = InitialEnergy.Gaussian }).LifetimeSlots.Mean),
        0, "Sweep over levels with Gaussian energies."),
};
var solved = new HashSet<string>();

void Check(string exercise, double? answer)
{
    var (expected, tolerance, hint) = answerKey[exercise];
    if (answer is null)
    {
        Say($"Exercise {exercise}: put your answer in place of null, and run the cell.");
    }
    else if (expected() is var right && Math.Abs(answer.Value - right) <= tolerance * Math.Abs(right))
    {
        solved.Add(exercise);
        Say($"Exercise {exercise}: {answer:G4} is right.");
    }
    else
    {
        Say($"Exercise {exercise}: {answer:G4} is not it. {hint}");
    }
}
