namespace CbPa;

/// <summary>The joules that a cluster has spent, by what they went on.</summary>
internal struct Ledger
{
    public double Radiated;

    /// <summary>All that the senders drew for their slots, the radiated part included.</summary>
    public double Sending;

    public double Idle;
    public double Messages;
    public double Pilots;

    public readonly double Total => Sending + Idle + Messages + Pilots;

    /// <summary>Takes a cost from a battery, or all that it holds if that is less, and enters it in an account.</summary>
    public static void Charge(ref double batteryJoules, double costJoules, ref double account)
    {
        var paid = Math.Min(batteryJoules, costJoules);
        batteryJoules -= paid;
        account += paid;
    }
}
