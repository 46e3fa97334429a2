namespace CbPa;

/// <summary>Writes beside the target and then renames, so a reader finds the old file or the new, never half.</summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<Stream> write) => WriteAll([(path, write)], default);

    /// <summary>Writes files that belong together. None is replaced until all are ready.</summary>
    public static void WriteAll((string Path, Action<Stream> Write)[] files, CancellationToken cancellation)
    {
        var suffix = $".{Path.GetRandomFileName()}.tmp";
        void RemoveLeftovers() => Array.ForEach(files, file => Try(file.Path, target =>
        {
            if (File.Exists(target + suffix))
            {
                File.Delete(target + suffix);
            }
        }));

        try
        {
            // A command that is cancelled may be ended before a long write returns.
            using (cancellation.Register(RemoveLeftovers))
            {
                foreach (var (path, write) in files)
                {
                    cancellation.ThrowIfCancellationRequested();
                    Try(path, target => Prepare(path, target, suffix, write));
                }
            }

            cancellation.ThrowIfCancellationRequested();
            foreach (var (path, _) in files.Where(file => File.Exists(Target(file.Path) + suffix)))
            {
                Try(path, target => File.Move(target + suffix, target, overwrite: true));
            }
        }
        finally
        {
            RemoveLeftovers();
        }
    }

    /// <summary>Leaves a file alone if it already holds these bytes.</summary>
    public static void Write(string path, byte[] bytes) => Try(path, target =>
    {
        var isSameSize = bytes.Length > 0 && new FileInfo(target) is { Exists: true } old && old.Length == bytes.Length;
        if (!isSameSize || !File.ReadAllBytes(target).AsSpan().SequenceEqual(bytes))
        {
            Write(path, stream => stream.Write(bytes));
        }
    });

    public static void Write(string path, string text) => Write(path, System.Text.Encoding.UTF8.GetBytes(text));

    /// <summary>The full path of the file that a name stands for, through any symbolic links.</summary>
    public static string Target(string path)
    {
        var file = new FileInfo(Path.GetFullPath(path));
        return (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true) ?? file).FullName;
    }

    private static void Try(string path, Action<string> workOnTarget)
    {
        try
        {
            workOnTarget(Target(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = error.Message.TrimEnd('.');
            throw new InputException(
                $"{path}: cannot be written ({cause}). Close any program that has it open, or choose another place.",
                error);
        }
    }

    private static void Prepare(string path, string target, string suffix, Action<Stream> write)
    {
        // A pipe or a device looks like an empty file. It must not be replaced, and has nothing to lose.
        var isDevice = Path.GetFullPath(path).StartsWith("/dev/", StringComparison.Ordinal)
            && !path.Contains("/shm/", StringComparison.Ordinal);
        if (isDevice || new FileInfo(target) is { Exists: true, Length: 0 })
        {
            using var whole = new MemoryStream();
            write(whole);
            using var pipe = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
            whole.WriteTo(pipe);
            return;
        }

        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        using var stream = new FileStream(target + suffix, FileMode.Create, FileAccess.Write, FileShare.Delete);
        if (Path.Exists(target))
        {
            // A file that is locked fails here, before any other is replaced.
            using var old = File.OpenHandle(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            if (!OperatingSystem.IsWindows() && !OperatingSystem.IsBrowser())
            {
                File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(old));
            }
        }

        write(stream);
        stream.Flush(flushToDisk: true);
    }
}
