using static System.FormattableString;

namespace CbPa.Notebooks;

/// <summary>Marks the SNR floor, below which a cluster is dead, in a figure of the SNR against time.</summary>
internal static class SnrFloors
{
    public static Figure AddTo(Figure figure, List<PlacedCase> cases)
    {
        var curves = figure.Series.FindAll(series => series.Mark == Mark.Line);
        foreach (
            var panel in cases.Zip(curves, (one, curve) => (Case: one, Curve: curve)).GroupBy(one => one.Case.Panel)
        )
        {
            var floors = panel.GroupBy(one => LinkBudget.ToDb(LinkBudget.FloorSnr(one.Case.Result.Scenario))).ToList();
            foreach (var floor in floors)
            {
                var guide = new Guide(Invariant($"floor, {floor.Key:F2} dB"), floor.Key, Vertical: false)
                {
                    Panel = panel.Key,
                };
                figure =
                    floors.Count == 1
                        ? figure with
                        {
                            Guides = figure.Guides.Add(guide),
                        }
                        : WithOwnFloor(figure, guide, [.. floor]);
            }
        }

        return figure with
        {
            Footnote =
                "A cluster dies when its SNR falls below the floor. The curves stay above it, "
                + "because they are means of the clusters still alive.",
        };
    }

    // Another case's curve may lie under this floor. So the floor takes its own cases' colour, ends where they end,
    // and is joined to their curves by a shade.
    private static Figure WithOwnFloor(Figure figure, Guide floor, List<(PlacedCase Case, Series Curve)> owners)
    {
        var names = KeyLabels.WithStrategyCapitals(string.Join(", ", owners.Select(one => one.Case.ShortName)));
        var guide = floor with
        {
            Label = Invariant($"floor of {names}, {floor.At:F2} dB"),
            Colour = owners[0].Case.Style.Colour,
            EndX = owners.Max(one => one.Case.Result.LifetimeSlots.Mean),
        };
        var shades = owners.Select(one =>
            one.Curve with
            {
                Mark = Mark.Shade,
                InLegend = false,
                Points = Array.ConvertAll(one.Curve.Points, point => point with { Low = floor.At, High = point.Y }),
            }
        );
        return figure with { Guides = figure.Guides.Add(guide), Series = figure.Series.AddRange(shades) };
    }
}
