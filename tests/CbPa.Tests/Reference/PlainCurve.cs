namespace CbPa.Tests;

/// <summary>A value that a world recorded.</summary>
internal sealed record PlainRecord(string Name, long Slot, double Value);

/// <summary>The part of a <see cref="MeasurePoint"/> that the reference model covers.</summary>
internal sealed record PlainPoint(double Slot, double Value);

/// <summary>"Measures over time" in docs/model.md.</summary>
internal static class PlainCurve
{
    private const int LastBin = 512;

    /// <summary>The curve of each measure by its name, from the records of each cluster.</summary>
    public static Dictionary<string, PlainPoint[]> All(IReadOnlyList<PlainRecord>[] clusters) =>
        clusters
            .SelectMany(records => records.Select(record => record.Name))
            .Distinct()
            .ToDictionary(name => name, name => Of(name, clusters));

    /// <summary>The library's curves, in the same form.</summary>
    public static Dictionary<string, PlainPoint[]> From(Result result) =>
        result.MeasureNames.ToDictionary(
            name => name,
            name => result.MeasureCurve(name).Select(point => new PlainPoint(point.Slot, point.Value.Mean)).ToArray()
        );

    private static PlainPoint[] Of(string name, IReadOnlyList<PlainRecord>[] clusters)
    {
        var named = clusters.Select(records => records.Where(record => record.Name == name).ToArray()).ToArray();
        var lastSlot = named.SelectMany(records => records).Max(record => record.Slot);
        var binSlots = 1L;
        while (lastSlot / binSlots > LastBin)
            binSlots *= 2;

        // Each cluster counts once in a bin, however often it recorded there.
        var points =
            from records in named
            from bin in records.GroupBy(each => each.Slot / binSlots, each => new PlainPoint(each.Slot, each.Value))
            group Mean(bin) by bin.Key into means
            orderby means.Key
            select Mean(means);
        return [.. points];
    }

    private static PlainPoint Mean(IEnumerable<PlainPoint> points) =>
        new(points.Average(point => point.Slot), points.Average(point => point.Value));
}
