using static CbPa.RandomStream;

namespace CbPa;

/// <summary>The batteries and places of the N nodes of one run. What a node table gives is not drawn.</summary>
internal sealed class Site
{
    private readonly Scenario scenario;
    private readonly IReadOnlyList<double>? tableJoules;
    private Position[]? positions;

    public Site(Model model, Action<double> reportProgress)
    {
        Model = model;
        scenario = model.Scenario;
        tableJoules = scenario.TableJoules;
        Selection = scenario.SelectionThresholdDb is null ? null : new(this, reportProgress);
        EnergyJoules = new double[Selection is null ? scenario.Nodes : scenario.Candidates];
    }

    public Model Model { get; }

    public NodeSelection? Selection { get; }

    public int Run { get; private set; }

    /// <summary>What the batteries start with. Candidates that were not selected come last.</summary>
    public double[] EnergyJoules { get; private set; }

    /// <summary>Drawn on first use: without interference or consensus, the lifetime does not depend on them.</summary>
    public Position[] Positions => positions ??= DrawPositions();

    public static Position[] PositionsOf(Model model, int run, int link)
    {
        var (first, count) = model.NodesOf(link);
        var site = new Site(model, _ => { });
        site.Draw(run);
        return site.Positions[first..(first + count)];
    }

    public RandomStream Stream(Purpose purpose, long repeat = 0) => new(scenario.Seed, Run, purpose, repeat);

    [MethodImpl(AggressiveOptimization)]
    public void Draw(int run)
    {
        Run = run >= 0 ? run : throw new InputException($"There is no run {run}. Runs count from 0.");
        positions = null;
        var random = Stream(Purpose.Energy);
        for (var i = 0; i < EnergyJoules.Length; i++)
        {
            EnergyJoules[i] = tableJoules?[i] ?? scenario.BatteryJoules * DrawCharge(ref random);
        }

        if (Selection is not null)
        {
            Selection.Select();
            EnergyJoules = Array.ConvertAll(Selection.Chosen, candidate => EnergyJoules[candidate]);
            positions = Array.ConvertAll(Selection.Chosen, candidate => Positions[candidate]);
        }
    }

    private Position[] DrawPositions()
    {
        var random = Stream(Purpose.Position);
        var (x, y) = (scenario.NodeTable?.XMeters, scenario.NodeTable?.YMeters);
        var middle = new Position(x?.Average() ?? 0, y?.Average() ?? 0);
        var drawn = new Position[EnergyJoules.Length];
        for (var i = 0; i < drawn.Length; i++)
        {
            var area = scenario.Layout == NodeLayout.Disk ? random.Uniform() : -2 * Math.Log(random.Uniform());
            var radius = scenario.RadiusWavelengths * scenario.WavelengthMeters * Math.Sqrt(area);
            var (sin, cos) = double.SinCosPi(2 * random.Uniform());
            drawn[i] = new(x?[i] - middle.XMeters ?? radius * cos, y?[i] - middle.YMeters ?? radius * sin);
        }

        return drawn;
    }

    [MethodImpl(AggressiveInlining)]
    private double DrawCharge(ref RandomStream random)
    {
        if (scenario.InitialEnergy != InitialEnergy.Gaussian)
        {
            return scenario.InitialEnergy == InitialEnergy.Uniform ? random.Uniform() : 1;
        }

        double charge;
        do
        {
            charge = 0.5 + scenario.EnergyDeviation * random.Gaussian();
        } while (charge is < 0 or > 1);
        return charge;
    }
}
