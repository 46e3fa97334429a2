namespace CbPa.Notebooks;

/// <summary>The marker on each point.</summary>
public enum MarkerShape
{
    /// <summary>A line with no markers.</summary>
    None,

    /// <summary>●</summary>
    Circle,

    /// <summary>■</summary>
    Square,

    /// <summary>◆</summary>
    Diamond,

    /// <summary>▲</summary>
    TriangleUp,

    /// <summary>▼</summary>
    TriangleDown,

    /// <summary>+</summary>
    Cross,

    /// <summary>×</summary>
    X,

    /// <summary>★</summary>
    Star,
}
