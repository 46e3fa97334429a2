namespace CbPa.Notebooks;

/// <summary>The scripts that go into a cell's output.</summary>
internal static class Scripts
{
    /// <summary>The one function that a file exports, as an expression.</summary>
    public static string Function(string fileName)
    {
        using var file = new StreamReader(typeof(Scripts).Assembly.GetManifestResourceStream(fileName)!);
        var text = file.ReadToEnd();
        var export = text.IndexOf("\nexport ", StringComparison.Ordinal);
        return $"({text[text.IndexOf("function", export, StringComparison.Ordinal)..]})";
    }
}
