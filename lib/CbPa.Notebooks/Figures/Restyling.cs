namespace CbPa.Notebooks;

/// <summary>A user's change to the look of one series, in every step of a slider too.</summary>
internal sealed class Restyling(string name, string? colour, LineDash? dash, MarkerShape? marker)
{
    public Figure Apply(Figure figure)
    {
        var steps = figure.Slides?.Steps ?? [("", figure)];
        var all = steps.SelectMany(step => step.Figure.Series).ToList();
        if (!all.Exists(IsMeant))
        {
            var names = all.Where(series => !series.IsOutline).Select(series => $"'{series.Name}'").Distinct();
            throw new InputException(
                $"The figure has no series '{name}'. It has {string.Join(", ", names.DefaultIfEmpty("none"))}."
            );
        }

        var slides = figure.Slides is { } given
            ? given with
            {
                Steps = Array.ConvertAll(steps, step => (step.Label, Change(step.Figure))),
            }
            : null;
        return Change(figure) with { Slides = slides };
    }

    // A legend may add to a name, as in "CB-PA: 12% wasted".
    private bool IsMeant(Series series) =>
        series.Name == name || series.Name.StartsWith(name + ": ", StringComparison.Ordinal);

    private Figure Change(Figure figure) =>
        figure with
        {
            Series = figure.Series.ConvertAll(series => IsMeant(series) ? Change(series) : series),
            Guides = figure.Guides.ConvertAll(guide => Change(guide, figure)),
        };

    // A guide in a series' colour, such as its SNR floor, belongs to it.
    private Guide Change(Guide guide, Figure figure)
    {
        var isItsOwn = figure.Series.Exists(series =>
            IsMeant(series) && series.Style.Colour == guide.Colour && series.Panel == guide.Panel
        );
        return isItsOwn && colour is not null ? guide with { Colour = Style.ColourOf(colour) } : guide;
    }

    private Series Change(Series series)
    {
        var style = series.Style with
        {
            Colour = colour is null ? series.Style.Colour : Style.ColourOf(colour),
            Dashes = dash is null ? series.Style.Dashes : DashPatterns.All[(int)dash],
            Symbol = marker is null or MarkerShape.None ? series.Style.Symbol : ScenarioKey.Text(marker),
        };
        return series with
        {
            Style = style,
            KeepsItsDashes = series.KeepsItsDashes || dash is not null,
            HasMarkers = marker is null ? series.HasMarkers : marker != MarkerShape.None,
        };
    }
}
