using System.Collections.Immutable;

namespace CbPa.Lab;

/// <summary>The files that cells see: those from the page, and those that earlier cells have written.</summary>
internal sealed class ProjectFiles
{
    private const string Root = "/project",
        Notebooks = $"{Root}/notebooks",
        Students = $"{Notebooks}/input";

    // Write times are too coarse to show what a quick cell wrote, so every known file gets this old time.
    private static readonly DateTime OldWriteTime = DateTime.UnixEpoch.AddYears(1);

    private readonly Dictionary<string, byte[]> fromPage = [],
        onDisk = [];

    public ProjectFiles()
    {
        Directory.CreateDirectory(Students);
        Environment.CurrentDirectory = Notebooks;
    }

    /// <summary>As a cell names them, such as "input/nodes.csv".</summary>
    public static string[] StudentPathsAmong(string[] paths) =>
        [
            .. paths
                .Where(path => path.Length > 0)
                .Select(path => Path.GetFullPath(path).TrimEnd('/'))
                .Where(path => $"{path}/".StartsWith($"{Students}/", StringComparison.Ordinal))
                .Select(path => Path.GetRelativePath(Notebooks, path))
                .Distinct(),
        ];

    public void AddFile(string path, byte[] bytes) => fromPage[path] = bytes;

    public void RemoveFile(string path) => fromPage.Remove(path);

    /// <param name="written">What cells have written, or with null, deleted.</param>
    public void Restore(ImmutableDictionary<string, byte[]?> written)
    {
        foreach (var path in fromPage.Keys.Union(written.Keys).Union(onDisk.Keys).ToList())
        {
            var wanted = written.TryGetValue(path, out var bytes) ? bytes : fromPage.GetValueOrDefault(path);
            if (wanted != onDisk.GetValueOrDefault(path))
            {
                Put(path, wanted);
            }
        }
    }

    /// <summary>What has been written, or with null, deleted, since the files were last restored or taken.</summary>
    public Dictionary<string, byte[]?> TakeChanges()
    {
        var found = Directory
            .EnumerateFiles(Root, "*", SearchOption.AllDirectories)
            .Select(path => path[(Root.Length + 1)..])
            .ToList();
        var changes = onDisk.Keys.Except(found).ToDictionary(path => path, byte[]? (_) => null);
        bool IsWritten(string path) =>
            !onDisk.ContainsKey(path) || File.GetLastWriteTimeUtc($"{Root}/{path}") > OldWriteTime;
        foreach (var path in found.Where(IsWritten))
        {
            changes[path] = File.ReadAllBytes($"{Root}/{path}");
        }

        foreach (var (path, bytes) in changes)
        {
            MarkAsKnown(path, bytes);
        }

        return changes;
    }

    private void Put(string path, byte[]? bytes)
    {
        var file = new FileInfo($"{Root}/{path}");
        file.Directory!.Create();
        file.Delete();
        if (bytes is not null)
        {
            File.WriteAllBytes(file.FullName, bytes);
        }

        MarkAsKnown(path, bytes);
    }

    private void MarkAsKnown(string path, byte[]? bytes)
    {
        onDisk.Remove(path);
        if (bytes is not null)
        {
            onDisk[path] = bytes;
            File.SetLastWriteTimeUtc($"{Root}/{path}", OldWriteTime);
        }
    }
}
