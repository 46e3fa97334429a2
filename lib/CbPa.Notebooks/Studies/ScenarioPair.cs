namespace CbPa.Notebooks;

/// <summary>A scenario and the baseline that it is set against.</summary>
internal sealed record ScenarioPair(Scenario Scenario, Scenario Baseline)
{
    /// <summary>
    /// Both after a change. A key in which the two differ is the very thing compared, so it is never made the same. The
    /// baseline keeps its value of such a key. The scenario does too, unless the change is on the user's own axis.
    /// </summary>
    public ScenarioPair After(Change change)
    {
        var (scenario, baseline) = (change.Apply(Scenario), change.Apply(Baseline));
        foreach (var key in ScenarioKey.All.Where(key => !Equals(key.Get(Scenario), key.Get(Baseline))))
        {
            // Two strategies or worlds that one function has made are never equal, although they are the same.
            var codeIsReplaced =
                key.Get(baseline) is Strategy or World && !Equals(key.Get(baseline), key.Get(Baseline));
            if (codeIsReplaced || Equals(key.Get(scenario), key.Get(baseline)))
            {
                scenario = change.IsOwn ? scenario : key.With(scenario, key.Get(Scenario));
                baseline = key.With(baseline, key.Get(Baseline));
            }
        }

        return new(scenario, baseline);
    }
}
