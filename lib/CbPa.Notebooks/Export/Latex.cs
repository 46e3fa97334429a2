namespace CbPa.Notebooks;

/// <summary>
/// A table in LaTeX, in 8-point type with the rules of the booktabs package. Columns that do not fit the width go on
/// in a further block below, which repeats the first column.
/// </summary>
internal static class Latex
{
    public const double ColumnInches = 3.5;
    private const double PointsPerInch = 72,
        GapPoints = 8;

    public static string Of(Table table, double widthInches = ColumnInches)
    {
        var width = widthInches * PointsPerInch;
        var rows = Enumerable.Range(0, table.RowCount).Select(table.Row).ToList();
        List<Column> WrappedAt(double points) =>
            ReadableTable.Columns(table).ConvertAll(column => Set(column, rows, points));
        var unwrapped = WrappedAt(double.PositiveInfinity);
        var fits = unwrapped.Sum(column => column.Points + GapPoints) - GapPoints <= width;
        var columns = fits ? unwrapped : WrappedAt(0.45 * width);
        var blocks = Blocks(columns, width).Select(Tabular);
        return "% Needs \\usepackage{booktabs}.\n"
            + "{\\fontsize{8}{10}\\selectfont\\setlength{\\tabcolsep}{4pt}%\n"
            + "\\begin{tabular}{@{}l@{}}\n"
            + string.Join("\\\\ \\addlinespace\n", blocks)
            + "\\end{tabular}}\n";
    }

    private static Column Set(ReadableColumn column, List<object?[]> rows, double widestText)
    {
        var cells = rows.Select(column.Text)
            .Select(text => column.IsText ? Wrap(text, widestText) : [Minus(text)])
            .ToList();
        var words = column.Header.Split(' ');
        var points = cells.SelectMany(lines => lines).Concat(words).Max(LatexText.Points);
        var alignment = column.IsText ? 'l' : 'r';
        var header = Stack(Wrap(column.Header, points), 'b', alignment);
        return new(alignment, points, [header, .. cells.Select(lines => Stack(lines, 't', alignment))]);
    }

    // A date keeps its hyphens.
    private static string Minus(string number) =>
        string.Concat(
            number.Select((letter, at) => letter == '-' && (at == 0 || !char.IsDigit(number[at - 1])) ? '−' : letter)
        );

    private static List<string> Wrap(string text, double points)
    {
        List<string> lines = [];
        foreach (var word in text.Split(' '))
        {
            if (lines is [.., var last] && LatexText.Points($"{last} {word}") <= points)
            {
                lines[^1] = $"{last} {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines;
    }

    private static string Stack(List<string> lines, char anchor, char alignment)
    {
        var text = string.Join(@"\\", lines.Select(LatexText.Of));
        return lines.Count == 1 ? text : $"\\begin{{tabular}}[{anchor}]{{@{{}}{alignment}@{{}}}}{text}\\end{{tabular}}";
    }

    private static List<List<Column>> Blocks(List<Column> columns, double width)
    {
        List<List<Column>> blocks =
        [
            [.. columns.Take(2)],
        ];
        foreach (var column in columns.Skip(2))
        {
            var fits = blocks[^1].Sum(placed => placed.Points + GapPoints) + column.Points <= width;
            if (!fits)
            {
                blocks.Add([columns[0]]);
            }

            blocks[^1].Add(column);
        }

        return blocks;
    }

    private static string Tabular(List<Column> columns)
    {
        if (columns is [])
        {
            throw new InputException($"The frame has no columns to export. Give it one.");
        }

        var lines = columns[0]
            .Cells.Select((_, row) => $"  {string.Join(" & ", columns.Select(column => column.Cells[row]))} \\\\\n")
            .ToList();
        return $"\\begin{{tabular}}{{@{{}}{string.Concat(columns.Select(column => column.Alignment))}@{{}}}}\n"
            + $"  \\toprule\n{lines[0]}  \\midrule\n{string.Concat(lines.Skip(1))}  \\bottomrule\n"
            + "\\end{tabular}%\n";
    }

    /// <summary>A column in LaTeX. Its first cell is the header.</summary>
    private sealed record Column(char Alignment, double Points, string[] Cells);
}
