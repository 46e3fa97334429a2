using System.Diagnostics;
using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using CbPa;
using CbPa.Benchmarks;
using MathNet.Numerics.Statistics;
using Perfolizer.Horology;

// Times the library and the NumPy and Numba baselines in one go, and writes the ratios to the CSV file named, or
// else prints them.
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (args is ["--memory", var nodes, var runs])
{
    var result = Experiment.Run(Scenario.Paper with { Nodes = int.Parse(nodes, null), Runs = int.Parse(runs, null) });
    Console.WriteLine($"{Process.GetCurrentProcess().PeakWorkingSet64 / 1e6} {result.LifetimeSlots.Mean}");
    return;
}

var (byHand, inLibrary) = (
    Estimate.Of(Enumerable.Range(0, 200).Select(seed => (double)Weather.PlainLife(seed))),
    Experiment.Run(Weather.Scenario).LifetimeSlots
);
if (Math.Abs(byHand.Mean - inLibrary.Mean) > 4 * double.Hypot(byHand.StandardError, inLibrary.StandardError))
{
    throw new InvalidOperationException(
        $"The plain loop is not the same world: it lives {byHand} slots, and the library {inLibrary}."
    );
}

// The speed of a shared machine drifts, so both sides take turns over several passes, and each keeps its fastest time.
var job = Job
    .Default.WithToolchain(InProcessEmitToolchain.Instance)
    .WithWarmupCount(2)
    .WithIterationCount(6)
    .WithIterationTime(TimeInterval.FromMilliseconds(100));
(string Peer, string Name)[] compared =
[
    ("Numba", "cb-pa"),
    ("Numba", "square-root"),
    ("Numba", "min-power"),
    ("Numba", "opportunistic"),
    ("NumPy", "cb-pa"),
    ("NumPy", "square-root"),
    ("NumPy", "continuous"),
];
List<(string Name, double Seconds)> ourTimes = [],
    peerTimes = [];
for (var pass = 0; pass < 6; pass++)
{
    var summary = BenchmarkRunner.Run<Simulations>(
        DefaultConfig.Instance.AddJob(job).WithOptions(ConfigOptions.DisableLogFile)
    );
    ourTimes.AddRange(
        summary.Reports.SelectMany(
            report => report.GetResultRuns(),
            (report, run) => ((string)report.BenchmarkCase.Parameters["Name"], run.Nanoseconds / run.Operations / 1e9)
        )
    );
    peerTimes.AddRange(compared.Select(pair => (pair.Peer + pair.Name, PeerSeconds(pair.Peer, First(pair.Name)))));
}

double Fastest(List<(string Name, double Seconds)> times, string name) =>
    times.Where(time => time.Name == name).Min(time => time.Seconds);
static Scenario First(string name) => Simulations.Cases[name].Scenarios[0];
double Micros(string name, string peer = "") =>
    1e6 * Fastest([.. ourTimes, .. peerTimes], peer + name) / First(name).Runs;

// Two cores are seldom both at their fastest, so thread scaling compares medians.
double Median(string name) => ourTimes.Where(time => time.Name == name).Select(time => time.Seconds).Median();
double TwoThreads(string name) => Median(name) / Median($"{name}, two threads");

static double PeerSeconds(string peer, Scenario scenario)
{
    var python = Environment.GetEnvironmentVariable("CBPA_PYTHON") ?? "python3";
    var script = Path.Combine(AppContext.BaseDirectory, $"with_{peer.ToLowerInvariant()}.py");
    var printed = Numbers(python, script, scenario.Strategy.Name, $"{scenario.Levels}", $"{scenario.Runs}");
    var ours = Experiment.Run(scenario).LifetimeSlots;
    return Math.Abs(printed[1] - ours.Mean) <= 4 * double.Hypot(printed[2], ours.StandardError)
        ? printed[0]
        : throw new InvalidOperationException(
            $"The baseline is not the same model: it lives {printed[1]} slots, and the library {ours}."
        );
}

