using static CbPa.Shortcuts;

namespace CbPa;

/// <summary>
/// Everything that defines a simulation. The defaults are the paper's CB-PA example; change them with
/// <c>Scenario.Paper with { Links = 2 }</c>. In a file, each property is a key of the same name in camel case.
/// </summary>
public sealed partial record Scenario
{
    // A property's [Key] gives the shortcuts that stay valid when it is changed, and then its range.
    private readonly int nodes = 100;

    /// <summary>The paper's CB-PA example (section VI).</summary>
    public static Scenario Paper { get; } = new();

    /// <summary>N, the nodes of all links together. A node table sets it.</summary>
    [Key(All, 1, Limits.Nodes)]
    public int Nodes
    {
        get => nodes;
        init => nodes = NodeTable?.Count ?? value;
    }

    /// <summary>K, the number of links, each with its own cluster and base station.</summary>
    [Key(All, 1, Limits.Links)]
    public int Links { get; init; } = 1;

    /// <summary>R, the rate of all links together, in bit/s/Hz.</summary>
    [Key(All, 1e-6, 60)]
    public double BitRate { get; init; } = 4;

    /// <summary>The number of Monte Carlo runs.</summary>
    [Key(All, 1, Limits.Clusters)]
    public int Runs { get; init; } = 1000;

    /// <summary>The random seed. The draws of run k depend only on it and on k.</summary>
    [Key(All)]
    public long Seed { get; init; } = 1;

    /// <summary>How the nodes choose their weights.</summary>
    [Key(All)]
    public Strategy Strategy { get; init; } = Strategy.PowerAllocation;

    /// <summary>L, the number of weight levels; 0 leaves the weights continuous.</summary>
    [Key(All, 0, 65536)]
    public int Levels { get; init; } = 8;

    /// <summary>How a weight is rounded to a level.</summary>
    [Key(All)]
    public Rounding Rounding { get; init; }

    /// <summary>Which moments go into (18).</summary>
    [Key(All)]
    public ScaleFrom ScaleFrom { get; init; }

    /// <summary>When a node counts as out of energy.</summary>
    [Key(All)]
    public NodeCutoff NodeCutoff { get; init; }

    /// <summary>Whether a node that cannot pay sits out only that slot, and does not retire for good.</summary>
    [Key(Bound)]
    public bool NodesReturn { get; init; }

    /// <summary>Which SNR is held against the floor.</summary>
    [Key(SlotSkipping | LevelSkipping)]
    public JudgeSnr JudgeSnr { get; init; }

    /// <summary>How far the floor lies below the target SNR, in dB.</summary>
    [Key(All, 0, 60)]
    public double SnrMarginDb { get; init; } = 3;

    /// <summary>A cluster dies when a smaller share of its nodes than this is alive.</summary>
    [Key(All, 0, 100)]
    public double MinAlivePercent { get; init; } = 10;

    /// <summary>Slots between allocations; 0 allocates once only.</summary>
    [Key(All, 0, Limits.LifetimeSlots)]
    public long ReallocateEvery { get; init; } = 1;

    /// <summary>
    /// The base station also asks for an allocation when the SNR has moved this many dB since the last one.
    /// </summary>
    [Key(SlotSkipping | Bound, 0.001, 60)]
    public double? ReallocateOnDriftDb { get; init; }

    /// <summary>The distribution of the initial energies.</summary>
    [Key(All)]
    public InitialEnergy InitialEnergy { get; init; }

    /// <summary>The standard deviation of Gaussian initial energies, as a share of the battery.</summary>
    [Key(All, 0, 1, Needs = ["initialEnergy gaussian"])]
    public double EnergyDeviation { get; init; } = 0.15;

    /// <summary>E_max, the battery capacity, in joules.</summary>
    [Key(All, 1e-12, 1e9)]
    public double BatteryJoules { get; init; } = 1;

