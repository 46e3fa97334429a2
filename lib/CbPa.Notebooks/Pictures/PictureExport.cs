using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace CbPa.Notebooks;

/// <summary>A drawing to be written as SVG, PNG or PDF, at a width on paper that the file itself records.</summary>
internal sealed partial record PictureExport(string FileName, Drawing Drawing, double WidthInches)
{
    private const int DotsPerInch = 600;

    /// <summary>The file's content, or null if the renderer could not make it.</summary>
    public async Task<byte[]?> Draw(PictureRenderer renderer)
    {
        var look = new Look((int)Math.Round(WidthInches * Look.PixelsPerInch), IsStill: true);
        switch (Path.GetExtension(FileName).ToUpperInvariant())
        {
            case ".PDF":
                return await renderer.Pdf(Drawing, look);
            case ".PNG":
                return await renderer.Png(Drawing, look, (double)DotsPerInch / Look.PixelsPerInch) is { } png
                    ? WithResolution(png)
                    : null;
            default:
                var heightInches = WidthInches * Drawing.StillFigureJson(look).HeightPixels / look.WidthPixels;
                var size = Invariant($"width=\"{WidthInches}in\" height=\"{heightInches:0.###}in\"");
                return await renderer.Svg(Drawing, look) is { } svg
                    ? Encoding.UTF8.GetBytes(Size().Replace(svg, size, 1))
                    : null;
        }
    }

    // Puts a pHYs chunk after the header, so that LaTeX and word processors give the picture its width.
    private static byte[] WithResolution(byte[] png)
    {
        const int HeaderBytes = 33;
        byte[] chunk = [0, 0, 0, 9, .. "pHYs"u8, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0];
        var dotsPerMeter = (int)Math.Round(DotsPerInch / 0.0254);
        BinaryPrimitives.WriteInt32BigEndian(chunk.AsSpan(8), dotsPerMeter);
        BinaryPrimitives.WriteInt32BigEndian(chunk.AsSpan(12), dotsPerMeter);
        var crc = uint.MaxValue;
        foreach (var value in chunk[4..^4])
        {
            crc ^= value;
            for (var bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ (0xEDB88320 * (crc & 1));
            }
        }

        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^4), ~crc);
        return [.. png[..HeaderBytes], .. chunk, .. png[HeaderBytes..]];
    }

    [GeneratedRegex("width=\"\\d+\" height=\"\\d+\"")]
    private static partial Regex Size();
}
