namespace CbPa.Notebooks;

/// <summary>The size at which a chart is drawn, and whether anyone can touch it.</summary>
internal sealed record Look(int WidthPixels, bool IsStill)
{
    public const int ScreenPixels = 760;

    /// <summary>As CSS has it.</summary>
    public const int PixelsPerInch = 96;

    public static Look Live { get; } = new(ScreenPixels, IsStill: false);

    public static Look Still { get; } = new(ScreenPixels, IsStill: true);

    /// <summary>Narrow figures are for print, where they get 8-point text and finer lines.</summary>
    public bool IsNarrow => WidthPixels < 6 * PixelsPerInch;

    public double FontPixels => IsNarrow ? 10.7 : 14;

    public double SmallFontPixels => Math.Min(FontPixels, 12);

    public double LegendFontPixels => IsNarrow ? FontPixels : FontPixels - (IsStill ? 1 : 2);

    /// <summary>What lines, markers and margins are multiplied by.</summary>
    public double InkScale => IsNarrow ? 0.6 : 1;
}