    /// <summary>T, the time on air in one slot, in seconds.</summary>
    [Key(All, 1e-9, 1e6)]
    public double SlotSeconds { get; init; } = 1;

    /// <summary>The standard deviation of A in the amplitude gain 10^(A/10), in dB.</summary>
    [Key(All, 0, 20)]
    public double ShadowingDb { get; init; } = 4;

    /// <summary>The half-width of the uniform phase error, in degrees.</summary>
    [Key(All, 0, 180, ReplacedBy = ["syncRounds", "syncMethod round-trip"])]
    public double PhaseErrorDegrees { get; init; } = 5;

    /// <summary>Slots between fresh draws of the gains and phase errors; 0 is a static channel.</summary>
    [Key(SlotSkipping | Bound, 0, Limits.LifetimeSlots)]
    public long RedrawChannelEvery { get; init; }

    /// <summary>The distance to the base station, in metres.</summary>
    [Key(All, 1e-3, 1e9)]
    public double DistanceMeters { get; init; } = 1000;

    /// <summary>The path-loss exponent α of (10).</summary>
    [Key(All, 0, 10)]
    public double PathLossExponent { get; init; } = 2;

    /// <summary>PL₀, the path loss at one metre, in dB.</summary>
    [Key(All, -100, 300)]
    public double ReferenceLossDb { get; init; } = 40;

    /// <summary>The noise power at the base station, in dBW.</summary>
    [Key(All, -300, 100, ReplacedBy = ["bandwidthHz"])]
    public double NoiseDbw { get; init; } = -100;

    /// <summary>How the common scale w_max is set.</summary>
    [Key(All)]
    public ScaleControl Control { get; init; }

    /// <summary>How far below the target SNR to aim, in dB. The floor does not move.</summary>
    [Key(All, -60, 60)]
    public double BackoffDb { get; init; }

    /// <summary>A predetermined w_max, in √W. Stepped control starts from it.</summary>
    [Key(All, 1e-12, 1e6)]
    public double? FixedScale { get; init; }

    /// <summary>The size of one step of stepped control, in dB of power.</summary>
    [Key(SlotSkipping | Bound, 0.01, 20, Needs = ["control stepped"])]
    public double StepDb { get; init; } = 0.5;

    /// <summary>
    /// Rounds of average consensus for the moments (19)–(20); none gives every node the exact moments.
    /// </summary>
    [Key(SlotSkipping | Bound, 0, 100_000)]
    public int? ConsensusRounds { get; init; }

    /// <summary>How far apart two nodes can be and still exchange consensus messages, in metres.</summary>
    [Key(All, 1e-3, 1e9, Needs = ["consensusRounds"])]
    public double RadioRangeMeters { get; init; } = 15;

    /// <summary>P_max, the most that one node may radiate, in watts. It binds every strategy.</summary>
    [Key(All, 1e-18, 1e12)]
    public double? MaxPowerWatts { get; init; }

    /// <summary>P_tot of (12) for each cluster, in watts; none takes what CB-EPA radiates.</summary>
    [Key(SlotSkipping | Bound, 1e-18, 1e12, Needs = ["strategy max-gain"])]
    public double? TotalPowerWatts { get; init; }

    /// <summary>The transmitter electronics of (8), in watts, paid in each slot in which a node sends.</summary>
    [Key(All, 0, 1e6)]
    public double TransmitCircuitWatts { get; init; }

    /// <summary>The receiver electronics of (11), in watts, paid in each slot in which a node sends.</summary>
    [Key(All, 0, 1e6)]
    public double ReceiveCircuitWatts { get; init; }

    /// <summary>Radiated power over the power that the amplifier draws.</summary>
    [Key(All, 1e-6, 1)]
    public double AmplifierEfficiency { get; init; } = 1;

