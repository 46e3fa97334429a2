namespace CbPa;

/// <summary>
/// Everything that defines a simulation. The defaults are the paper's CB-PA example; change them with
/// <c>Scenario.Paper with { Links = 2 }</c>. In a file, each property is a key of the same name in camel case.
/// </summary>
public sealed partial record Scenario
{
    private static readonly Strategy PapersStrategy = BuiltIn.Named<Strategy>("cb-pa");
    private readonly int nodes = 100;

    /// <summary>The paper's CB-PA example (section VI).</summary>
    public static Scenario Paper { get; } = new();

    /// <summary>N, the nodes of all links together. A node table sets it.</summary>
    [Between(1, Limits.Nodes)]
    public int Nodes { get => nodes; init => nodes = NodeTable?.Count ?? value; }

    /// <summary>K, the number of links, each with its own cluster and base station.</summary>
    [Between(1, Limits.Links)]
    public int Links { get; init; } = 1;

    /// <summary>R, the rate of all links together, in bit/s/Hz.</summary>
    [Between(1e-6, 60)]
    public double BitRate { get; init; } = 4;

    /// <summary>The number of Monte Carlo runs.</summary>
    [Between(1, Limits.Clusters)]
    public int Runs { get; init; } = 1000;

    /// <summary>The random seed. The draws of run k depend only on it and on k.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>How the nodes choose their weights.</summary>
    public Strategy Strategy { get; init; } = PapersStrategy;

    /// <summary>L, the number of weight levels; 0 leaves the weights continuous.</summary>
    [Between(0, 65536)]
    public int Levels { get; init; } = 8;

    /// <summary>How a weight is rounded to a level.</summary>
    public Rounding Rounding { get; init; }

    /// <summary>Which moments go into (18).</summary>
    public ScaleFrom ScaleFrom { get; init; }

    /// <summary>When a node counts as out of energy.</summary>
    public NodeCutoff NodeCutoff { get; init; }

    /// <summary>Which SNR is held against the floor.</summary>
    public JudgeSnr JudgeSnr { get; init; }

    /// <summary>How far the floor lies below the target SNR, in dB.</summary>
    [Between(0, 60)]
    public double SnrMarginDb { get; init; } = 3;

    /// <summary>A cluster dies when a smaller share of its nodes than this is alive.</summary>
    [Between(0, 100)]
    public double MinAlivePercent { get; init; } = 10;

    /// <summary>Slots between allocations; 0 allocates once only.</summary>
    [Between(0, Limits.LifetimeSlots)]
    public long ReallocateEvery { get; init; } = 1;

    /// <summary>The base station also asks for an allocation when the SNR has moved this many dB since the last one.</summary>
    [Between(0.001, 60)]
    public double? ReallocateOnDriftDb { get; init; }

    /// <summary>The distribution of the initial energies.</summary>
    public InitialEnergy InitialEnergy { get; init; }

    /// <summary>The standard deviation of Gaussian initial energies, as a share of the battery.</summary>
    [Between(0, 1)]
    public double EnergyDeviation { get; init; } = 0.15;

    /// <summary>E_max, the battery capacity, in joules.</summary>
    [Between(1e-12, 1e9)]
    public double BatteryJoules { get; init; } = 1;

    /// <summary>T, the time on air in one slot, in seconds.</summary>
    [Between(1e-9, 1e6)]
    public double SlotSeconds { get; init; } = 1;

    /// <summary>The standard deviation of A in the amplitude gain 10^(A/10), in dB.</summary>
    [Between(0, 20)]
    public double ShadowingDb { get; init; } = 4;

    /// <summary>The half-width of the uniform phase error, in degrees.</summary>
    [Between(0, 180)]
    public double PhaseErrorDegrees { get; init; } = 5;

    /// <summary>Slots between fresh draws of the gains and phase errors; 0 is a static channel.</summary>
    [Between(0, Limits.LifetimeSlots)]
    public long RedrawChannelEvery { get; init; }

    /// <summary>The distance to the base station, in metres.</summary>
    [Between(1e-3, 1e9)]
    public double DistanceMeters { get; init; } = 1000;

    /// <summary>The path-loss exponent α of (10).</summary>
    [Between(0, 10)]
    public double PathLossExponent { get; init; } = 2;

    /// <summary>PL₀, the path loss at one metre, in dB.</summary>
    [Between(-100, 300)]
    public double ReferenceLossDb { get; init; } = 40;

    /// <summary>The noise power at the base station, in dBW.</summary>
    [Between(-300, 100)]
    public double NoiseDbw { get; init; } = -100;

    /// <summary>How the common scale w_max is set.</summary>
    public ScaleControl Control { get; init; }

    /// <summary>How far below the target SNR to aim, in dB. The floor does not move.</summary>
    [Between(-60, 60)]
    public double BackoffDb { get; init; }

    /// <summary>A predetermined w_max, in √W. Stepped control starts from it.</summary>
    [Between(1e-12, 1e6)]
    public double? FixedScale { get; init; }

    /// <summary>The size of one step of stepped control, in dB of power.</summary>
    [Between(0.01, 20)]
    public double StepDb { get; init; } = 0.5;

    /// <summary>Rounds of average consensus for the moments (19)–(20); none gives every node the exact moments.</summary>
    [Between(0, 100_000)]
    public int? ConsensusRounds { get; init; }

    /// <summary>How far apart two nodes can be and still exchange consensus messages, in metres.</summary>
    [Between(1e-3, 1e9)]
    public double RadioRangeMeters { get; init; } = 15;

