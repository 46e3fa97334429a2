using System.Text;
using System.Text.Unicode;

namespace CbPa;

/// <summary>Reads a file in whatever encoding an editor or spreadsheet saved it, with any line ends.</summary>
internal static class TextFile
{
    /// <summary>Tells a command which files are input, so that it never writes over one.</summary>
    public static event Action<string>? Opened;

    public static byte[] ReadBytes(string path, long limit)
    {
        try
        {
            var file = new FileInfo(path);
            if (!file.Exists)
            {
                var what = Directory.Exists(path) ? "is a folder, not a file" : "no such file";
                throw new InputException($"{path}: {what}. Check the name.");
            }

            if (file.Length > limit)
            {
                throw new InputException(
                    $"""
                    {path}: has {file.Length / 1e6:F0} MB; the limit is {limit / 1e6:F0} MB. Remove rows or unused
                    columns.
                    """
                );
            }

            Opened?.Invoke(file.FullName);

            // Excel keeps a file open for writing, and Windows then admits only readers who allow that.
            using var stream = file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var copy = new MemoryStream((int)file.Length);
            stream.CopyTo(copy);
            return copy.Length == copy.Capacity ? copy.GetBuffer() : copy.ToArray();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = error.Message.TrimEnd('.');
            throw new InputException(
                $"{path}: cannot be read ({cause}). Check the name, and close any program that has it open.",
                error
            );
        }
    }

    public static string Read(string path)
    {
        var bytes = ReadBytes(path, Limits.InputFileBytes);
        using var reader = new StreamReader(
            new MemoryStream(bytes),
            GuessEncoding(bytes),
            detectEncodingFromByteOrderMarks: true
        );
        // DOS ends a file with Ctrl-Z, and some tools write the byte-order mark twice.
        var text = reader.ReadToEnd().TrimStart('\uFEFF').TrimEnd('\u001A', '\0');
        return text.Contains('\0', StringComparison.Ordinal)
            ? throw new InputException($"{path}: is not a text file. Save it as CSV or JSON text.")
            : text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    // Keys, headers and digits are ASCII, so one legacy code page reads them as well as any other.
    private static Encoding GuessEncoding(byte[] bytes)
    {
        var start = bytes.Take(400).ToArray();
        bool MostlyZero(int parity) =>
            start.Where((value, i) => i % 2 == parity && value == 0).Count() * 4 > start.Length;
        if (MostlyZero(1))
        {
            return Encoding.Unicode;
        }

        if (MostlyZero(0))
        {
            return Encoding.BigEndianUnicode;
        }

        return Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    }
}
