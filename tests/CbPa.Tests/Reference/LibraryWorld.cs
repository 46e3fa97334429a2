namespace CbPa.Tests;

/// <summary>Lets the library run a <see cref="UserWorld"/>.</summary>
internal sealed class LibraryWorld(UserWorld inner) : IWorld
{
    public static World Named(string name) => World.From(name, () => new LibraryWorld(UserWorld.Named(name)));

    public void Change(WorldView world) => inner.Change(new Surroundings(world));

    public bool Survives(WorldView world) => inner.Survives(new Surroundings(world));

    private sealed class Surroundings(WorldView view) : ISurroundings
    {
        public Scenario Scenario => view.Scenario;
        public int Run => view.Run;
        public int Link => view.Link;
        public int FirstNode => view.FirstNode;
        public int Size => view.Size;
        public long Slot => view.Slot;
        public double IntervalSeconds => view.IntervalSeconds;
        public Random Random => view.Random;
        public double Snr => view.Snr;
        public bool MeetsRule => view.MeetsRule;

        public double Gain(int node) => view.Gains[node];

        public double PhaseRadians(int node) => view.PhaseErrorsRadians[node];

        public double Joules(int node) => view.EnergyJoules[node];

        public double Amplitude(int node) => view.Amplitudes[node];

        public (double X, double Y) Meters(int node) => (view.XMeters[node], view.YMeters[node]);

        public bool IsAlive(int node) => view.IsAlive(node);

        public void SetGain(int node, double gain) => view.Gains[node] = gain;

        public void SetPhase(int node, double radians) => view.PhaseErrorsRadians[node] = radians;

        public void AddEnergy(int node, double joules) => view.AddEnergy(node, joules);

        public void Record(string name, double value) => view.Record(name, value);
    }
}
