using System.Collections.Immutable;

namespace CbPa.Notebooks;

/// <summary>
/// The dashes of lines, as lengths of ink and of gaps. A built-in strategy has the same ones in every figure.
/// </summary>
internal static class DashPatterns
{
    /// <summary>In the order of <see cref="LineDash"/>. An unbroken line has no lengths.</summary>
    public static IReadOnlyList<string> All { get; } = ["", "9,4", "2,3", "12,3,2,3", "5,5", "18,4", "12,3,2,3,2,3"];

    /// <summary>
    /// Gives each line the dashes that it asks for, unless an earlier line did. The others get free ones.
    /// </summary>
    public static string[] Share(IReadOnlyList<string?> wanted)
    {
        var free = new Queue<string>(All.Except(wanted.OfType<string>()));
        var granted = new HashSet<string>();
        var shared = new string[wanted.Count];
        foreach (var (index, dashes) in wanted.Index())
        {
            if (dashes is not null && granted.Add(dashes))
            {
                shared[index] = dashes;
            }
            else
            {
                shared[index] = free.Count > 0 ? free.Dequeue() : All[index % All.Count];
            }
        }

        return shared;
    }

    /// <summary>
    /// Adds a line to a figure's series. A line that had its strategy's dashes by chance gives them up.
    /// </summary>
    public static ImmutableList<Series> AddLine(ImmutableList<Series> earlier, Series line)
    {
        var all = earlier.Add(line);
        var lines = all.Index().Where(one => one.Item is { IsLine: true, IsOutline: false }).ToList();
        var shared = Share(lines.ConvertAll(one => Wanted(one.Item)));
        foreach (var ((index, series), dashes) in lines.Zip(shared).Where(pair => !pair.First.Item.KeepsItsDashes))
        {
            all = all.SetItem(index, series with { Style = series.Style with { Dashes = dashes } });
        }

        return all;
    }

    private static string? Wanted(Series line) =>
        line.KeepsItsDashes ? line.Style.Dashes : Style.OfStrategy(line.Name)?.Dashes;
}
