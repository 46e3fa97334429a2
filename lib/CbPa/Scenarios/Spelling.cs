using System.Globalization;

namespace CbPa;

/// <summary>Reads names and numbers as people type them.</summary>
internal static class Spelling
{
    public static bool Same(string a, string b) => a.Trim().Equals(b.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>The finite number that a text spells, in any locale; otherwise null.</summary>
    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;

    /// <summary>The members of a key's object, by their proper names. An unknown or repeated one is refused.</summary>
    public static Dictionary<string, T> Match<T>(string key, IEnumerable<(string, T)> members, string[] names)
    {
        var found = new Dictionary<string, T>();
        foreach (var (typed, value) in members)
        {
            var name = Array.Find(names, known => Same(known, typed));
            if (name is null || !found.TryAdd(name, value))
            {
                throw new InputException(
                    $"'{key}' may have {string.Join(", ", names)}, once each; '{typed}' does not fit."
                );
            }
        }

        return found;
    }

    /// <summary>A name with only its letters and digits, in lower case.</summary>
    public static string LettersAndDigits(string name) =>
        string.Concat(name.Take(64).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The known name that differs by a letter or two, or else one that only adds a unit; or null.</summary>
    public static string? Closest(string typed, IEnumerable<string> known)
    {
        typed = LettersAndDigits(typed);
        var maxEdits = typed.Length < 8 ? 1 : 2;
        var names = known
            .Select(name => (Name: name, Edits: EditDistance(typed, LettersAndDigits(name))))
            .OrderBy(name => name.Edits)
            .ToList();
        var misspelt = names.Find(name => name.Edits <= maxEdits).Name;
        bool IsCutShort(string name) =>
            typed.Length >= 4 && LettersAndDigits(name).StartsWith(typed, StringComparison.Ordinal);
        return misspelt ?? names.Find(name => IsCutShort(name.Name)).Name;
    }

    // The letters to add, drop, change, or swap with a neighbour.
    public static int EditDistance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var change = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                var addOrDrop = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                var swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                edits[i, j] = Math.Min(Math.Min(change, addOrDrop), swapped ? edits[i - 2, j - 2] + 1 : int.MaxValue);
            }
        }

        return edits[a.Length, b.Length];
    }
}
