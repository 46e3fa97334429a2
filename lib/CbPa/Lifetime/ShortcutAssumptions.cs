namespace CbPa;

/// <summary>
/// The shortcuts call the same equations as the slot loop, but they also rely on three of them being linear. If one of
/// those is edited so that it is not, the shortcut is turned off, and the edit still takes effect everywhere.
/// </summary>
internal static class ShortcutAssumptions
{
    private static readonly double[] Samples = [0, 3e-9, 3e-6, 3e-4, 0.03, 0.3, 3, 300, 3e6];

    public static Shortcuts ThatHold()
    {
        if (!Samples.All(EnergyFallsLinearly))
        {
            return Shortcuts.None;
        }

        return Samples.All(FieldsAreLinear) ? Shortcuts.All : Shortcuts.SlotSkipping;
    }

    // (21): many slots can then be paid for at once, and all nodes of a level together.
    private static bool EnergyFallsLinearly(double joules)
    {
        var afterSevenSlots = Equations.ResidualJoules(new(joules), new(7), new(joules / 10));
        return IsClose(afterSevenSlots, new(0.3 * joules));
    }

    // (6), (31): the terms of a level's nodes can then be added up before their common weight is known.
    private static bool FieldsAreLinear(double weight)
    {
        var (gain, phase) = (new Doubles(1.7), Phasors.Unit(new(0.4)));
        Phasors Received(double w) => Equations.Received(new(w), gain, phase);
        Phasors Leaked(double w) => Equations.Leaked(new(w), gain, phase, phase);
        return IsClose(Received(weight).Real, weight * Received(1).Real)
            && IsClose(Leaked(weight).Real, weight * Leaked(1).Real);
    }

    private static bool IsClose(Doubles a, Doubles b) => Math.Abs(a[0] - b[0]) <= Tolerance.Signal * Math.Abs(b[0]);
}
