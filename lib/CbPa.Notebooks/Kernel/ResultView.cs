namespace CbPa.Notebooks;

/// <summary>A result as a cell shows it: how long the cluster lived, where its energy went, and the notes.</summary>
internal static class ResultView
{
    private static readonly string[] EnergyLabels =
    [
        "Energy radiated",
        "Energy used by circuits",
        "Energy used while idle",
        "Energy used for messages",
        "Energy used for pilots",
        "Energy left unused",
    ];

    public static string Of(Result result)
    {
        result = result.WithoutPendingBounds;
        var rest = result
            .SummaryLines()
            .Where(fact => fact.Label is not ("Lifetime" or "Outage" or "Energy" or "Recorded"))
            .Select(fact => $"{fact.Label}: {fact.Text}");
        return $"<table>\n{string.Concat(Rows(result))}</table>\n"
            + Notes(result.Notes)
            + Html.Details("The scenario, and further measures", string.Join('\n', rest))
                .Replace("\n", "<br>\n", StringComparison.Ordinal);
    }

    public static string Notes(IEnumerable<string> notes)
    {
        const int MostShown = 8;
        var all = notes.ToList();
        var shown = string.Concat(all.Take(MostShown).Select(note => $"<small>{Html.OutputText(note)}</small><br>"));
        return all.Count <= MostShown ? shown : shown + Html.Details("More notes", string.Join(' ', all[MostShown..]));
    }

    private static IEnumerable<string> Rows(Result result)
    {
        if (result.Scenario.ReportIntervalSeconds is not null)
        {
            yield return Row("Lifetime (days)", $"{result.LifetimeDays}");
        }

        yield return Row("Lifetime (slots)", $"{result.LifetimeSlots}");
        if (result.HasOutage)
        {
            yield return Row("Outage (%)", Result.ShareText(result.OutagePercent));
        }

        if (result.LifetimeBoundSlots.Mean > 0)
        {
            yield return Row("Share of the best possible (%)", Result.ShareText(result.PercentOfBound));
        }

        foreach (var name in result.MeasureNames)
        {
            yield return Row(Html.OutputText(name), $"{result.Measure(name)}");
        }

        foreach (var (part, label) in EnergyLabels.Index().Where(part => result.EnergyPercent[part.Index].Mean > 0))
        {
            // Bars of block letters, because viewers strip the styles that would draw real ones.
            var share = result.EnergyPercent[part];
            yield return Row($"{label} (%)", Result.ShareText(share), new('█', (int)Math.Round(share.Mean / 10)));
        }
    }

    private static string Row(string label, string value, string bar = "") =>
        $"<tr><th scope=\"row\" style=\"text-align:left\">{label}</th>"
        + $"<td style=\"text-align:right;white-space:nowrap\">{Html.Text(value)}</td>"
        + $"<td style=\"text-align:left\">{bar}</td></tr>\n";
}
