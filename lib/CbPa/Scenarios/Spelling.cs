namespace CbPa;

/// <summary>Matches names as people type them.</summary>
internal static class Spelling
{
    public static bool Same(string a, string b) => a.Trim().Equals(b.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>The known name that starts with the typed one (a forgotten unit), or else is fewest edits away.</summary>
    public static string Nearest(string typed, IEnumerable<string> known)
    {
        typed = typed[..Math.Min(typed.Length, 64)].ToUpperInvariant();
        return known.MinBy(name => (
            typed.Length < 3 || !name.StartsWith(typed, StringComparison.OrdinalIgnoreCase),
            Edits(typed, name.ToUpperInvariant())))!;
    }

    // Levenshtein distance, one row at a time.
    private static int Edits(string a, string b)
    {
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        foreach (var letter in a)
        {
            var diagonal = row[0]++;
            for (var j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == b[j - 1] ? 0 : 1)));
            }
        }

        return row[^1];
    }
}
