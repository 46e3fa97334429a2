namespace CbPa.Notebooks;

/// <summary>Whatever runs the cells, and so shows and keeps what they make: the kernel, reproduce or the lab.</summary>
internal interface IHost
{
    /// <summary>Adds to the output of the running cell.</summary>
    void Show(string html);

    /// <summary>Passes on how long the work that has just started will take.</summary>
    void Warn(string warning);

    /// <summary>Gives long work its progress bar and its stop button.</summary>
    RunOptions Complete(RunOptions options);

    void Put(SavedItem item);

    void Put(Print print);

    void Put(string fileName, string text);
}