    /// <summary>
    /// A table of radiated against drawn power, in place of the ideal transmitter. That of the nrf52840 stops at
    /// +4 dBm; the chip reaches +8 dBm, and draws about 1.6 mA more with its crystal oscillator running.
    /// </summary>
    [Key(All)]
    public Radio? Radio { get; init; }

    /// <summary>Whether the links interfere as in (31).</summary>
    [Key(All)]
    public bool Interference { get; init; }

    /// <summary>The direction of each link's base station, in degrees; none spaces them evenly.</summary>
    [Key(All)]
    public IReadOnlyList<double>? BaseStationDegrees
    {
        get;
        init => field = value is null ? null : new NumberList(value);
    }

    /// <summary>How the nodes are scattered.</summary>
    [Key(All)]
    public NodeLayout Layout { get; init; }

    /// <summary>The radius of a disk layout, or the standard deviation of a Gaussian one, in wavelengths.</summary>
    [Key(All, 1e-3, 1e6)]
    public double RadiusWavelengths { get; init; } = 250;

    /// <summary>The carrier wavelength, in metres.</summary>
    [Key(All, 1e-6, 1e6)]
    public double WavelengthMeters { get; init; } = 0.125;

    /// <summary>Given positions, energies or gains. What the table lacks is drawn.</summary>
    [Key(All)]
    public NodeTable? NodeTable
    {
        get;
        init => (field, nodes) = (value, value?.Count ?? nodes);
    }

    /// <summary>The clock time from one slot to the next, in seconds; none takes <see cref="SlotSeconds"/>.</summary>
    [Key(All, 1e-9, 1e9)]
    public double? ReportIntervalSeconds { get; init; }

    /// <summary>
    /// Sleep current, sensing and self-discharge, in watts. Each node not retired pays it all the time.
    /// </summary>
    [Key(All, 0, 1e6)]
    public double IdleWatts { get; init; }

    /// <summary>What a node pays for each control message that it sends or hears, in joules.</summary>
    [Key(All, 0, 1e6)]
    public double MessageJoules { get; init; }

    /// <summary>
    /// When set, the noise is thermal noise in this bandwidth at 290 K, in place of <see cref="NoiseDbw"/>.
    /// </summary>
    [Key(All, 1e-3, 1e12)]
    public double? BandwidthHz { get; init; }

    /// <summary>What the base station's receiver adds to thermal noise, in dB.</summary>
    [Key(All, 0, 100, Needs = ["bandwidthHz"])]
    public double NoiseFigureDb { get; init; }

    /// <summary>
    /// When set, carriers start at random phases, and this many rounds of the one-bit rule run before slot 0.
    /// </summary>
    [Key(SlotSkipping | Bound, 0, 10_000_000)]
    public int? SyncRounds { get; init; }

    /// <summary>The half-width of the one-bit rule's uniform trial change, in degrees.</summary>
    [Key(SlotSkipping | Bound, 0.001, 180, Needs = ["syncRounds", "resyncRounds"])]
    public double SyncStepDegrees { get; init; } = 10;

    /// <summary>The time on air of one pilot, in seconds, which each sender pays for.</summary>
    [Key(All, 0, 1e6, Needs = ["syncRounds", "resyncRounds", "selectionThresholdDb", "control stepped"])]
    public double PilotSeconds { get; init; }

    /// <summary>The deviation of each node's normal phase step from one slot to the next, in degrees.</summary>
    [Key(Bound, 0, 360)]
    public double PhaseDriftDegrees { get; init; }

    /// <summary>Slots between further round trips, or further rounds of the one-bit rule; 0 is never.</summary>
    [Key(SlotSkipping | Bound, 0, Limits.LifetimeSlots)]
    public long ResyncEvery { get; init; }

    /// <summary>The number of those further rounds, each time.</summary>
    [Key(SlotSkipping | Bound, 0, 10_000_000)]
    public int ResyncRounds { get; init; }

