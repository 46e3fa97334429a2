namespace CbPa.Notebooks;

/// <summary>
/// A corner of a figure's panel. Places in the panel are given as shares of its width and its height.
/// </summary>
internal sealed record Corner(bool IsLeft, bool IsTop)
{
    private const int StepsAlongALine = 20;
    private const double LabelHeight = 0.07;
    private const double LabelWidth = 0.15;

    /// <summary>A corner in which a box of this size would cover nothing, if there is one.</summary>
    public static Corner? FirstEmpty(Figure figure, double width, double height)
    {
        var inked = InkedPlaces(figure);
        bool IsEmpty(Corner corner) =>
            !inked.Exists(place =>
                (corner.IsLeft ? place.X : 1 - place.X) <= width && (corner.IsTop ? 1 - place.Y : place.Y) <= height
            );
        return Array.Find<Corner>([new(true, false), new(false, true), new(true, true), new(false, false)], IsEmpty);
    }

    private static IEnumerable<(double X, double Y)> Along((double X, double Y) from, (double X, double Y) to) =>
        Enumerable
            .Range(0, StepsAlongALine + 1)
            .Select(step => (double)step / StepsAlongALine)
            .Select(share => (from.X + share * (to.X - from.X), from.Y + share * (to.Y - from.Y)));

    private static List<(double X, double Y)> InkedPlaces(Figure figure)
    {
        var (x, y) = (Extent.X(figure), Extent.Y(figure));
        (double X, double Y) Place(Point point) => (x.Share(point.X), y.Share(point.Y));

        var places = new List<(double X, double Y)>();
        foreach (var series in figure.Drawn.Where(series => series.Mark != Mark.StripBar))
        {
            foreach (var (index, point) in series.Points.Index())
            {
                places.AddRange(
                    Place(point),
                    Place(point with { Y = point.Low }),
                    Place(point with { Y = point.High })
                );
                if (index > 0 && !series.IsMarkersOnly)
                {
                    places.AddRange(Along(Place(series.Points[index - 1]), Place(point)));
                }
            }
        }

        foreach (var guide in figure.Guides)
        {
            var at = (guide.Vertical ? x : y).Share(guide.At);
            places.AddRange(guide.Vertical ? Along((at, 0), (at, 1)) : Along((0, at), (1, at)));
            places.AddRange(guide.Vertical ? [(at - LabelWidth, 1), (at + LabelWidth, 1)] : [(0, at + LabelHeight)]);
        }

        foreach (var (across, up) in figure.Labels.Select(label => Place(new(label.X, label.Y))))
        {
            places.AddRange(Along((across - LabelWidth, up - LabelHeight), (across + LabelWidth, up + LabelHeight)));
        }

        return places;
    }
}
