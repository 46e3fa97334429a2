using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace CbPa.Cli;

/// <summary>A lab's files with their hashes, and its notebooks. <c>page/site/site.ts</c> explains each part.</summary>
internal sealed record LabManifest(
    SortedDictionary<string, string> Files,
    Dictionary<string, string> Unpacked,
    string Library,
    string[] Inputs,
    LabManifest.Page[] Notebooks
)
{
    public const string Name = "lab.json";

    public static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes))[..16];

    public static byte[] Of(Dictionary<string, byte[]> site)
    {
        var hashes = site.Where(file => file.Key != Name).ToDictionary(file => file.Key, file => Hash(file.Value));
        var files = new SortedDictionary<string, string>(hashes, StringComparer.Ordinal);
        var notebooks =
            from path in files.Keys
            where path.EndsWith(".ipynb", StringComparison.Ordinal)
            let notebook = new NotebookFile(path, Encoding.UTF8.GetString(site[path]).TrimStart('\uFEFF'))
            let number = string.Concat(notebook.Name.TakeWhile(char.IsAsciiDigit))
            select new Page(path, $"{number} {notebook.Title}".Trim());
        var unpacked = files
            .Keys.Where(path => path.EndsWith(".gz", StringComparison.Ordinal))
            .ToDictionary(path => path, path => Hash(Gzip.Unpack(site[path])));
        var inputs = files.Keys.Where(IsInput).ToArray();
        var decidesResults = files.Keys.Where(path => IsInput(path) || path.Split('/')[0] == "runtime");
        var library = Hash(Encoding.UTF8.GetBytes(string.Concat(decidesResults.Select(path => path + files[path]))));
        return JsonSerializer.SerializeToUtf8Bytes(
            new LabManifest(files, unpacked, library, inputs, [.. notebooks]),
            JsonSerializerOptions.Web
        );
    }

    /// <summary>Null if the file is missing, or is not a lab's.</summary>
    public static LabManifest? Read(string path)
    {
        try
        {
            var read = File.Exists(path)
                ? JsonSerializer.Deserialize<LabManifest>(File.ReadAllBytes(path), JsonSerializerOptions.Web)
                : null;
            return read is { Files: not null, Notebooks: not null } ? read : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    // Whether a cell may read it. The pictures in the text are left out, so that C# need not wait for them.
    private static bool IsInput(string path) =>
        path.Split('/')[0] switch
        {
            "data" => true,
            "notebooks" => Path.GetExtension(path) != ".ipynb" && !LabCourse.IsPicture(path),
            _ => false,
        };

    internal sealed record Page(string Path, string Title);
}
