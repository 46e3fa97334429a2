using System.Text.Json;

namespace CbPa.Tests;

/// <summary>A folder, with a space in its name, that lasts for one test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("cbpa test ").FullName;

    public string this[string relative] => Path.Combine(Root, relative);

    public string Write(string relative, string text) => Write(relative, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string relative, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[relative])!);
        File.WriteAllBytes(this[relative], bytes);
        return this[relative];
    }

    /// <summary>Makes this a copy of the project in which nothing is built.</summary>
    public void CopyTheProject()
    {
        string[] listFiles = ["ls-files", "--cached", "--others", "--exclude-standard"];
        var files = Repo.Start("git", Repo.PathOf("."), listFiles).Succeeded().Output.Split('\n');
        foreach (var file in files.Where(file => File.Exists(Repo.PathOf(file))))
        {
            Write(file, File.ReadAllBytes(Repo.PathOf(file)));
        }
    }

    /// <summary>Makes this a project folder with one notebook, whose first cell loads the library.</summary>
    public void WriteNotebook(params string[] cells)
    {
        Write("notebooks/setup.csx", Repo.Text("notebooks/setup.csx"));
        static object Cell(string source, int index) =>
            new
            {
                cell_type = "code",
                id = $"c{index}",
                metadata = new { },
                outputs = Array.Empty<int>(),
                source,
            };
        var kernelspec = new
        {
            display_name = ".NET (C#)",
            language = "C#",
            name = ".net-csharp",
        };
        var notebook = new
        {
            cells = cells.Prepend("#!import setup.csx").Select(Cell),
            metadata = new { kernelspec, language_info = new { name = "polyglot-notebook" } },
            nbformat = 4,
            nbformat_minor = 5,
        };
        Write("notebooks/01-test.ipynb", JsonSerializer.Serialize(notebook));
    }

    public Dictionary<string, string> Contents() =>
        Directory
            .EnumerateFiles(Root, "*", SearchOption.AllDirectories)
            .ToDictionary(
                path => Path.GetRelativePath(Root, path),
                path => Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(path)))
            );

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
