namespace CbPa;

/// <summary>The life of one cluster in one run.</summary>
public readonly record struct ClusterOutcome
{
    /// <summary>The run, from 0.</summary>
    public int Run { get; internal init; }

    /// <summary>The link, from 0.</summary>
    public int Link { get; internal init; }

    /// <summary>τ, the number of slots sent. It is a lower limit if the cluster is still alive.</summary>
    public long LifetimeSlots { get; internal init; }

    /// <summary>Why it stopped.</summary>
    public CauseOfDeath Cause { get; internal init; }

    /// <summary>The wasted energy (24).</summary>
    public double WastedPercent { get; internal init; }

    /// <summary>The energy that its nodes spent.</summary>
    public double SpentJoules { get; internal init; }

    /// <summary>The share of its nodes alive when it died.</summary>
    public double AlivePercent { get; internal init; }

    /// <summary>What it delivered: the sum of T·log₂(1 + γ) over its life.</summary>
    public double BitsPerHz { get; internal init; }

    /// <summary>The control messages that it took.</summary>
    public double Messages { get; internal init; }

    /// <summary>
    /// The most slots that any schedule could have given it; NaN where the bound does not apply. One that takes far
    /// longer than the simulation is worked out when it is first read.
    /// </summary>
    public double LifetimeBoundSlots
    {
        get => WithBounds?.Value is { } all ? all.Clusters[Run * all.Scenario.Links + Link].LifetimeBoundSlots : field;
        internal init;
    }

    /// <summary>
    /// The share of its nodes that sent in its last slot; 0 if it sent none. NaN in a file from release 1.0.
    /// </summary>
    public double LastSendingPercent { get; internal init; }

    /// <summary>
    /// The SNR received in slot 0, linear, whether or not that was enough. NaN in a file from release 1.0.
    /// </summary>
    public double FirstSnr { get; internal init; }

    /// <summary>The trials that selecting its nodes took; 0 without selection.</summary>
    public long SelectionTrials { get; internal init; }

    /// <summary>Where its energy went. NaN in a file from release 1.0.</summary>
    public EnergyShares<double> EnergyPercent { get; internal init; }

    /// <summary>Whether its consensus graph fell into separate groups.</summary>
    public bool Disconnected { get; internal init; }

    /// <summary>
    /// The share of the slots that it sent in which step 4 would have ended it. Only a world allows that.
    /// </summary>
    public double OutagePercent { get; internal init; }

    /// <summary>Set if the bound was postponed: computes the same result again, with every bound.</summary>
    internal Lazy<Result>? WithBounds { get; init; }

    internal Measures? Measures { get; init; }

    /// <summary>Whether a world changed any of its gains.</summary>
    internal bool GainsWereSet { get; init; }

    /// <summary>Whether a world took energy from its batteries.</summary>
    internal bool EnergyWasTaken { get; init; }

    /// <summary>Whether it had a world that left the lifetime bound valid.</summary>
    internal bool WorldOnlyWatched { get; init; }

    /// <summary>The share of its energy that retired nodes held at its death, if its channel changed.</summary>
    internal double RetiredPercent { get; init; }

    /// <summary>The mean of what its world recorded under a name; NaN if nothing.</summary>
    public double Measure(string name) => Measures?.GetValueOrDefault(name, Measures.Default) ?? double.NaN;

    /// <summary>Whether its bound applies, but would have taken far longer than the simulation.</summary>
    internal bool LacksItsBound(Scenario scenario) =>
        (scenario.World is null || WorldOnlyWatched) && double.IsNaN(LifetimeBoundSlots);

    /// <summary>A user's quantity for an imagined outcome, or NaN if it fails on that outcome.</summary>
    internal double Evaluate(Func<ClusterOutcome, double> quantity)
    {
        try
        {
            return quantity(this);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return double.NaN;
        }
    }

    /// <summary>The outcome that this cluster would have had if it had died in slot 0.</summary>
    internal ClusterOutcome HadItDiedAtStart() =>
        this with
        {
            LifetimeSlots = 0,
            WastedPercent = 100,
            SpentJoules = 0,
            LastSendingPercent = 0,
            BitsPerHz = 0,
            OutagePercent = 0,
            Messages = 0,
            EnergyPercent = EnergyShares.AllLeft,
        };
}
