using System.Text;

namespace CbPa.Cli;

/// <summary>The licences of all that the lab carries, which must go wherever a teacher publishes it.</summary>
internal static class LabNotices
{
    public const string Name = "notices.txt";

    /// <param name="project">The checkout.</param>
    /// <param name="published">The folder into which the worker was published.</param>
    /// <param name="npmFolders">The folder of each package in the page, one to a line.</param>
    public static byte[] Of(ProjectFolder project, string published, string npmFolders)
    {
        var packages =
            from folder in npmFolders.Split('\n', StringSplitOptions.TrimEntries)
            let parts = folder.Replace('\\', '/').Split("/node_modules/")
            where parts.Length > 1
            from path in Directory.EnumerateFiles(folder, "LICEN?E*")
            select (parts[^1], path);
        (string Title, string Path)[] notices =
        [
            ("CbPa", Path.Combine(project.Root, "LICENSE")),
            .. packages,
            (".NET libraries", Path.Combine(project.Root, "lib", "CbPa.Cli", "THIRD-PARTY-NOTICES.md")),
            (".NET runtime", Path.Combine(published, "LICENSE.TXT")),
            ("Parts of the .NET runtime", Path.Combine(published, "THIRD-PARTY-NOTICES.TXT")),
        ];
        var text = string.Concat(notices.Select(notice => $"# {notice.Title}\n\n{TextFile.Read(notice.Path)}\n\n"));

        // A plain host names no encoding, so the file marks its own.
        return [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)];
    }
}
