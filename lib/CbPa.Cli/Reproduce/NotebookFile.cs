using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace CbPa.Cli;

/// <summary>
/// An .ipynb file as JSON, so that writing outputs keeps everything else, cell ids included, as it was.
/// </summary>
internal sealed class NotebookFile
{
    private static readonly JsonSerializerOptions JupyterStyle = new()
    {
        WriteIndented = true,
        IndentSize = 1,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly JsonNode root;

    public NotebookFile(string path)
        : this(path, TextFile.Read(path)) { }

    public NotebookFile(string path, string json)
    {
        FilePath = path;
        try
        {
            root = JsonNode.Parse(json, documentOptions: new() { AllowDuplicateProperties = false })!;
            Cells =
                root is JsonObject && root["cells"] is JsonArray cells
                    ? [.. cells.OfType<JsonObject>()]
                    : throw new JsonException("It has no cells.");
            Cells.ForEach(CheckShape);
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"{path}: is not a notebook. {error.Message} Correct it, or restore it from version control.",
                error
            );
        }
    }

    public string FilePath { get; }

    public string Name => Path.GetFileName(FilePath);

    public List<JsonObject> Cells { get; }

    public string AllSource => string.Join('\0', Cells.Select(cell => Join(cell["source"])));

    public string Code => string.Join('\n', Cells.Where(IsCode).Select(cell => Join(cell["source"])));

    /// <summary>The first heading.</summary>
    public string Title =>
        Cells
            .Where(cell => (string?)cell["cell_type"] == "markdown")
            .SelectMany(cell => Join(cell["source"]).Split('\n'))
            .FirstOrDefault(line => line.StartsWith("# ", StringComparison.Ordinal))
            ?[2..]
        ?? Name;

    public IEnumerable<JsonObject> Outputs => Cells.SelectMany(OutputsOf);

    /// <summary>Null if the file is no notebook.</summary>
    public static NotebookFile? TryRead(string path)
    {
        try
        {
            return new(path);
        }
        catch (InputException)
        {
            return null;
        }
    }

    public static bool IsCode(JsonObject cell) => (string?)cell["cell_type"] == "code";

    public static IEnumerable<JsonObject> OutputsOf(JsonObject cell) =>
        (cell["outputs"] as JsonArray ?? []).OfType<JsonObject>();

    /// <summary>nbformat stores text either whole or as a list of lines.</summary>
    public static string Join(JsonNode? text) =>
        (text is JsonArray lines ? string.Concat(lines) : text?.ToString() ?? "").ReplaceLineEndings("\n");

    public static JsonArray Split(string text)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n');
        return
        [
            .. lines
                .Select((line, i) => i < lines.Length - 1 ? line + "\n" : line)
                .Where(line => line.Length > 0)
                .Select(line => (JsonNode)line),
        ];
    }

    public string ToJson() => root.ToJsonString(JupyterStyle) + "\n";

    // Every part that we read later is checked now, before anything is run or written.
    private static void CheckShape(JsonObject cell)
    {
        Expect(cell, JsonValueKind.String, "cell_type");
        Expect(cell, JsonValueKind.String, "metadata", "polyglot_notebook", "kernelName");
        Expect(cell, JsonValueKind.String, "metadata", "dotnet_interactive", "language");
        foreach (var output in OutputsOf(cell))
        {
            Expect(output, JsonValueKind.Object, "data");
            Expect(output, JsonValueKind.String, "metadata", "cbpa", "name");
            Expect(output, JsonValueKind.String, "metadata", "cbpa", "fingerprint");
        }
    }

    // A part may be absent.
    private static void Expect(JsonNode? node, JsonValueKind kind, params string[] path)
    {
        foreach (var (depth, name) in path.Index())
        {
            node = node?[name];
            var expected = depth == path.Length - 1 ? kind : JsonValueKind.Object;
            if (node is not null && node.GetValueKind() != expected)
            {
                throw new JsonException($"{node.GetPath()} has the wrong type.");
            }
        }
    }
}
