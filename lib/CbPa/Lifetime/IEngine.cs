namespace CbPa;

/// <summary>A way to live through a run. All give the answer of <see cref="SlotLoop"/>.</summary>
internal interface IEngine
{
    /// <summary>Tells each link's recorder what the link sent and how it ended.</summary>
    void Run(RunDraw draw, Recorder[] recorders);
}

/// <summary>The state of a cluster in the first slot that it could not send.</summary>
internal readonly record struct Ending(long LifetimeSlots, CauseOfDeath Cause, double Snr, int Alive, double ResidualJoules, Ledger Spent)
{
    public long ExtraMessages { get; init; }

    public bool Disconnected { get; init; }
}
