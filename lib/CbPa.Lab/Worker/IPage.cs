namespace CbPa.Lab;

/// <summary>What a running cell needs from the page around it.</summary>
internal interface IPage
{
    /// <summary>Shows one output, which is given as JSON.</summary>
    void Output(string json);

    void Progress(double share);

    /// <summary>Draws a figure with plotly.js. Null if it cannot.</summary>
    Task<string?> ToImage(string figure, string options);

    /// <summary>Passes on a file that a cell wrote.</summary>
    void Wrote(string path, byte[] bytes);

    /// <summary>Every path that was used since the last call.</summary>
    string[] PathsSeen();
}
