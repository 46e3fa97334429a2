namespace CbPa.Tests;

public class SourceTests
{
    private static readonly string[] Folders = ["lib", "tests", "notebooks"];
    private static readonly string[] Endings = [".cs", ".csx", ".ts", ".js", ".css"];
    private static readonly string[] Generated = ["bin", "obj", "node_modules", "output"];

    // The formatters do not break strings or comments.
    [Fact]
    public void NoLineIsOver120Columns()
    {
        var files = Folders.Select(Repo.PathOf).SelectMany(SourcesIn).ToList();
        Assert.InRange(files.Count, 300, int.MaxValue);
        var tooLong =
            from file in files
            from line in File.ReadLines(file).Index()
            where line.Item.Length > 120
            select $"{Path.GetRelativePath(Repo.PathOf("."), file)}:{line.Index + 1}";
        Assert.Equal("", string.Join(' ', tooLong));
    }

    private static IEnumerable<string> SourcesIn(string folder)
    {
        var below = Directory.GetDirectories(folder).Where(path => !Generated.Contains(Path.GetFileName(path)));
        var here = Directory.GetFiles(folder).Where(path => Endings.Contains(Path.GetExtension(path)));
        return here.Concat(below.SelectMany(SourcesIn));
    }
}
