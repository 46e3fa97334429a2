namespace CbPa.Notebooks;

/// <summary>The text under a figure, the same wherever the figure is shown.</summary>
internal static class Caption
{
    /// <summary>Marks a caption. It belongs to its figure, so a check of the results passes over it.</summary>
    public const string Class = "cbpa-caption";

    /// <summary>Empty for a figure with no caption.</summary>
    public static string ToHtml(string text) => text is "" ? "" : $"<p class=\"{Class}\">{Html.OutputText(text)}</p>";
}
