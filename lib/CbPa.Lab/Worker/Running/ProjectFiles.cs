using System.Collections.Immutable;

namespace CbPa.Lab;

/// <summary>The files that cells see: those that the page has given, and on top what the cells of the chain have written.</summary>
internal sealed class ProjectFiles
{
    private const string Root = "/project",
        Notebooks = $"{Root}/notebooks",
        Students = $"{Notebooks}/input";

    // The files' clock is too coarse to tell what a quick cell wrote, so all that are known are marked as old.
    private static readonly DateTime LongAgo = DateTime.UnixEpoch.AddYears(1);

    private readonly Dictionary<string, byte[]> given = [],
        laid = [];

    public ProjectFiles()
    {
        Directory.CreateDirectory(Students);
        Environment.CurrentDirectory = Notebooks;
    }

    /// <summary>As a cell names them, such as "input/nodes.csv".</summary>
    public static string[] StudentsAmong(string[] paths) =>
        [
            .. paths
                .Where(path => path.Length > 0)
                .Select(path => Path.GetFullPath(path).TrimEnd('/'))
                .Where(path => $"{path}/".StartsWith($"{Students}/", StringComparison.Ordinal))
                .Select(path => Path.GetRelativePath(Notebooks, path))
                .Distinct(),
        ];

    public void Give(string path, byte[] bytes) => given[path] = bytes;

    public void Withdraw(string path) => given.Remove(path);

    /// <param name="written">What cells have written, or with null, deleted.</param>
    public void Lay(ImmutableDictionary<string, byte[]?> written)
    {
        foreach (var path in given.Keys.Union(written.Keys).Union(laid.Keys).ToList())
        {
            var wanted = written.TryGetValue(path, out var bytes) ? bytes : given.GetValueOrDefault(path);
            if (wanted != laid.GetValueOrDefault(path))
            {
                Put(path, wanted);
            }
        }
    }

    /// <summary>What has been written, or with null, deleted, since the files were last laid or taken.</summary>
    public Dictionary<string, byte[]?> TakeChanges()
    {
        var found = Directory
            .EnumerateFiles(Root, "*", SearchOption.AllDirectories)
            .Select(path => path[(Root.Length + 1)..])
            .ToList();
        var changes = laid.Keys.Except(found).ToDictionary(path => path, byte[]? (_) => null);
        foreach (
            var path in found.Where(path =>
                !laid.ContainsKey(path) || File.GetLastWriteTimeUtc($"{Root}/{path}") > LongAgo
            )
        )
        {
            changes[path] = File.ReadAllBytes($"{Root}/{path}");
        }

        foreach (var (path, bytes) in changes)
        {
            Note(path, bytes);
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

        Note(path, bytes);
    }

    private void Note(string path, byte[]? bytes)
    {
        laid.Remove(path);
        if (bytes is not null)
        {
            laid[path] = bytes;
            File.SetLastWriteTimeUtc($"{Root}/{path}", LongAgo);
        }
    }
}
