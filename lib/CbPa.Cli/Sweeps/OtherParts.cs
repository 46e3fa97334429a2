using System.Globalization;
using CsvHelper;

namespace CbPa.Cli;

/// <summary>Keeps one part of a sweep from replacing the file that holds another part.</summary>
internal static class OtherParts
{
    public static void RefuseToReplace(string path, Vary[] axes, List<SweepPoint> ownPoints)
    {
        // A pipe looks like an empty file.
        if (AtomicFile.IsDevice(path) || new FileInfo(AtomicFile.Target(path)) is not { Exists: true, Length: > 0 })
        {
            return;
        }

        var onAxes = Array.ConvertAll(axes, axis => axis.Values.Select(Comparable).ToHashSet());
        var own = ownPoints.Select(point => string.Join('\n', point.Values.Select(Comparable))).ToHashSet();
        bool IsOfAnotherPart(string[] values) =>
            values.Zip(onAxes).All(pair => pair.Second.Contains(pair.First))
            && !own.Contains(string.Join('\n', values));
        if (PointsIn(path, axes).Any(IsOfAnotherPart))
        {
            throw new InputException(
                $"""
                {path} holds other points of this sweep, which would be lost.
                Give each --part an --out of its own, as in part-2.csv, or delete that file.
                """
            );
        }
    }

    // A number is the same whether it is written 0.10 or 0.1, and a name whether it is cb-pa or CB-PA.
    private static string Comparable(object? value)
    {
        var text = ScenarioKey.Text(value);
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber
            ? number.ToString("G12", CultureInfo.InvariantCulture)
            : string.Concat(text.Where(char.IsLetterOrDigit)).ToUpperInvariant();
    }

    private static IEnumerable<string[]> PointsIn(string path, Vary[] axes)
    {
        var settings = new CsvHelper.Configuration.CsvConfiguration(CultureInfo.InvariantCulture)
        {
            BadDataFound = null,
        };
        using var csv = new CsvParser(new StreamReader(path), settings);
        var isThisSweep = csv.Read() && csv.Record!.Take(axes.Length).SequenceEqual(axes.Select(axis => axis.Key));
        while (isThisSweep && csv.Read())
        {
            yield return [.. csv.Record!.Take(axes.Length).Select(Comparable)];
        }
    }
}
