namespace CbPa;

/// <summary>Steps 1 and 2 of a slot: decides what each node of a cluster is asked to send.</summary>
internal abstract class Controller
{
    /// <summary>The base station's extra messages: requests and steps. <see cref="Overhead"/> counts the scheduled ones.</summary>
    public long ExtraMessages { get; protected set; }

    /// <summary>The last centralised problem had no solution.</summary>
    public bool Infeasible { get; protected set; }

    /// <summary>The consensus graph falls apart.</summary>
    public bool Disconnected { get; protected set; }

    /// <summary>The weights will change in the next slot whatever the batteries do.</summary>
    public virtual bool IsAdjusting => false;

    /// <summary>Takes a fresh look at the energies.</summary>
    public abstract void Allocate(long slot);

    /// <summary>Asks each node for its weight, and retires those that cannot pay (step 3).</summary>
    public abstract void SetWeights();

    /// <summary>Hears the SNR of a slot that was sent.</summary>
    public virtual void Hear(double snr)
    {
    }

    /// <summary>For how many slots from now a new allocation is sure to give the present one; 0 if unknown.</summary>
    public abstract double QuietSlots();
}
