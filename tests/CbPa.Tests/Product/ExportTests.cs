using System.Buffers.Binary;
using CbPa.Notebooks;

namespace CbPa.Tests;

[Slow]
public sealed class ExportTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void EveryKindOfNumberStaysANumber() =>
        Assert.Equal(
            "a,b,c\n-1.5,-2,-0.25\n",
            Csv.Of(
                new[]
                {
                    new
                    {
                        a = -1.5m,
                        b = (short)-2,
                        c = -0.25f,
                    },
                }.ToFrame()
            )
        );

    [Fact]
    public void AMissingValueInOneColumnIsNoBlankLine() =>
        Assert.Equal("a\n1\n\"\"\n2\n", Csv.Of(new[] { 1, double.NaN, 2 }.Select(a => new { a }).ToFrame()));

    [Fact]
    public void ALatexTableEscapesUsersText()
    {
        var frame = new[] { new { name = @"[R&D] 5% \x_1 ~$", ours = Estimate.Of([-1, -2, -3]) } }.ToFrame();
        Assert.Contains(
            @"{[}R\&D] 5\% \textbackslash{}x\_1 \textasciitilde{}\$ & $-$2.0 $\pm$ 2.5 \\" + "\n  \\bottomrule",
            Latex.Of(Table.Of(frame)),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task APictureRecordsItsWidthOnPaper()
    {
        Repo.Needs(Browser.Find() is not null, "Chrome, Edge or Chromium");
        await using var renderer = new BrowserRenderer(TestContext.Current.CancellationToken);
        var line = Drawing.Of(new Figure("x", "y").Line("a", [1.0, 2], x => x, x => x))!;
        var png = (await new PictureExport("a.png", line, 3.5).Draw(renderer))!;
        var (pixels, pixelsPerMeter) = (
            BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)),
            BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(41))
        );
        Assert.Equal(3.5, pixels / (pixelsPerMeter * 0.0254), 0.001);
        var svg = System.Text.Encoding.UTF8.GetString((await new PictureExport("a.svg", line, 3.5).Draw(renderer))!);
        Assert.Matches("(?s)width=\"3.5in\".*viewBox=\"0 0 336 .*font-size: 10.7px", svg);
    }

    [Fact]
    public void ALinkIsWrittenThrough()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege there.");
        File.CreateSymbolicLink(scratch["link.csv"], scratch.Write("real/file.csv", "old"));
        AtomicFile.Write(scratch["link.csv"], "new");
        Assert.Equal("new", File.ReadAllText(scratch["real/file.csv"]));
        Assert.NotNull(new FileInfo(scratch["link.csv"]).LinkTarget);
    }

    [Fact]
    public async Task APipeIsWrittenThrough()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It has no named pipes among its files.");
        Repo.Start("mkfifo", scratch.Root, ["pipe"]).Succeeded();
        var reader = Task.Run(
            () => Repo.Start("cat", scratch.Root, ["pipe"]).Output,
            TestContext.Current.CancellationToken
        );
        AtomicFile.Write(scratch["pipe"], "new");
        Assert.Equal("new", await reader);
        Repo.Start("test", scratch.Root, ["-p", "pipe"]).Succeeded();
    }
}
