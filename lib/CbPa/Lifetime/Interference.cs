namespace CbPa;

/// <summary>Steps 2 and 3 for links that may hear each other: the second term of (31).</summary>
internal sealed class Interference(Model model)
{
    private const int MaxFeedbackRounds = 200;

    /// <summary>Sets each link's weights and the interference it meets. Returns whether doing so again would give the same.</summary>
    public bool ScaleAndRetire(List<Link> living, long slot)
    {
        var control = model.Scenario.Control;
        var settlesWithinSlot = control == ScaleControl.Feedback || (control == ScaleControl.Stepped && slot == 0);
        if (model.Scenario.Interference && settlesWithinSlot)
        {
            return AnswerEachOther(living);
        }

        Round(living);
        return true;
    }

    private static int Alive(List<Link> living)
    {
        var alive = 0;
        foreach (var link in living)
        {
            alive += link.Alive;
        }

        return alive;
    }

    // From silence the powers only rise, so no node retires at a power that is not needed.
    private bool AnswerEachOther(List<Link> living)
    {
        var aliveBefore = Alive(living);
        living.ForEach(link => link.InterferenceWatts = 0);
        for (var round = 0; round < MaxFeedbackRounds; round++)
        {
            if (!Round(living))
            {
                return true;
            }
        }

        return Alive(living) == aliveBefore;
    }

    // Returns whether the interference moved.
    private bool Round(List<Link> living)
    {
        foreach (var link in living)
        {
            link.ScaleAndRetire();
        }

        return model.Scenario.Interference && Update(living);
    }

    // The links' symbols are independent, so their powers add.
    private bool Update(List<Link> living)
    {
        var moved = false;
        foreach (var link in living)
        {
            var watts = 0.0;
            foreach (var other in living)
            {
                watts += other == link ? 0 : other.LeakWatts(link.Index);
            }

            moved |= Math.Abs(watts - link.InterferenceWatts) > 1e-13 * (model.NoiseWatts + watts);
            link.InterferenceWatts = watts;
        }

        return moved;
    }
}
