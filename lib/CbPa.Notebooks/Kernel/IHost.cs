using Microsoft.DotNet.Interactive.Formatting;

namespace CbPa.Notebooks;

/// <summary>Whatever runs the cells, and so shows and keeps what they make: the kernel, reproduce or the lab.</summary>
internal interface IHost
{
    /// <summary>Adds to the output of the running cell.</summary>
    void Show(string html);

    /// <summary>Adds a value to the output. A host that treats some types in its own way overrides this.</summary>
    void Display(object value) => Show(value.ToDisplayString(HtmlFormatter.MimeType));

    /// <summary>Passes on how long the work that has just started will take.</summary>
    void Warn(string warning);

    /// <summary>
    /// Learns of an error that the cell shows and then survives. A person can try again, but a script cannot.
    /// </summary>
    void ReportFailure(string message) { }

    /// <summary>Gives long work its progress bar and its stop button.</summary>
    RunOptions WithHostDefaults(RunOptions options);

    void Save(SavedItem item);

    void Save(PictureExport print);

    void Save(string fileName, string text);
}
