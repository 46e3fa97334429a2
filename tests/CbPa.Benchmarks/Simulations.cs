using BenchmarkDotNet.Attributes;

namespace CbPa.Benchmarks;

/// <summary>Each case is a whole call of the public API: draws, curves and the bound included.</summary>
public class Simulations
{
    public const string PlainWorld = "world by hand";

    private static readonly Scenario Paper = Scenario.Paper;
    private static readonly Scenario EqualPower = Paper with { Strategy = Strategy.EqualPower };
    private static readonly Scenario Root = Paper with { Strategy = Strategy.SquareRoot };
    private static readonly Scenario Fading = Paper with
    {
        Control = ScaleControl.Feedback,
        RedrawChannelEvery = 1,
        Runs = 30,
    };
    private static readonly Scenario Radio = Paper with
    {
        Radio = CbPa.Radio.Cc2420,
        BatteryJoules = 20_000,
        Runs = 500,
    };
    private static readonly Scenario Cap = Paper with { MaxPowerWatts = 0.002, Runs = 500 };
    private static readonly Scenario Circuits = Paper with { TransmitCircuitWatts = 0.001, Runs = 500 };
    private static readonly Scenario Upkeep = Paper with
    {
        ReportIntervalSeconds = 60,
        IdleWatts = 1e-6,
        MessageJoules = 1e-5,
        Runs = 500,
    };

    public static IReadOnlyDictionary<string, (int Threads, Scenario[] Scenarios)> Cases { get; } =
        new Dictionary<string, (int, Scenario[])>
        {
            ["cb-pa"] = (1, [Paper]),
            ["cb-pa, two threads"] = (2, [Paper]),
            ["10,000 runs"] = (1, [Paper with { Runs = 10_000 }]),
            ["10,000 runs, two threads"] = (2, [Paper with { Runs = 10_000 }]),
            ["square-root"] = (1, [Root]),
            ["square-root, two threads"] = (2, [Root]),
            ["continuous"] = (1, [Paper with { Levels = 0 }]),
            ["min-power"] = (1, [Paper with { Strategy = Strategy.MinPower }]),
            ["opportunistic"] = (1, [Fading with { Strategy = Strategy.Opportunistic }]),
            ["sleep"] = (1, [Paper with { Strategy = Strategy.Sleep, Runs = 50 }]),
            ["drift"] = (1, [Paper with { PhaseDriftDegrees = 1, Runs = 50 }]),
            ["new channel"] = (1, [Fading]),
            ["square-root with a radio"] = (
                1,
                [Root with { Radio = CbPa.Radio.Cc2420, BatteryJoules = 50, Runs = 100 }]
            ),
            ["cb-pa, 20 kJ"] = (1, [Paper with { BatteryJoules = 20_000 }]),
            ["cb-epa"] = (1, [EqualPower]),
            ["cb-epa, 20 kJ"] = (1, [EqualPower with { BatteryJoules = 20_000 }]),
            ["1,000 nodes"] = (1, [Paper with { Nodes = 1000, Runs = 200 }]),
            ["10,000 nodes"] = (1, [Paper with { Nodes = 10_000, Runs = 32 }]),
            ["every 10"] = (1, [Root with { ReallocateEvery = 10 }]),
            ["every 200,000, 20 kJ"] = (1, [Root with { ReallocateEvery = 200_000, BatteryJoules = 20_000 }]),
            ["own square-root"] = (
                1,
                [
                    Paper with
                    {
                        Strategy = Strategy.From("own", node => Math.Sqrt(node.EnergyJoules / node.MaxEnergyJoules)),
                        Runs = 200,
                    },
                ]
            ),
            ["own cb-pa"] = (1, [Paper with { Strategy = Strategy.FromOwnEnergy("own", share => share) }]),
            ["world"] = (1, [Weather.Scenario]),
            [PlainWorld] = (1, [Weather.Scenario]),
            ["watching"] = (1, [Watcher.Scenario(records: false)]),
            ["recording"] = (1, [Watcher.Scenario(records: true)]),
            ["radio"] = (1, [Radio]),
            ["radio, 1,000 nodes"] = (1, [Larger(Radio, 1000)]),
            ["radio, 10,000 nodes"] = (1, [Larger(Radio, 10_000)]),
            ["cap"] = (1, [Cap]),
            ["cap, 1,000 nodes"] = (1, [Larger(Cap, 1000)]),
            ["cap, 10,000 nodes"] = (1, [Larger(Cap, 10_000)]),
            ["circuits"] = (1, [Circuits]),
            ["circuits, 1,000 nodes"] = (1, [Larger(Circuits, 1000)]),
            ["circuits, 10,000 nodes"] = (1, [Larger(Circuits, 10_000)]),
            ["upkeep"] = (1, [Upkeep]),
            ["upkeep, 1,000 nodes"] = (1, [Larger(Upkeep, 1000)]),
            ["upkeep, 10,000 nodes"] = (1, [Larger(Upkeep, 10_000)]),
            ["radio, feedback"] = (1, [Radio with { Control = ScaleControl.Feedback, Runs = 200 }]),
            ["interference"] = (1, [Paper with { Links = 2, Interference = true, Runs = 300 }]),
            ["figures"] = (
                2,
                [
                    .. from energy in Enum.GetValues<InitialEnergy>()
                    from scenario in new[]
                    {
                        EqualPower,
                        Paper,
                        Paper,
                        Paper with
                        {
                            Links = 2,
                        },
                        Paper,
                        Paper with
                        {
                            BitRate = 3,
                        },
                        Paper with
                        {
                            Levels = 2,
                        },
                        Paper with
                        {
                            Levels = 4,
                        },
                        Paper,
                    }
                    select scenario with
                    {
                        InitialEnergy = energy,
                    },
                ]
            ),
        };

    public static IEnumerable<string> Names => Cases.Keys;

    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    [Benchmark]
    public int Run() =>
        Name == PlainWorld
            ? Enumerable.Range(0, Weather.Scenario.Runs).Sum(Weather.PlainLife)
            : Cases[Name]
                .Scenarios.Sum(scenario =>
                    Experiment.Run(scenario, new() { Threads = Cases[Name].Threads }).Curves.Count
                );

    // The distance grows with the nodes, so that each sends as loud as before.
    private static Scenario Larger(Scenario scenario, int nodes) =>
        scenario with
        {
            Nodes = nodes,
            DistanceMeters = 10 * nodes,
            Runs = 80_000 / nodes,
        };
}
