namespace CbPa;

/// <summary>Steps 1 to 3 of a slot: decides what each node of one cluster is asked to send.</summary>
internal abstract class Controller
{
    /// <summary>The messages beyond those of the schedule: steps, and replacements for nodes that ran out.</summary>
    public long ExtraMessages { get; protected set; }

    /// <summary>The last centralised problem had no solution.</summary>
    public virtual bool Infeasible => false;

    /// <summary>The consensus graph falls apart.</summary>
    public virtual bool Disconnected => false;

    /// <summary>The weights will change in the next slot whatever the batteries do.</summary>
    public virtual bool IsAdjusting => false;

    /// <summary>Step 1: takes a fresh look at the cluster.</summary>
    public abstract void Allocate();

    /// <summary>Steps 2 and 3: asks each node for its weight, and retires those that cannot pay.</summary>
    public abstract void ScaleAndRetire();

    /// <summary>Hears the SNR of a slot that was sent.</summary>
    public virtual void Hear(double snr)
    {
    }

    /// <summary>For how many slots from now a new allocation is sure to give the present one; 0 if unknown.</summary>
    public abstract double QuietSlots();
}
