using System.Globalization;
using static System.FormattableString;

namespace CbPa.Notebooks;

/// <summary>
/// The shades and numbers of a heat map's cells. Black is legible on every shade, and all numbers have equal digits.
/// </summary>
internal sealed class HeatCells
{
    public const string Lowest = "#FFFFD9",
        Highest = "#3F9BD0";
    public const int MostLabelled = 120;

    private readonly double least,
        most;
    private readonly int decimals;
    private readonly bool needsExponents;

    public HeatCells(Series cells)
    {
        var values = cells.Points.Select(cell => cell.Value).Where(double.IsFinite).DefaultIfEmpty(0).ToList();
        (least, most) = (values.Min(), values.Max());
        var largest = Math.Max(-least, most);
        static int DecimalsFor(int digits, double value) =>
            value > 0 ? digits - 1 - (int)Math.Floor(Math.Log10(value)) : 0;

        // Three digits of the largest number, and up to two more to tell close ones apart.
        var forSize = DecimalsFor(3, largest);
        decimals = Math.Max(0, Math.Clamp(DecimalsFor(2, most - least), forSize, forSize + 2));
        needsExponents = largest is >= 1e7 or (> 0 and < 1e-4);
    }

    public string PlotlyFormat => needsExponents ? ".2e" : Invariant($".{decimals}f");

    public string Text(double value) =>
        value.ToString(needsExponents ? "0.00e+0" : Invariant($"F{decimals}"), CultureInfo.InvariantCulture);

    /// <summary>From 0 for the lowest shade to 1 for the highest.</summary>
    public double Shade(double value) => most > least ? (value - least) / (most - least) : 0.5;
}
