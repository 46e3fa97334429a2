using System.Collections.Concurrent;

namespace CbPa.Cli;

/// <summary>Notes the files that the library reads from now on, so that none of them is written over.</summary>
internal sealed class InputGuard : IDisposable
{
    private readonly ConcurrentDictionary<string, bool> paths = [];

    public InputGuard() => TextFile.Opened += Note;

    /// <summary>
    /// Names cannot tell: there are links, mounts, short names, and disks that ignore case. So two files count as one
    /// if they have the same bytes, written at the same instant.
    /// </summary>
    public static bool AreSameFile(string one, string other)
    {
        var (first, second) = (new FileInfo(AtomicFile.Target(one)), new FileInfo(AtomicFile.Target(other)));
        static byte[] Bytes(FileInfo file)
        {
            using var stream = file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return System.Security.Cryptography.SHA256.HashData(stream);
        }

        return first is { Exists: true, Length: > 0 }
            && second.Exists
            && (first.Length, first.LastWriteTimeUtc) == (second.Length, second.LastWriteTimeUtc)
            && Bytes(first).SequenceEqual(Bytes(second));
    }

    public void RefuseToReplace(string path, string cure)
    {
        if (paths.Keys.FirstOrDefault(input => AreSameFile(input, path)) is { } input)
        {
            throw new InputException($"Writing {path} would overwrite {input}, which this command reads. {cure}");
        }
    }

    /// <summary>Finds out before the work, not after it, that its result could not be saved.</summary>
    public void CheckWritable(string path)
    {
        var folder = new FileInfo(path.Length > 0 ? path : ".").Directory;
        while (folder is { Exists: false } && !File.Exists(folder.FullName))
        {
            folder = folder.Parent;
        }

        if (path.Length > 0 && AtomicFile.IsDevice(path))
        {
            return;
        }

        if (
            path.Length == 0
            || Directory.Exists(path)
            || Path.EndsInDirectorySeparator(path)
            || folder is not { Exists: true }
        )
        {
            throw new InputException(
                $"""
'{path}' cannot be written: it is a folder, or a file stands where its folder should be.
Choose another --out.
"""
            );
        }

        RefuseToReplace(path, "Choose another --out.");

        // To open a pipe and close it would end its reader.
        var mayBePipe =
            !OperatingSystem.IsWindows() && new FileInfo(AtomicFile.Target(path)) is { Exists: true, Length: 0 };
        if (!mayBePipe)
        {
            AtomicFile.RefuseIfHeld(path);
            AtomicFile.Try(path, _ =>
                File.Create(Path.Combine(folder.FullName, Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose)
                    .Dispose()
            );
        }
    }

    public void Dispose() => TextFile.Opened -= Note;

    private void Note(string path) => paths[path] = true;
}
