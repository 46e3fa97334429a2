namespace CbPa;

/// <summary>Finds the header of a table among any titles and comments, and the mark between its cells.</summary>
internal static class HeaderSearch
{
    private const int MaxTitleLines = 100;
    private static readonly string[] Delimiters = [";", "\t", ",", "|", " "];

    /// <summary>The line, and the way to split it, that puts the most wanted names above numbers.</summary>
    public static (Row? Header, string Delimiter) Find(string text, Func<string, bool> isWanted)
    {
        var top = string.Join('\n', text[..Math.Min(text.Length, 100_000)].Split('\n').Take(MaxTitleLines));
        var splits = Delimiters.ToDictionary(delimiter => delimiter, delimiter => Row.Split(top, delimiter).ToList());
        string[] ValuesBelow(Row header, string delimiter) =>
            splits[delimiter]
                .Where(row => row.Line > header.Line && !row.IsComment)
                .Where((row, index) => index > 0 || row.Units is null)
                .FirstOrDefault()
                ?.Cells
            ?? [];
        var candidates =
            from inHeader in Delimiters
            from row in splits[inHeader]
            let names = Names(row, inHeader)
            let words = names.Index().Where(name => !NumberReader.LooksNumeric(name.Item)).ToList()
            let wanted = words.FindAll(word => isWanted(word.Item))
            // The rows may have another mark, as with "# x (m), y (m)" above "1.0 2.0".
            let mayDiffer = inHeader != " " && names.Length > 1 && ValuesBelow(row, inHeader).Length == 1
            from inRows in mayDiffer ? Delimiters : [inHeader]
            let below = ValuesBelow(row, inRows)
            where inRows == inHeader || below.Length == names.Length
            let aboveNumbers = words.FindAll(word => below.Skip(word.Index).Take(1).Any(NumberReader.LooksNumeric))
            where wanted.Count + aboveNumbers.Count > 0
            let splitsNames = inHeader == " " && names.Length > below.Length
            orderby splitsNames, wanted.Intersect(aboveNumbers).Count() descending, wanted
                is [], aboveNumbers.Count descending, inRows != inHeader, row.IsComment, row.Line
            select (row with { Cells = names }, inRows);
        return candidates.FirstOrDefault();
    }

    private static string[] Names(Row row, string delimiter)
    {
        var names = (delimiter == " " ? row.JoinCells(@"\n(?=[(\[])") : row).Cells;
        return [names[0].TrimStart('#', ' '), .. names[1..(Array.FindLastIndex(names, name => name is not "") + 1)]];
    }
}
