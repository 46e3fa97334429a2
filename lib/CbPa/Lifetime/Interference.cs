namespace CbPa;

/// <summary>Steps 2 and 3 for links that interfere with each other, by (31).</summary>
internal static class Interference
{
    private const int MaxRounds = 200;

    /// <summary>
    /// Sets each link's weights and interference. Returns whether doing so again would give the same.
    /// </summary>
    public static bool ScaleAndRetire(LinkEngine[] living, Model model)
    {
        var control = model.Scenario.Control;
        var trains = control == ScaleControl.Stepped && living[0].Cluster.Slot == 0;
        if (control != ScaleControl.Feedback && !trains)
        {
            Round(living, model);
            return true;
        }

        // Starting from no interference, the powers only rise. So no node retires at a power that is not needed.
        Array.ForEach(living, link => link.Cluster.InterferenceWatts = 0);
        var unretired = living.Sum(link => link.Cluster.Unretired);
        for (var round = 0; round < MaxRounds; round++)
        {
            if (!Round(living, model))
            {
                return true;
            }
        }

        return living.Sum(link => link.Cluster.Unretired) == unretired;
    }

    // Returns whether the interference moved. The links' symbols are independent, so their powers add.
    [MethodImpl(AggressiveOptimization)]
    private static bool Round(LinkEngine[] living, Model model)
    {
        foreach (var link in living)
        {
            link.ScaleAndRetire();
        }

        var moved = false;
        foreach (var link in living)
        {
            var watts = 0.0;
            foreach (var other in living)
            {
                watts += other == link ? 0 : other.LeakWatts(link.Cluster.LinkIndex);
            }

            moved |= Math.Abs(watts - link.Cluster.InterferenceWatts) > 1e-13 * (model.NoiseWatts + watts);
            link.Cluster.InterferenceWatts = watts;
        }

        return moved;
    }
}
