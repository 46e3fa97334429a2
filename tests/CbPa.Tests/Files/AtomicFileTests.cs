namespace CbPa.Tests;

public sealed class AtomicFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public AtomicFileTests()
    {
        scratch.Write("a.txt", "old a");
        scratch.Write("b.txt", "old b");
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void AFailedWriteLeavesTheEarlierFileWhole()
    {
        var before = scratch.Contents();
        Assert.Throws<InvalidOperationException>(() => AtomicFile.Write(scratch["a.txt"], stream =>
            {
                stream.Write("half"u8);
                throw new InvalidOperationException();
            }));
        Assert.Equal(before, scratch.Contents());
    }

    [Fact]
    public void AFullDiskIsNamedAndAnEmptyFileStaysEmpty()
    {
        var path = scratch.Write("empty.txt", "");
        var error = Assert.Throws<InputException>(() => AtomicFile.Write(path, stream =>
            {
                stream.Write("half"u8);
                throw new IOException("No space left on device", hresult: 28);
            }));
        Assert.Contains("is full). Free some space", error.Message, StringComparison.Ordinal);
        Assert.Empty(File.ReadAllBytes(path));
    }

    [Fact]
    public void ACancelledSetLeavesTheEarlierSetAndNothingElse()
    {
        var before = scratch.Contents();
        using var stop = new CancellationTokenSource();
        void Interrupted(Stream stream)
        {
            stop.Cancel();

            // The process may be ended here.
            Assert.Equal(before, scratch.Contents());
            stream.Write("new b"u8);
        }

        Assert.Throws<OperationCanceledException>(() =>
            AtomicFile.WriteAll([(scratch["a.txt"], New), (scratch["b.txt"], Interrupted)], stop.Token)
        );
        Assert.Equal(before, scratch.Contents());
    }

    [Fact]
    public void ALockedFileGetsAPlainMessageAndItsSetStaysWhole()
    {
        var before = scratch.Contents();
        using (File.Open(scratch["b.txt"], FileMode.Open, FileAccess.ReadWrite, FileShare.None))
        {
            Action[] writes =
            [
                () => AtomicFile.Write(scratch["b.txt"], "new b"),
                () => AtomicFile.Write(scratch["b.txt"], "a longer b"),
                () => AtomicFile.WriteAll([(scratch["a.txt"], New), (scratch["b.txt"], New)], CancellationToken.None),
            ];
            Assert.All(writes, write =>
                Assert.Contains(
                    "Close any program",
                    Assert.Throws<InputException>(write).Message,
                    StringComparison.Ordinal
                )
            );
        }

        Assert.Equal(before, scratch.Contents());
    }

    [Fact]
    public void AFileKeepsItsMode()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Windows has no such modes.");
            return;
        }

        File.SetUnixFileMode(scratch["a.txt"], Private);
        AtomicFile.Write(scratch["a.txt"], "new");
        Assert.Equal(("new", Private), (File.ReadAllText(scratch["a.txt"]), File.GetUnixFileMode(scratch["a.txt"])));
    }

    [Fact]
    public void AFileThatIsHeldForAMomentIsStillReplaced()
    {
        using var folder = new Scratch();
        var path = folder.Write("held.csv", "old");
        using var scanner = File.Open(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None);
        var release = new Thread(() =>
        {
            Thread.Sleep(100);
            scanner.Dispose();
        });
        release.Start();
        AtomicFile.Write(path, "new");
        Assert.Equal("new", File.ReadAllText(path));
    }

    private static void New(Stream stream) => stream.Write("new"u8);
}
