using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace CbPa.Cli;

/// <summary>
/// The rows of a sweep's CSV, each put somewhere safe as soon as it is known: on standard output, or in a partial file
/// beside the target. That file's name has a hash of the work, so that no other sweep goes on from it or replaces it.
/// </summary>
internal sealed class SweepRows : IDisposable
{
    private const string FirstHeader = "point";
    private readonly SortedDictionary<int, string> rows = [];
    private readonly string? path;
    private string? header;
    private long keptBytes;
    private FileStream? partial;

    public SweepRows(string? path, byte[] work)
    {
        this.path = path;
        var hash = Convert.ToHexStringLower(SHA256.HashData(work).AsSpan(0, 6));
        PartialPath = path is null || AtomicFile.IsDevice(path) ? null : $"{path}.{hash}.partial";
        if (File.Exists(PartialPath))
        {
            ReadWholeLines(TextFile.ReadBytes(PartialPath, Limits.InputFileBytes));
        }
    }

    public string? PartialPath { get; }

    public int Count => rows.Count;

    public bool Has(int index) => rows.ContainsKey(index);

    /// <summary>Takes the CSV of one point: a header and a row.</summary>
    public void Add(int index, string csv)
    {
        var lines = csv.Split('\n');
        var isFirst = header is null;
        if (path is null)
        {
            Terminal.Status("");
            Console.Write(isFirst ? csv : lines[1] + "\n");
        }
        else if (PartialPath is not null)
        {
            Append((isFirst ? $"{FirstHeader},{lines[0]}\n" : "") + $"{index + 1},{lines[1]}\n");
        }

        (header, rows[index]) = (lines[0], lines[1]);
    }

    public void Finish()
    {
        Dispose();
        if (path is not null)
        {
            AtomicFile.Write(path, string.Concat(rows.Values.Prepend(header).Select(line => line + "\n")));
        }

        if (PartialPath is not null)
        {
            File.Delete(PartialPath);
        }
    }

    public void Dispose() => partial?.Dispose();

    // A kill or a full disk may have cut the last line short, and a power cut may leave zeros.
    private void ReadWholeLines(byte[] bytes)
    {
        foreach (
            var line in Encoding
                .UTF8.GetString(bytes)
                .Split('\n')
                .SkipLast(1)
                .TakeWhile(line => !line.Any(char.IsControl))
        )
        {
            var cells = line.Split(',', 2);
            if (header is null && cells is [FirstHeader, var names])
            {
                header = names;
            }
            else if (
                header is not null
                && cells is [var number, var row]
                && int.TryParse(number, CultureInfo.InvariantCulture, out var point)
            )
            {
                rows[point - 1] = row;
            }
            else
            {
                return;
            }

            keptBytes += Encoding.UTF8.GetByteCount(line) + 1;
        }
    }

    private void Append(string lines) => AtomicFile.Try(PartialPath!, target =>
        {
            if (partial is null)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(target)!);
                partial = new(target, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
                partial.SetLength(partial.Position = keptBytes);
            }

            partial.Write(Encoding.UTF8.GetBytes(lines));
        });
}
