namespace CbPa.Notebooks;

/// <summary>
/// Where a chart's panels lie. Two panels stand side by side in a wide picture. Otherwise they are stacked, because a
/// live chart may be as narrow as a phone.
/// </summary>
/// <param name="Count">The number of panels.</param>
/// <param name="IsSideBySide">Whether they form a row.</param>
/// <param name="PanelPixels">The height of each panel.</param>
/// <param name="GapPixels">The height of the room for a legend, between stacked panels.</param>
/// <param name="HeadPixels">The same above the first panel, if the legend there is not in the margin.</param>
internal sealed record PanelGrid(int Count, bool IsSideBySide, double PanelPixels, double GapPixels, double HeadPixels)
{
    private const double ColumnGapShare = 0.03;
    private const double StripGapPixels = 5;

    /// <summary>The height of the strip of bars under each panel, if they have one.</summary>
    public double StripPixels { get; init; }

    /// <summary>The height inside the chart's margins.</summary>
    public double HeightPixels => HeadPixels + RowPixels + (IsSideBySide ? 0 : (Count - 1) * (RowPixels + GapPixels));

    private double BelowPixels => StripPixels > 0 ? StripPixels + StripGapPixels : 0;

    private double RowPixels => PanelPixels + BelowPixels;

    public bool HasXLabels(int panel) => IsSideBySide || panel == Count - 1;

    public bool HasYLabels(int panel) => !IsSideBySide || panel == 0;

    /// <summary>A panel's left and right edges, as shares of the width.</summary>
    public double[] Across(int panel)
    {
        var width = (1 - ColumnGapShare * (Count - 1)) / Count;
        var left = panel * (width + ColumnGapShare);
        return IsSideBySide ? Rounded(left, left + width) : [0, 1];
    }

    /// <summary>A panel's bottom and top edges, as shares of the height.</summary>
    public double[] Up(int panel) => Shares(Bottom(panel) + BelowPixels, PanelPixels);

    /// <summary>The same for the strip under a panel.</summary>
    public double[] Strip(int panel) => Shares(Bottom(panel), StripPixels);

    /// <summary>The same for the room above a panel.</summary>
    public double[] Above(int panel) => Shares(Bottom(panel) + RowPixels, panel == 0 ? HeadPixels : GapPixels);

    private static double[] Rounded(double from, double to) => [Math.Round(from, 4), Math.Round(to, 4)];

    private double Bottom(int panel) => IsSideBySide ? 0 : (Count - 1 - panel) * (RowPixels + GapPixels);

    private double[] Shares(double bottom, double height) =>
        Rounded(bottom / HeightPixels, (bottom + height) / HeightPixels);
}
