namespace CbPa.Notebooks;

/// <summary>A table as a LaTeX tabular with the rules of the booktabs package.</summary>
internal static class Latex
{
    private const string Greek = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

    private static readonly string[] GreekNames =
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega".Split(' ');

    public static string Of(Table table)
    {
        table = table.WithEstimates();
        var rows = Enumerable.Range(0, table.RowCount).Select(table.Row).ToList();
        var alignment = table.Columns.Select((_, column) => rows.Exists(row => row[column] is string) ? 'l' : 'r');
        static string Line(IEnumerable<object?> cells) => $"  {string.Join(" & ", cells.Select(Cell))} \\\\\n";
        return "% Needs \\usepackage{booktabs}.\n"
            + $"\\begin{{tabular}}{{{string.Concat(alignment)}}}\n"
            + $"  \\toprule\n{Line(table.Columns)}  \\midrule\n{string.Concat(rows.Select(Line))}  \\bottomrule\n"
            + "\\end{tabular}\n";
    }

    private static string Cell(object? cell)
    {
        var text = Table.Text(cell);
        var isNumber = cell is Estimate or long or int;
        return string.Concat((isNumber ? text.Replace('-', '−') : text).Select(Letter));
    }

    private static string Letter(char letter) => letter switch
    {
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{letter}",
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '<' or '>' or '|' => $"${letter}$",
        '[' or '*' => $"{{{letter}}}", // or the \\ before a row would take it as its option
        '-' => "-{}", // two stay two
        '±' => @"$\pm$",
        '−' => "$-$",
        '√' => @"$\surd$",
        '≤' => @"$\le$",
        '≥' => @"$\ge$",
        '≈' => @"$\approx$",
        '∞' => @"$\infty$",
        _ when Greek.Contains(letter, StringComparison.Ordinal) => $"$\\{GreekNames[Greek.IndexOf(letter, StringComparison.Ordinal)]}$",
        < ' ' => " ",
        _ => letter.ToString(),
    };
}
