namespace CbPa.Tests;

/// <summary>What a world sees and may do. Both models offer it, so each world is written once.</summary>
internal interface ISurroundings
{
    Scenario Scenario { get; }
    int Run { get; }
    int Link { get; }
    int FirstNode { get; }
    int Size { get; }
    long Slot { get; }
    double IntervalSeconds { get; }
    Random Random { get; }
    double Snr { get; }
    bool MeetsRule { get; }

    double Gain(int node);

    double PhaseRadians(int node);

    double Joules(int node);

    double Amplitude(int node);

    (double X, double Y) Meters(int node);

    bool IsAlive(int node);

    void SetGain(int node, double gain);

    void SetPhase(int node, double radians);

    void AddEnergy(int node, double joules);

    void Record(string name, double value);
}