double Megabytes(int nodes, int runs) => Numbers(Environment.ProcessPath!, "--memory", $"{nodes}", $"{runs}")[0];

List<(string Name, double Value)> figures = [];
foreach (var (peer, name) in compared)
{
    figures.AddRange(
        ($"{name}: microseconds a run beside {peer}", Micros(name)),
        ($"{name}: {peer} microseconds a run", Micros(name, peer)),
        ($"{name}: times {peer}", Micros(name, peer) / Micros(name))
    );
}

foreach (var name in (string[])["square-root", "square-root with a radio", "sleep", "drift", "new channel"])
{
    var nodeSlots = First(name).Nodes * Experiment.Run(First(name)).LifetimeSlots.Mean;
    figures.Add(($"{name}: nanoseconds a node and slot", 1000 * Micros(name) / nodeSlots));
}

figures.AddRange(
    ("cb-pa: two threads over one", TwoThreads("cb-pa")),
    ("cb-pa with 10000 runs: two threads over one", TwoThreads("10,000 runs")),
    ("square-root: two threads over one", TwoThreads("square-root")),
    ("cb-pa: cost of 20 kJ over 1 J", Micros("cb-pa, 20 kJ") / Micros("cb-pa")),
    ("cb-epa: cost of 20 kJ over 1 J", Micros("cb-epa, 20 kJ") / Micros("cb-epa")),
    ("cost of 1000 nodes over 100", Micros("1,000 nodes") / Micros("cb-pa")),
    ("cost of 10000 nodes over 100", Micros("10,000 nodes") / Micros("cb-pa")),
    ("cost of 20000 times the slots at as many allocations", Micros("every 200,000, 20 kJ") / Micros("every 10")),
    ("figures 2 to 11: seconds", Fastest(ourTimes, "figures")),
    ("a million runs: megabytes", Megabytes(100, 1_000_000)),
    ("a million nodes: megabytes", Megabytes(1_000_000, 1))
);
foreach (var hardware in (string[])["radio", "cap", "circuits", "upkeep"])
{
    figures.AddRange(
        ($"{hardware}: cost over the ideal amplifier", Micros(hardware) / Micros("cb-pa")),
        ($"{hardware}: cost of 1000 nodes over 100", Micros($"{hardware}, 1,000 nodes") / Micros(hardware)),
        ($"{hardware}: cost of 10000 nodes over 100", Micros($"{hardware}, 10,000 nodes") / Micros(hardware))
    );
}

figures.AddRange(
    ("radio under feedback: cost over the ideal amplifier", Micros("radio, feedback") / Micros("cb-pa")),
    ("two interfering links: cost over one ideal link", Micros("interference") / Micros("cb-pa")),
    ("own square-root rule: cost over the built-in one", Micros("own square-root") / Micros("square-root")),
    ("cb-pa from own energy: cost over the built-in one", Micros("own cb-pa") / Micros("cb-pa")),
    ("a world: cost over a plain loop", Micros("world") / Micros(Simulations.PlainWorld)),
    ("a world that records a measure: cost over one that does not", Micros("recording") / Micros("watching"))
);
var csv =
    "figure,value\n"
    + string.Concat(
        figures.Select(figure => $"{figure.Name},{figure.Value.ToString(figure.Value >= 100 ? "F0" : "G3", null)}\n")
    );
Console.Write(csv);
if (args is [var path])
{
    File.WriteAllText(path, csv);
}

static double[] Numbers(string program, params string[] arguments)
{
    using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
    var output = process.StandardOutput.ReadToEnd();
    process.WaitForExit();
    return process.ExitCode == 0
        ? [.. output.Split(' ').Select(number => double.Parse(number, null))]
        : throw new InvalidOperationException(
            $"{program} failed. The baselines need a Python with NumPy and Numba; name one in CBPA_PYTHON."
        );
}
