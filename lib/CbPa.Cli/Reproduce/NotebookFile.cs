using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace CbPa.Cli;

/// <summary>An .ipynb file as JSON, so that writing outputs keeps everything else, cell ids included, as it was.</summary>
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
            root = JsonNode.Parse(json)!;
            Cells =
                root is JsonObject && root["cells"] is JsonArray cells
                    ? [.. cells.OfType<JsonObject>()]
                    : throw new JsonException("It has no cells.");
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"{path}: is not a notebook. {error.Message} Mend it, or restore it from version control.",
                error
            );
        }
    }

    public string FilePath { get; }

    public string Name => Path.GetFileName(FilePath);

    public List<JsonObject> Cells { get; }

    public string AllSource => string.Join('\0', Cells.Select(cell => Join(cell["source"])));

    /// <summary>The first heading.</summary>
    public string Title =>
        Cells
            .Where(cell => (string?)cell["cell_type"] == "markdown")
            .SelectMany(cell => Join(cell["source"]).Split('\n'))
            .FirstOrDefault(line => line.StartsWith("# ", StringComparison.Ordinal))
            ?[2..]
        ?? Name;

    public IEnumerable<JsonObject> Outputs => Cells.SelectMany(OutputsOf);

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
}
