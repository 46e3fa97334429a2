namespace CbPa;

/// <summary>Writes beside the target and then renames, so a reader finds the old file or the new one, never half of one.</summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<Stream> write)
    {
        try
        {
            // A pipe or a device looks like an empty file. It must not be replaced, and has nothing to lose.
            var isDevice = Path.GetFullPath(path).StartsWith("/dev/", StringComparison.Ordinal) && !path.Contains("/shm/", StringComparison.Ordinal);
            if (isDevice || new FileInfo(Target(path)) is { Exists: true, Length: 0 })
            {
                WriteThrough(path, write);
            }
            else
            {
                Replace(Target(path), write);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be written ({error.Message.TrimEnd('.')}). Close any program that has it open, or choose another place.", error);
        }
    }

    /// <summary>Leaves a file alone if it already holds these bytes.</summary>
    public static void Write(string path, byte[] bytes)
    {
        var sameSize = bytes.Length > 0 && new FileInfo(path) is { Exists: true, LinkTarget: null } file && file.Length == bytes.Length;
        if (!sameSize || !File.ReadAllBytes(path).AsSpan().SequenceEqual(bytes))
        {
            Write(path, stream => stream.Write(bytes));
        }
    }

    public static void Write(string path, string text) => Write(path, System.Text.Encoding.UTF8.GetBytes(text));

    /// <summary>The full path of the file that a name stands for, through any symbolic links.</summary>
    public static string Target(string path)
    {
        var file = new FileInfo(Path.GetFullPath(path));
        return (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true) ?? file).FullName;
    }

    private static void WriteThrough(string path, Action<Stream> write)
    {
        using var whole = new MemoryStream();
        write(whole);
        using var stream = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
        whole.WriteTo(stream);
    }

    private static void Replace(string target, Action<Stream> write)
    {
        var temporary = $"{target}.{Path.GetRandomFileName()}.tmp";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            using (var stream = File.Create(temporary))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }
}
