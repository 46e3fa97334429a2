namespace CbPa;

/// <summary>A cluster with its base station, as <see cref="SlotLoop"/> steps it through a slot.</summary>
internal abstract class Link(Model model, int index)
{
    public int Index => index;

    /// <summary>The second term of (31), as a power.</summary>
    public abstract double InterferenceWatts { get; set; }

    /// <summary>The received SNR (7), as of the last <see cref="Judge"/>.</summary>
    public double Snr { get; protected set; }

    public abstract int Alive { get; }

    /// <summary>The nodes alive, less those asleep.</summary>
    public abstract int Senders { get; }

    protected Model Model => model;

    /// <summary>Step 1, if an allocation is due.</summary>
    public abstract void Allocate(long slot);

    /// <summary>Steps 2 and 3.</summary>
    public abstract void ScaleAndRetire();

    /// <summary>The power that this cluster puts into another link's base station.</summary>
    public abstract double LeakWatts(int station);

    /// <summary>Step 4: why the cluster is dead, or null if it lives.</summary>
    public abstract CauseOfDeath? Judge();

    /// <summary>The base station hears the slot, and decides what to ask for before the next.</summary>
    public virtual void Listen()
    {
    }

    /// <summary>How many slots, this one included, are sure to be just like it.</summary>
    public abstract long SteadySlots(long slot);

    /// <summary>Step 5, for some slots at the present weights.</summary>
    public abstract void Spend(long slots);

    /// <summary>The cluster's state in the slot that it could not send.</summary>
    public abstract Ending End(long slot, CauseOfDeath cause);
}
