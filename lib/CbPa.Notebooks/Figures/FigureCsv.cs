namespace CbPa.Notebooks;

/// <summary>A figure's points as CSV. Columns that the figure does not use are left out.</summary>
internal static class FigureCsv
{
    public static string Of(Figure figure)
    {
        static object Place(double value, IList<string> names) => names.Count == 0 ? value : names[(int)value];
        var rows =
            from step in figure.Slides?.Steps ?? [("", figure)]
            from series in step.Figure.Series
            where !series.IsOutline
            from point in series.Points
            where !double.IsNaN(point.X)
            select new object?[]
            {
                step.Label,
                series.Name,
                Place(point.X, figure.XNames),
                Place(point.Y, figure.YNames),
                point.Low,
                point.High,
                point.Value,
                $"{point.StillAlive}",
            };
        var cells = rows.ToList();
        var isHeatMap = figure.Series.Exists(series => series.Mark == Mark.Cells);
        var hasIntervals = isHeatMap || figure.Series.Exists(series => series.HasIntervals);
        (string Name, bool IsKept)[] columns =
        [
            (figure.Slides?.Title ?? "", figure.Slides is not null),
            ("series", true),
            (figure.XTitle, true),
            (figure.YTitle.Length > 0 ? figure.YTitle : "row", true),
            ("low95", hasIntervals),
            ("high95", hasIntervals),
            ("value", isHeatMap),
            ("limit", cells.Exists(row => row[^1] is not "")),
        ];
        IEnumerable<T> Kept<T>(IEnumerable<T> row) => row.Where((_, at) => columns[at].IsKept);
        return Csv.Of(Kept(columns.Select(column => column.Name)), cells.Select(Kept));
    }
}