    /// <summary>
    /// When set, a group of nodes joins a link only if its interference over the noise is below this at every other
    /// base station, in dB.
    /// </summary>
    [Key(All, -100, 100)]
    public double? SelectionThresholdDb { get; init; }

    /// <summary>The number of nodes that selection tests together.</summary>
    [Key(All, 1, Limits.Nodes, Needs = ["selectionThresholdDb"])]
    public int SelectionGroupNodes { get; init; } = 10;

    /// <summary>M, the nodes on the site that selection chooses from; none takes twice <see cref="Nodes"/>.</summary>
    [Key(All, 1, Limits.Nodes, Needs = ["selectionThresholdDb"])]
    public int? CandidateNodes { get; init; }

    /// <summary>How the carriers are brought in step. The one-bit rule runs only if it is given rounds.</summary>
    [Key(SlotSkipping | Bound)]
    public SyncMethod SyncMethod { get; init; }

    /// <summary>E/N₀ of one pilot of the one-bit rule if all carriers were in step, in dB; none is exact.</summary>
    [Key(SlotSkipping | Bound, -100, 300, Needs = ["syncRounds", "resyncRounds"])]
    public double? PilotSnrDb { get; init; }

    /// <summary>The deviation of a node's estimate of the base station's beacon in a round trip, in degrees.</summary>
    [Key(SlotSkipping | Bound, 0, 360, Needs = ["syncMethod round-trip"])]
    public double BeaconErrorDegrees { get; init; }

    /// <summary>The deviation of its estimate of a neighbour's beacon, in degrees.</summary>
    [Key(SlotSkipping | Bound, 0, 360, Needs = ["syncMethod round-trip"])]
    public double HopErrorDegrees { get; init; }

    /// <summary>A cluster that has sent this many slots ends as still alive; none follows it until it dies.</summary>
    [Key(All, 1, Limits.LifetimeSlots)]
    public long? MaxSlots { get; init; }

    /// <summary>What happens to the nodes, in C#, which a file cannot hold. It needs <see cref="MaxSlots"/>.</summary>
    [Key(Bound)]
    public World? World { get; init; }

    internal double IntervalSeconds => ReportIntervalSeconds ?? SlotSeconds;

    /// <summary>Whether the gains or the phases change over time, even without a world.</summary>
    internal bool ChannelChanges => RedrawChannelEvery > 0 || PhaseDriftDegrees > 0;

    internal long Candidates => CandidateNodes ?? 2L * Nodes;

    /// <summary>The scale comes from (18), and so needs the moments (19)–(20).</summary>
    internal bool UsesMoments => Control == ScaleControl.Statistics && FixedScale is null;

    /// <summary>The deviation of the gain's natural logarithm.</summary>
    internal double ShadowingNepers => ShadowingDb * (MathNet.Numerics.Constants.Ln10 / 10);

    internal bool StartsOutOfStep => SyncRounds is not null || SyncMethod == SyncMethod.RoundTrip;

    /// <summary>Slot 0 is planned as if carriers that are still to be synchronised were in step.</summary>
    internal double PlannedErrorDegrees => StartsOutOfStep ? 0 : PhaseErrorDegrees;

    /// <summary>The phases carry over from slot to slot, and are not drawn afresh with the channel.</summary>
    internal bool PhasesMove => StartsOutOfStep || PhaseDriftDegrees > 0 || ResyncEvery > 0;

    /// <summary>The initial energies, if the node table gives them.</summary>
    internal IReadOnlyList<double>? TableJoules => NodeTable?.JoulesWith(BatteryJoules);

    /// <summary>m_e, the mean initial energy of the distribution or the table.</summary>
    internal double MeanJoules =>
        TableJoules?.Average() ?? (InitialEnergy == InitialEnergy.Full ? BatteryJoules : BatteryJoules / 2);

    /// <summary>The keys that differ from the paper's example.</summary>
    public override string ToString() => ScenarioKey.Describe(this);
}
