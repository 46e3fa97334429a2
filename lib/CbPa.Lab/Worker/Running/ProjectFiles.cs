using System.Collections.Immutable;

namespace CbPa.Lab;

/// <summary>
/// The files that cells see: the course's, the student's, and those that earlier cells have written. Of two files with
/// one path, the later kind in that list wins. A change to the first two takes effect at <see cref="Restore"/>.
/// </summary>
internal sealed class ProjectFiles
{
    private const string StudentFolder = "input/";

    // Write times are too coarse to show what a quick cell wrote, so every known file gets this old time.
    private static readonly DateTime OldWriteTime = DateTime.UnixEpoch.AddYears(1);

    private readonly string root;
    private readonly string notebooks;
    private readonly Dictionary<string, byte[]> course = [];
    private readonly Dictionary<string, byte[]> students = [];
    private readonly Dictionary<string, byte[]> onDisk = [];

    public ProjectFiles(string root)
    {
        this.root = root;
        notebooks = Path.Combine(root, "notebooks");
        Directory.CreateDirectory(Path.Combine(notebooks, StudentFolder));
        Environment.CurrentDirectory = notebooks;
    }

    /// <summary>Those in the student's folder, as a cell names them, such as "input/nodes.csv".</summary>
    public string[] StudentPathsAmong(string[] paths) =>
        [
            .. paths
                .Where(path => path.Length > 0)
                .Select(path => RelativePath(notebooks, path).TrimEnd('/'))
                .Where(path => $"{path}/".StartsWith(StudentFolder, StringComparison.Ordinal))
                .Distinct(),
        ];

    public void AddCourseFile(string path, byte[] bytes) => course[path] = bytes;

    public void AddFile(string path, byte[] bytes) => students[path] = bytes;

    public void RemoveFile(string path) => students.Remove(path);

    /// <param name="written">What cells have written. Null stands for a file that a cell deleted.</param>
    public void Restore(ImmutableDictionary<string, byte[]?> written)
    {
        foreach (var path in course.Keys.Union(students.Keys).Union(written.Keys).Union(onDisk.Keys).ToList())
        {
            if (!written.TryGetValue(path, out var wanted))
            {
                wanted = students.GetValueOrDefault(path) ?? course.GetValueOrDefault(path);
            }

            if (wanted != onDisk.GetValueOrDefault(path))
            {
                Save(path, wanted);
            }
        }
    }

    /// <summary>What has been written since the last call or restore. Null stands for a deleted file.</summary>
    public Dictionary<string, byte[]?> TakeChanges()
    {
        var found = Directory
            .EnumerateFiles(root, "*", SearchOption.AllDirectories)
            .Select(path => RelativePath(root, path))
            .ToList();
        var changes = onDisk.Keys.Except(found).ToDictionary(path => path, byte[]? (_) => null);
        foreach (var path in found.Where(IsWritten))
        {
            changes[path] = File.ReadAllBytes(Path.Combine(root, path));
        }

        foreach (var (path, bytes) in changes)
        {
            MarkAsKnown(path, bytes);
        }

        return changes;
    }

    private static string RelativePath(string folder, string path) =>
        Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');

    private bool IsWritten(string path) =>
        !onDisk.ContainsKey(path) || File.GetLastWriteTimeUtc(Path.Combine(root, path)) > OldWriteTime;

    private void Save(string path, byte[]? bytes)
    {
        var file = new FileInfo(Path.Combine(root, path));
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
            File.SetLastWriteTimeUtc(Path.Combine(root, path), OldWriteTime);
        }
    }
}
