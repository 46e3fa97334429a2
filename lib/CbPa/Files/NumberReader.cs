using System.Globalization;
using System.Text.RegularExpressions;

namespace CbPa;

/// <summary>Reads the numbers of one table, with decimal points or decimal commas, and notices when it cannot tell which.</summary>
internal sealed partial class NumberReader(string delimiter)
{
    private (char Mark, int Line, string Text)? first;
    private bool certain;

    public static bool LooksNumeric(string cell) => TryParse(cell, out _);

    /// <summary>Returns what is wrong with the cell, or null.</summary>
    public FormattableString? Read(string cell, int line, out double value)
    {
        if (!TryParse(cell, out value))
        {
            return cell.Length == 0 ? (FormattableString)$"the cell is empty. Fill it, or remove the row."
                : $"'{cell[..Math.Min(cell.Length, 40)]}' is not a plain number. Write it without units or thousands separators.";
        }

        if (cell.AsSpan().IndexOfAny('.', ',') is >= 0 and var at)
        {
            first ??= (cell[at], line, cell);
            if (first.Value.Mark != cell[at])
            {
                return $"'{cell}' and '{first.Value.Text}' in line {first.Value.Line} use different decimal marks. Use one, and no thousands separators.";
            }

            certain = certain || !CouldBeThousands().IsMatch(cell);
        }

        return null;
    }

    /// <summary>After the last cell: a number that nothing in the file shows to be a decimal. Points are trusted, except among semicolons.</summary>
    public (int Line, FormattableString Why)? Doubt() => first is var (mark, line, text) && !certain && (mark == ',' || delimiter == ";")
        ? (line, $"'{text}' could be a decimal or have a thousands separator. Remove the separator, or add a 0 after the decimals.")
        : null;

    private static bool TryParse(string cell, out double value) =>
        double.TryParse(cell.Replace(',', '.').Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    [GeneratedRegex(@"^[-+−]?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex CouldBeThousands();
}
