// The tables of notebooks 01 to 05.

Frame<int, string> Quantities(params (string Quantity, double Value)[] rows) =>
    rows.Select(row => new { quantity = row.Quantity, value = row.Value }).ToFrame();

Frame<int, string> PaperAndOurs<TPaper, TOurs>(params (string Quantity, TPaper Paper, TOurs Ours)[] rows) =>
    rows.Select(row => new
        {
            quantity = row.Quantity,
            paper = row.Paper,
            ours = row.Ours,
        })
        .ToFrame();

/// <summary>For each point of a sweep over the bit rate: the energy of a bit, the lifetime and the bits sent.</summary>
Frame<int, string> CostsOfRates(Sweep rates, Func<double, double> ebN0Db) =>
    rates
        .Results.Select(result => new
        {
            bitRate = result.Scenario.BitRate,
            ebN0Db = ebN0Db(result.Scenario.BitRate),
            lifetimeSlots = result.LifetimeSlots,
            bitsPerHz = result.BitsPerHz,
        })
        .ToFrame();

/// <summary>For each scenario, what it does to go from 2 levels to 4, and from 4 to 8.</summary>
Frame<int, string> EffectOfMoreLevels(params Scenario[] scenarios)
{
    var rows =
        from scenario in scenarios
        from count in new[] { 2, 4 }
        let coarse = Experiment.Run(scenario with { Levels = count })
        let fine = Experiment.Run(scenario with { Levels = 2 * count })
        select new
        {
            energies = scenario.InitialEnergy,
            cutoff = scenario.NodeCutoff,
            change = $"{count} to {2 * count} levels",
            lifetimeRatio = fine.LifetimeOver(coarse),
            wasteRatio = fine.WasteOver(coarse),
        };
    return rows.ToFrame();
}
