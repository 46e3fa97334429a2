namespace CbPa.Notebooks;

/// <summary>The steps of a slider or an animation.</summary>
internal sealed record Slides(string Title, (string Label, Figure Figure)[] Steps, int First, bool Plays)
{
    public static Figure Join(string title, (string Label, Figure Figure)[] steps, int first, bool plays)
    {
        if (first < 0 || first >= steps.Length)
        {
            throw new InputException(
                $"A slider of {steps.Length} steps cannot start at step {first}. Give it steps, and count them from 0."
            );
        }

        var shown = steps[first].Figure;
        return shown with
        {
            Slides = new(title, steps, first, plays),
            OwnCsv = shown.OwnCsv is null ? null : () => JoinCsv(title, steps),
        };
    }

    private static string JoinCsv(string title, (string Label, Figure Figure)[] steps)
    {
        static string Cell(string text) => Csv.Of([text], []).TrimEnd('\n') + ",";
        var tables = steps.Select(step => (step.Label, Lines: step.Figure.ToCsv().TrimEnd('\n').Split('\n'))).ToList();
        var rows = tables.SelectMany(table => table.Lines.Skip(1).Select(line => Cell(table.Label) + line + "\n"));
        return Cell(title) + tables[0].Lines[0] + "\n" + string.Concat(rows);
    }
}
