namespace CbPa.Notebooks;

/// <summary>How a line is dashed.</summary>
public enum LineDash
{
    /// <summary>Unbroken.</summary>
    Solid,

    /// <summary>Dashes.</summary>
    Dashed,

    /// <summary>Dots.</summary>
    Dotted,

    /// <summary>Dashes and dots in turn.</summary>
    DashDot,

    /// <summary>Short dashes.</summary>
    ShortDash,

    /// <summary>Long dashes.</summary>
    LongDash,
}
