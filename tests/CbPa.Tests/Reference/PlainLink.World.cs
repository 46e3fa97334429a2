namespace CbPa.Tests;

/// <summary>"A world" in docs/model.md.</summary>
internal sealed partial class PlainLink : ISurroundings
{
    private readonly UserWorld? world = scenario.World is { } named ? UserWorld.Named(named.Name) : null;
    private readonly Random worldRandom = draws.UserRandom(RandomStream.Purpose.World, number);
    private readonly List<PlainRecord> records = [];
    private readonly List<Action> waitingChannel = [];
    private readonly List<Action> waitingEnergy = [];
    private bool judging;
    private bool worldChangedPhase;
    private double intakeJoules;

    Scenario ISurroundings.Scenario => scenario;
    int ISurroundings.Run => draws.Run;
    int ISurroundings.Link => number;
    int ISurroundings.FirstNode => budget.FirstNode(number);
    int ISurroundings.Size => nodes.Length;
    long ISurroundings.Slot => slot;
    double ISurroundings.IntervalSeconds => IntervalSeconds;
    Random ISurroundings.Random => worldRandom;
    bool ISurroundings.MeetsRule => Failure is null;

    public IReadOnlyList<PlainRecord> Records => records;

    private Dictionary<string, double> Measures =>
        records
            .GroupBy(record => record.Name, record => record.Value)
            .ToDictionary(values => values.Key, values => values.Average());

    /// <summary>Lets the gains and phases take effect that the world set while it judged the last slot.</summary>
    public void CatchUpChannel() => CatchUp(waitingChannel);

    public void LetWorldChange(long next)
    {
        slot = next;
        CatchUp(waitingEnergy);
        world?.Change(this);
    }

    /// <summary>Step 4, or what the world puts in its place.</summary>
    public bool Survives()
    {
        judging = true;
        var survives = world?.Survives(this) ?? Failure is null;
        judging = false;
        return survives;
    }

    double ISurroundings.Gain(int node) => nodes[node].Gain;

    double ISurroundings.PhaseRadians(int node) =>
        nodes[node].PhaseRadians == nodes[node].RadiansSetByWorld
            ? nodes[node].PhaseRadians
            : Math.IEEERemainder(nodes[node].PhaseRadians, Math.Tau);

    double ISurroundings.Joules(int node) => nodes[node].Joules;

    double ISurroundings.Amplitude(int node) => nodes[node].Sent;

    (double X, double Y) ISurroundings.Meters(int node) => (nodes[node].XMeters, nodes[node].YMeters);

    bool ISurroundings.IsAlive(int node) => nodes[node].Alive;

    void ISurroundings.SetGain(int node, double gain) => NowOrLater(waitingChannel, () => nodes[node].Gain = gain);

    void ISurroundings.SetPhase(int node, double radians) =>
        NowOrLater(waitingChannel, () => Turn(nodes[node], radians));

    void ISurroundings.AddEnergy(int node, double joules) =>
        NowOrLater(waitingEnergy, () => Charge(nodes[node], joules));

    void ISurroundings.Record(string name, double value) => records.Add(new(name, slot, value));

    private static void CatchUp(List<Action> waiting)
    {
        waiting.ForEach(act => act());
        waiting.Clear();
    }

    private void NowOrLater(List<Action> waiting, Action act)
    {
        if (judging)
            waiting.Add(act);
        else
            act();
    }

    private void Turn(PlainNode node, double radians)
    {
        // Whole turns and rounding errors leave the carrier as it was.
        worldChangedPhase |= Math.Abs(Math.IEEERemainder(radians - node.PhaseRadians, Math.Tau)) >= 1e-9;
        node.RadiansSetByWorld = node.PhaseRadians = radians;
    }

    private void Charge(PlainNode node, double joules)
    {
        var before = node.Joules;
        node.Joules = Math.Clamp(before + joules, 0, scenario.BatteryJoules);
        intakeJoules += Math.Max(node.Joules - before, 0);
        idleJoules += Math.Max(before - node.Joules, 0);
        if (node.Joules > before)
            node.Retired = false;
    }
}
