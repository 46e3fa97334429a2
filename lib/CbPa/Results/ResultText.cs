using static System.FormattableString;

namespace CbPa;

// A result in words, for a terminal and for a notebook.
public sealed partial class Result
{
    /// <summary>A few lines for a person to read.</summary>
    public override string ToString() => string.Join('\n', [Summary(), .. Notes.Select(note => $"Note: {note}")]);

    internal static string ShareText(Estimate percent) => ShareNumbers(percent) + percent.LimitText;

    private static string ShareNumbers(Estimate percent) =>
        percent is { Mean: > 0, High: < 0.01 } ? "< 0.01" : percent.FormatNumbers();

    internal string Summary() =>
        string.Join('\n', WithoutPendingBounds.SummaryLines().Select(fact => $"{fact.Label, -16}{fact.Text}"));

    internal IEnumerable<(string Label, string Text)> SummaryLines()
    {
        static string Text(Estimate value, string unit) => $"{value.FormatNumbers()} {unit}{value.LimitText}";
        static string Percent(Estimate value) => $"{ShareNumbers(value)} %{value.LimitText}";

        var days = Scenario.ReportIntervalSeconds is null ? "" : $", {LifetimeDays.FormatNumbers()} days";

        var reached = LifetimeBoundSlots.Mean > 0 ? $" slots, of which {Text(PercentOfBound, "% is reached")}" : "";
        var energy = EnergyPercent
            .Named.Where(part => part.Share.Mean > 0)
            .Select(part => $"{part.Name} {Percent(part.Share)}");
        var causes = CausePercents()
            .Where(cause => cause.Percent > 0)
            .Select(cause => Invariant($"{cause.Name} {cause.Percent:G4} %"));
        (string Label, string Text)[] lines =
        [
            ("Lifetime", Text(LifetimeSlots, $"slots{days}")),
            ("Outage", HasOutage ? Percent(OutagePercent) : ""),
            ("Lifetime bound", $"{LifetimeBoundSlots}{reached}"),
            ("Wasted energy", Percent(WastedPercent)),
            ("Energy", string.Join(", ", energy)),
            ("Last slot", double.IsNaN(LastSendingPercent.Mean) ? "" : Text(LastSendingPercent, "% of nodes sending")),
            ("Alive at death", Text(AlivePercent, "% of nodes")),
            ("Delivered", Text(BitsPerHz, "bit/Hz")),
            ("Messages", $"{Messages}"),
            ("Selection", Scenario.SelectionThresholdDb is null ? "" : $"{SelectionTrials} trials a link"),
            ("Recorded", string.Join(", ", MeasureNames.Select(name => $"{name} {Measure(name)}"))),
            ("Cause of death", string.Join(", ", causes)),
            ("Runs", Invariant($"{Scenario.Runs}, seed {Scenario.Seed}; means ± 95% interval")),
            ("Scenario", $"{Scenario}"),
        ];
        return lines.Where(line => line.Text.Length > 0);
    }
}
