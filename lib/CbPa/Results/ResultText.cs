using static System.FormattableString;

namespace CbPa;

// A result in words, for a terminal and for a notebook.
public sealed partial class Result
{
    /// <summary>A few lines for a person to read.</summary>
    public override string ToString() => string.Join('\n', [Summary(), .. Notes.Select(note => $"Note: {note}")]);

    internal static string ShareText(Estimate percent) =>
        percent is { Mean: > 0, High: < 0.01 } ? "< 0.01" : $"{percent}";

    internal string Summary() =>
        string.Join('\n', WithoutPendingBounds.SummaryLines().Select(fact => $"{fact.Label, -16}{fact.Text}"));

    internal IEnumerable<(string Label, string Text)> SummaryLines()
    {
        var days = Scenario.ReportIntervalSeconds is null ? "" : $", {LifetimeDays.FormatNumbers()} days";
        var limit = StillAlivePercent.Mean > 0 ? $" ({LifetimeSlots.StillAlive})" : "";
        var reached = LifetimeBoundSlots.Mean > 0 ? $" slots, of which {PercentOfBound} % is reached" : "";
        var energy = EnergyPercent
            .Named.Where(part => part.Share.Mean > 0)
            .Select(part => $"{part.Name} {ShareText(part.Share)} %");
        var causes = CausePercents()
            .Where(cause => cause.Percent > 0)
            .Select(cause => Invariant($"{cause.Name} {cause.Percent:G4} %"));
        (string Label, string Text)[] lines =
        [
            ("Lifetime", $"{LifetimeSlots.FormatNumbers()} slots{days}{limit}"),
            ("Lifetime bound", $"{LifetimeBoundSlots}{reached}"),
            ("Wasted energy", $"{ShareText(WastedPercent)} %"),
            ("Energy", string.Join(", ", energy)),
            ("Last slot", double.IsNaN(LastSendingPercent.Mean) ? "" : $"{LastSendingPercent} % of nodes sending"),
            ("Alive at death", $"{AlivePercent} % of nodes"),
            ("Delivered", $"{BitsPerHz} bit/Hz"),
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
