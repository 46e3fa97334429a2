using System.Text;
using System.Text.RegularExpressions;

namespace CbPa;

/// <summary>A column of a table. Its unit may have been added by a row of units, or by the user.</summary>
internal sealed record Column(string Name, string AddedUnit = "", int Index = 0, params IEnumerable<string> Cells)
{
    /// <summary>Words that mark a column as a newer version of another.</summary>
    public const string Revised = @"\b(new|corrected|adjusted|updated|revised|calibrated|true|actual|final)\b";

    private const string AtVolts = @"(?i)[\s,]*(@|\bat\b)\s*((?<volts>\d+([.,]\d+)?)\s*V\b|\dV\d)";

    public string Header =>
        WordsOf(Name).EndsWith($" {WordsOf(AddedUnit)}", StringComparison.Ordinal) || AddedUnit is ""
            ? Name
            : $"{Name} ({AddedUnit})";

    /// <summary>The words of the header, and then any unit that only the cells give.</summary>
    public string Words => WordsOf($"{Header} {CellUnit}");

    /// <summary>The unit after the first value, where the header has none. After a longitude, W is west.</summary>
    public string CellUnit
    {
        get
        {
            var unit = NumberReader.SplitUnit(Cells.FirstOrDefault("")).Unit;
            var isWest = unit == "W" && Name.Has("lon|lng");
            return Unit.IsKnown(unit) && !isWest && LastUnitIn(WordsOf(Header)) is "" ? unit : "";
        }
    }

    /// <summary>The last unit among the words, or else whatever stands in brackets.</summary>
    public string LastUnit => LastUnitIn(Words) is not "" and var unit ? unit : Header.Find(@"[(\[].*").Value;

    /// <summary>The voltage in a header such as "charge (mAh at 3 V)".</summary>
    public double? Volts => NumberReader.Parse(Header.Find(AtVolts).Groups["volts"].Value);

    public IEnumerable<double?> Numbers => Cells.Select(NumberReader.InAnyUnit);

    /// <summary>A header that holds a name, and otherwise only the words around it and a unit, in any order.</summary>
    public static string HeaderPattern(string names, string around) =>
        $@"^(((?<name>{names}) | {around} | in(?!$) | (?<unit>{Unit.AnyName})(?!\S)) \s?){{1,8}}$ (?(name)|(?!))";

    public static string Quoted(IEnumerable<Column> columns) =>
        string.Join(", ", columns.Select(column => $"'{column.Header}'").DefaultIfEmpty("none"));

    public override string ToString() => $"'{Header}' ({string.Join("; ", Cells.Take(3))})";

    // The pattern also lists some units that are not supported, so that they are not taken as part of the name.
    private static string LastUnitIn(string words) =>
        words.Find($@".*(?<!\S)(?!^[a-z]$)({Unit.AnyName}|dbi?|kwh|s|south|west)(?!\S)").Groups[1].Value;

    // Also splits energyJoules and °N, but not mJ or dBm.
    private static string WordsOf(string header)
    {
        var plain = Unit.PlainMicro(Regex.Replace(header, AtVolts, "").Normalize(NormalizationForm.FormKC));

        // In a header that is all capitals, MW means milliwatts.
        plain = Regex.Replace(plain, @"(?<=^\P{Ll}+)MW\b", "mW");
        return Regex.Replace(plain, @"[\s_()\[\]/\-.:]+|(?<=[a-z]{3}|^[xy]|°)(?=[A-Z])|(?<=\p{L})(?=%)", " ").Trim();
    }
}
