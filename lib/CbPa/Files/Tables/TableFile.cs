namespace CbPa;

/// <summary>The columns and rows of a file, without titles and comments. It drops no row that may be data.</summary>
internal sealed class TableFile
{
    private static readonly (string Marks, string Name)[] OtherForms =
    [
        (@"(?s)\A\s*[\[{].*[\]}]\s*\z", "JSON, such as GeoJSON"),
        (@"(?s)\A\s*<.*>\s*\z", "XML, such as GPX, KML or HTML"),
        (@"(?m)^(```|~~~|[|:\ -]*-:?\ ?\|\ ?:?--)", "Markdown, with a ``` fence or a line of dashes"),
    ];

    // Words that start a row of totals. "Total station" is the name of a place, and must not match.
    private const string Totals = """
        ^((grand\s|sub)?totals?|sum|summe|gesamt)(\s(of|all|for|energy|nodes)\b|\s?[:=(\[]|$)
        | ^(mean|median|average|avg):?$
        """;

    private static readonly string BeforeUnit = $@"(?<=\d)\n(?=({Unit.AnyName}|[μµ]\w+)(\n|$))";

    private readonly string path;
    private readonly Row header;
    private readonly List<int> wanted;
    private readonly int comments;

    public TableFile(string path, int maxRows, Func<string, bool> isWanted)
    {
        this.path = path;
        var text = TextFile.Read(path);
        if (Array.Find(OtherForms, form => text.Has(form.Marks)).Name is { } form)
        {
            throw Error(1, $"this is {form}. Save it as CSV: only a line of headers, and a line for each row.");
        }

        (var found, Delimiter) = HeaderSearch.Find(text, isWanted);
        header = found ?? throw Error(1, $"there is no header. Add a line of names above the numbers.");
        wanted = [.. Enumerable.Range(0, Width).Where(column => isWanted(header.Cells[column]))];
        var body = Row.Split(text, Delimiter)
            .Where(row => row.Line > header.Line)
            .Select(row => Delimiter == " " && row.Cells.Length > Width ? row.JoinCells(BeforeUnit) : row);
        var units = body.Take(1).Select(UnitsIn).FirstOrDefault();
        foreach (var row in body.Skip(units is null ? 0 : 1))
        {
            Check(row);
            if (row.IsComment)
            {
                comments++;
                continue;
            }

            if (Rows.Count == maxRows)
            {
                throw Error(row.Line, $"the table has more than {maxRows} rows, which is the limit. Remove some.");
            }

            Rows.Add(row);
        }

        if (Rows is [])
        {
            throw Error(header.Line, $"the header has no rows below it. Add some.");
        }

        Columns =
        [
            .. header.Cells.Select(
                (name, i) => new Column(name, units?.ElementAtOrDefault(i) ?? "", i, Rows.Select(row => row.Cells[i]))
            ),
        ];
    }

    public string Delimiter { get; }

    public List<Column> Columns { get; }

    public List<Row> Rows { get; } = [];

    private int Width => header.Cells.Length;

    /// <summary>What was used and what was not, as a sentence.</summary>
    public string DescribeUse(List<Column> used)
    {
        var ignored = Columns.ExceptBy(used.Select(column => column.Index), column => column.Index);
        var under = header.Line > 1 ? $" under the header in line {header.Line}" : "";
        var skipped = comments > 0 ? $"; skipped {comments} comment line(s)" : "";
        var columns = $"used columns {Column.Quoted(used)}; ignored {Column.Quoted(ignored)}";
        return $"{Path.GetFileName(path)}: {Rows.Count} rows{under}; {columns}{skipped}.";
    }

    public InputException Error(int line, FormattableString what) => new($"{path}, line {line}: {what}");

    /// <summary>An error in the header, which lists what was found there.</summary>
    public InputException HeaderError(FormattableString what) =>
        Error(header.Line, $"{what} The headers are {Column.Quoted(Columns)}.");

    // A comment line counts as a row of units only if it gives each wanted column a unit or nothing.
    private string[]? UnitsIn(Row row)
    {
        var units = wanted.ConvertAll(column => row.Units?.ElementAtOrDefault(column) ?? "");
        var isOnlyUnits = row.Cells.Length == Width && units.All(unit => unit is "" || Unit.IsKnown(unit));
        return units.Any(Unit.IsKnown) && (isOnlyUnits || !row.IsComment) ? row.Units : null;
    }

    private void Check(Row row)
    {
        var cells = row.Cells;
        var fits = cells.Length >= Width && cells.Skip(Width).All(cell => cell is "");
        var mayBeName = row.IsComment && cells[0].Has(@"^\#(\s\d|\S)") && !cells[0][1..].Has(Totals);
        if (row.HasOpenQuote)
        {
            throw Error(row.Line, $"a quotation mark is never closed. Close or remove it.");
        }

        if (mayBeName && fits && wanted is not [0, ..] && cells.Any(NumberReader.LooksNumeric))
        {
            throw Error(
                row.Line,
                $"""
                '{cells[0]}' could be a name, or start a comment. Remove the # to have the row read, or put // before
                it to have it skipped.
                """
            );
        }

        if (!row.IsComment && !fits)
        {
            throw Error(
                row.Line,
                $"""
                {cells.Length} cell(s) under a header of {Width}. Fill every column, put # before a note, and do not
                mix decimal commas with commas between cells.
                """
            );
        }

        if (!row.IsComment && cells.Any(cell => cell is [>= 'A', ..] && cell.Has(Totals)))
        {
            throw Error(row.Line, $"this looks like a row of totals. Remove it, or put # before it.");
        }
    }
}
