namespace CbPa;

/// <summary>Writes beside the target and then renames, so a reader finds the old file or the new, never half.</summary>
internal static class AtomicFile
{
    // ENOSPC and EDQUOT on Unix, and the two codes of Windows.
    private static readonly int[] DiskFull = [28, 69, 122, unchecked((int)0x80070070), unchecked((int)0x80070027)];

    public static void Write(string path, Action<Stream> write) => WriteAll([(path, write)], default);

    public static void Write(string path, byte[] bytes) => WriteChanged([KeyValuePair.Create(path, bytes)]);

    public static void Write(string path, string text) => Write(path, System.Text.Encoding.UTF8.GetBytes(text));

    /// <summary>Writes files that belong together, and leaves alone any that already holds its bytes.</summary>
    public static void WriteChanged(IEnumerable<KeyValuePair<string, byte[]>> files) =>
        WriteAll(
            [
                .. files
                    .Where(file => !Holds(file.Key, file.Value))
                    .Select(file => (file.Key, (Action<Stream>)(stream => stream.Write(file.Value)))),
            ],
            default
        );

    /// <summary>Writes files that belong together. None is replaced until all are ready, and all can be.</summary>
    public static void WriteAll((string Path, Action<Stream> Write)[] files, CancellationToken cancellation)
    {
        var suffix = $".{Path.GetRandomFileName()}.tmp";
        List<string> Prepared() => [.. files.Select(one => one.Path).Where(path => File.Exists(Target(path) + suffix))];
        void RemoveLeftovers() =>
            Prepared().ForEach(path => TryPatiently(path, target => File.Delete(target + suffix)));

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
            var ready = Prepared();
            ready.ForEach(RefuseIfHeld);
            ready.ForEach(path => TryPatiently(path, target => File.Move(target + suffix, target, overwrite: true)));
        }
        finally
        {
            RemoveLeftovers();
        }
    }

    /// <summary>Windows will not replace a file that any program has open, even to read it.</summary>
    public static void RefuseIfHeld(string path) => TryPatiently(path, target =>
        {
            var others = OperatingSystem.IsWindows() ? FileShare.None : FileShare.ReadWrite;
            if (Path.Exists(target))
            {
                File.OpenHandle(target, FileMode.Open, FileAccess.Write, others).Dispose();
            }
        });

    /// <summary>Such as /dev/stdout or NUL, which is written through and has no folder of its own.</summary>
    public static bool IsDevice(string path) => Path.GetFullPath(path).Has(@"^(/dev/(?!shm/)|\\\\\.\\)");

    /// <summary>The full path of the file that a name stands for, through any symbolic links.</summary>
    public static string Target(string path)
    {
        var file = new FileInfo(Path.GetFullPath(path));
        return (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true) ?? file).FullName;
    }

    /// <summary>Works on the file that a name stands for, and turns a failure into its cause and its cure.</summary>
    public static void Try(string path, Action<string> workOnTarget)
    {
        try
        {
            workOnTarget(Target(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var (cause, cure) = DiskFull.Contains(error.HResult)
                ? ("the disk or your quota is full", "Free some space")
                : (error.Message.TrimEnd('.'), "Close any program that has it open");
            throw new InputException($"{path}: cannot be written ({cause}). {cure}, or choose another place.", error);
        }
    }

    /// <summary>The same for work that can be repeated. A virus scanner holds a new file for a moment.</summary>
    public static void TryPatiently(string path, Action<string> workOnTarget)
    {
        for (var pauseMs = 20; ; pauseMs *= 2)
        {
            try
            {
                Try(path, workOnTarget);
                return;
            }
            catch (InputException) when (pauseMs < 2000)
            {
                Thread.Sleep(pauseMs);
            }
        }
    }

    private static bool Holds(string path, byte[] bytes)
    {
        var isSame = false;
        TryPatiently(path, target =>
            isSame =
                new FileInfo(target) is { Exists: true, Length: > 0 } old
                && old.Length == bytes.Length
                && File.ReadAllBytes(target).AsSpan().SequenceEqual(bytes)
        );
        return isSame;
    }

    private static void Prepare(string path, string target, string suffix, Action<Stream> write)
    {
        // A pipe looks like an empty file until it is opened. It must not be replaced, and has nothing to lose.
        var isDevice = IsDevice(path) || IsDevice(target);
        if (isDevice || new FileInfo(target) is { Exists: true, Length: 0 })
        {
            using var pipe = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
            if (isDevice || !pipe.CanSeek)
            {
                using var whole = new MemoryStream();
                write(whole);
                whole.WriteTo(pipe);
                return;
            }
        }

        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        using var stream = new FileStream(target + suffix, FileMode.Create, FileAccess.Write, FileShare.Delete);
        if (File.Exists(target) && !OperatingSystem.IsWindows() && !OperatingSystem.IsBrowser())
        {
            File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
        }

        write(stream);
        stream.Flush(flushToDisk: true);
    }
}