    /// <summary>P_max, the most that one node may radiate, in watts. It binds every strategy.</summary>
    [Between(1e-18, 1e12)]
    public double? MaxPowerWatts { get; init; }

    /// <summary>P_tot of (12) for each cluster, in watts; none takes what CB-EPA radiates.</summary>
    [Between(1e-18, 1e12)]
    public double? TotalPowerWatts { get; init; }

    /// <summary>The transmitter electronics of (8), in watts, paid in each slot in which a node sends.</summary>
    [Between(0, 1e6)]
    public double TransmitCircuitWatts { get; init; }

    /// <summary>The receiver electronics of (11), in watts, paid in each slot in which a node sends.</summary>
    [Between(0, 1e6)]
    public double ReceiveCircuitWatts { get; init; }

    /// <summary>Radiated power over the power that the amplifier draws.</summary>
    [Between(1e-6, 1)]
    public double AmplifierEfficiency { get; init; } = 1;

    /// <summary>A table of radiated against drawn power, in place of the ideal transmitter.</summary>
    public Radio? Radio { get; init; }

    /// <summary>Whether the links interfere as in (31).</summary>
    public bool Interference { get; init; }

    /// <summary>The direction of each link's base station, in degrees; none spaces them evenly.</summary>
    public IReadOnlyList<double>? BaseStationDegrees { get; init => field = value is null ? null : new Numbers(value); }

    /// <summary>How the nodes are scattered.</summary>
    public NodeLayout Layout { get; init; }

    /// <summary>The radius of a disk layout, or the standard deviation of a Gaussian one, in wavelengths.</summary>
    [Between(1e-3, 1e6)]
    public double RadiusWavelengths { get; init; } = 250;

    /// <summary>The carrier wavelength, in metres.</summary>
    [Between(1e-6, 1e6)]
    public double WavelengthMeters { get; init; } = 0.125;

    /// <summary>Given positions, energies or gains. What the table lacks is drawn.</summary>
    public NodeTable? NodeTable { get; init => (field, nodes) = (value, value?.Count ?? nodes); }

    /// <summary>The clock time from one slot to the next, in seconds; none takes <see cref="SlotSeconds"/>.</summary>
    [Between(1e-9, 1e9)]
    public double? ReportIntervalSeconds { get; init; }

    /// <summary>Sleep current, sensing and self-discharge, in watts. Each node not retired pays it all the time.</summary>
    [Between(0, 1e6)]
    public double IdleWatts { get; init; }

    /// <summary>What a node pays for each control message that it sends or hears, in joules.</summary>
    [Between(0, 1e6)]
    public double MessageJoules { get; init; }

    /// <summary>When set, the noise is thermal noise in this bandwidth at 290 K, in place of <see cref="NoiseDbw"/>.</summary>
    [Between(1e-3, 1e12)]
    public double? BandwidthHz { get; init; }

    /// <summary>What the base station's receiver adds to thermal noise, in dB.</summary>
    [Between(0, 100)]
    public double NoiseFigureDb { get; init; }

    /// <summary>When set, carriers start at random phases, and this many rounds of the one-bit rule run before slot 0.</summary>
    [Between(0, 10_000_000)]
    public int? SyncRounds { get; init; }

    /// <summary>The half-width of the one-bit rule's uniform trial change, in degrees.</summary>
    [Between(0.001, 180)]
    public double SyncStepDegrees { get; init; } = 10;

    /// <summary>The time on air of one pilot, in seconds, which each sender pays for.</summary>
    [Between(0, 1e6)]
    public double PilotSeconds { get; init; }

    /// <summary>The deviation of each node's normal phase step from one slot to the next, in degrees.</summary>
    [Between(0, 360)]
    public double PhaseDriftDegrees { get; init; }

    /// <summary>Slots between further rounds of the one-bit rule; 0 is never.</summary>
    [Between(0, Limits.LifetimeSlots)]
    public long ResyncEvery { get; init; }

    /// <summary>The number of those further rounds, each time.</summary>
    [Between(0, 10_000_000)]
    public int ResyncRounds { get; init; }

    /// <summary>When set, a group of nodes joins a link only if its interference over the noise is below this at every other base station, in dB.</summary>
    [Between(-100, 100)]
    public double? SelectionThresholdDb { get; init; }

    /// <summary>The number of nodes that selection tests together.</summary>
    [Between(1, Limits.Nodes)]
    public int SelectionGroupNodes { get; init; } = 10;

    /// <summary>M, the nodes on the site that selection chooses from; none takes twice <see cref="Nodes"/>.</summary>
    [Between(1, Limits.Nodes)]
    public int? CandidateNodes { get; init; }

    internal double IntervalSeconds => ReportIntervalSeconds ?? SlotSeconds;

    internal long Candidates => CandidateNodes ?? 2L * Nodes;

    /// <summary>The phases have a life of their own, in place of errors that are drawn with the channel.</summary>
    internal bool PhasesMove => SyncRounds is not null || PhaseDriftDegrees > 0 || ResyncEvery > 0;

    /// <summary>The initial energies, if the node table gives them.</summary>
    internal IReadOnlyList<double>? TableJoules => NodeTable?.JoulesWith(BatteryJoules);

    /// <summary>m_e, the mean initial energy of the distribution or the table.</summary>
    internal double MeanJoules => TableJoules?.Average() ?? (InitialEnergy == InitialEnergy.Full ? BatteryJoules : BatteryJoules / 2);

    /// <summary>The keys that differ from the paper's example.</summary>
    public override string ToString() => ScenarioKey.Describe(this);
}
