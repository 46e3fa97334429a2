namespace CbPa;

/// <summary>The five two-way choices that the paper leaves open. A reading is one combination of them.</summary>
internal static class PaperReadings
{
    private static readonly string[] Choices =
    [
        "round to nearest",
        "moments as printed",
        "retire at own weight",
        "judge the average SNR",
        "gain 10^(A/20)",
    ];

    /// <summary>Bit i of a reading's number says whether it takes choice i.</summary>
    public static IEnumerable<string> Names =>
        Enumerable
            .Range(0, 1 << Choices.Length)
            .Select(number =>
                number == 0 ? "default" : string.Join(" + ", Choices.Where((_, i) => (number >> i & 1) == 1))
            );

    public static Scenario Apply(Scenario scenario, string reading)
    {
        bool Takes(int choice) => reading.Contains(Choices[choice], StringComparison.Ordinal);
        return scenario with
        {
            Rounding = Takes(0) ? Rounding.Nearest : Rounding.Up,
            ScaleFrom = Takes(1) ? ScaleFrom.Energy : ScaleFrom.Weights,
            NodeCutoff = Takes(2) ? NodeCutoff.OwnWeight : NodeCutoff.FullScale,
            JudgeSnr = Takes(3) ? JudgeSnr.Average : JudgeSnr.Received,
            ShadowingDb = scenario.ShadowingDb / (Takes(4) ? 2 : 1),
        };
    }
}
