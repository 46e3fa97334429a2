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
            var names = all.Select(series => $"'{series.Name}'").Distinct();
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
        };

    private Series Change(Series series)
    {
        var style = dash is null ? series.Style : series.Style.Dashed((int)dash);
        style = style with
        {
            Colour = colour is null ? style.Colour : Style.ColourOf(colour),
            Symbol = marker is null or MarkerShape.None ? style.Symbol : ScenarioKey.Text(marker),
        };
        var keepsMarkers = marker is null || series.Below;
        return series with
        {
            Style = style,
            HasMarkers = keepsMarkers ? series.HasMarkers : marker != MarkerShape.None,
        };
    }
}
