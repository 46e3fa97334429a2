using System.Security.Cryptography;
using System.Text;

namespace CbPa.Cli;

/// <summary>A finished point of a sweep: its row of the CSV file, and its notes.</summary>
internal sealed record SweepRow(string Header, string Cells, IReadOnlyList<string> Notes);

/// <summary>
/// Keeps each finished point of a sweep on disk. It is the sweep's CSV file with three more columns: which point a row
/// is, its notes, and a checksum. A crash or a full disk can damage any line, and such a line is not used.
/// </summary>
internal sealed class PartialFile : IDisposable
{
    private const string FirstColumn = "point";
    private const string NotesColumn = "notes";
    private const char NoteSeparator = '|';

    private readonly Dictionary<string, SweepRow> rows = [];
    private string? header;
    private bool endsInsideALine;
    private FileStream? stream;

    public PartialFile(string path)
    {
        FilePath = path;
        if (File.Exists(path))
        {
            var text = Encoding.UTF8.GetString(TextFile.ReadBytes(path, Limits.ResultFileBytes));
            endsInsideALine = !text.EndsWith('\n');
            Array.ForEach(text.Split('\n'), Read);
        }
    }

    public string FilePath { get; }

    public int Count => rows.Count;

    /// <summary>Twelve hexadecimal digits that stand for these bytes.</summary>
    public static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes).AsSpan(0, 6));

    public SweepRow? Find(string point) => rows.GetValueOrDefault(Hash(point));

    public void Add(string point, SweepRow row)
    {
        var notes = string.Join(NoteSeparator, row.Notes.Select(Uri.EscapeDataString));
        var lines = new StringBuilder(endsInsideALine ? "\n" : "");
        if (header != row.Header)
        {
            lines.Append(Line(FirstColumn, row.Header, NotesColumn));
        }

        lines.Append(Line(Hash(point), row.Cells, notes));
        AtomicFile.Try(FilePath, target =>
        {
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            stream ??= new(target, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            stream.Write(Encoding.UTF8.GetBytes(lines.ToString()));
        });
        (header, endsInsideALine, rows[Hash(point)]) = (row.Header, false, row);
    }

    public void Delete()
    {
        Dispose();
        AtomicFile.TryPatiently(FilePath, File.Delete);
    }

    public void Dispose() => stream?.Dispose();

    private static string Hash(string text) => Hash(Encoding.UTF8.GetBytes(text));

    private static string Line(string point, string cells, string notes)
    {
        var content = $"{point},{cells},{notes}";
        return $"{content},{Hash(content)}\n";
    }

    private void Read(string line)
    {
        if (line.Split(',') is not [var point, .. var parts, var notes, _])
        {
            return;
        }

        var cells = string.Join(',', parts);
        if (Line(point, cells, notes) != line + "\n")
        {
            return;
        }

        if (point == FirstColumn)
        {
            header = cells;
        }
        else if (header is not null)
        {
            var texts = notes
                .Split(NoteSeparator, StringSplitOptions.RemoveEmptyEntries)
                .Select(Uri.UnescapeDataString);
            rows[point] = new(header, cells, [.. texts]);
        }
    }
}
