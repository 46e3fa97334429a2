using System.Globalization;

namespace CbPa.Cli;

/// <summary>Reads the value of <c>--vary</c>.</summary>
internal static class AxisArgument
{
    public static Vary Parse(string text)
    {
        if (Spelling.Same(text, Vary.Readings.Key))
        {
            return Vary.Readings;
        }

        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var key, { Length: > 0 } list])
        {
            throw new InputException(
                $"--vary takes KEY=VALUES, as in levels=2,4,8, or the word reading; not '{text}'."
            );
        }

        var values = list.Split(',', StringSplitOptions.TrimEntries)
            .SelectMany(item => item.Contains(':', StringComparison.Ordinal) ? Range(item) : [Value(item)])
            .Take(Limits.SweepPoints + 1)
            .ToArray();
        return values.Length <= Limits.SweepPoints
            ? Vary.Over(key, values)
            : throw new InputException($"--vary {key} may have at most {Limits.SweepPoints} values. Give it fewer.");
    }

    private static object? Value(string text)
    {
        if (long.TryParse(text, CultureInfo.InvariantCulture, out var whole))
        {
            return whole;
        }

        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var real))
        {
            return real;
        }

        if (bool.TryParse(text, out var flag))
        {
            return flag;
        }

        return Spelling.Same(text, "none") ? null : text;
    }

    // Decimal steps, so that 0:0.3:0.1 ends on 0.3.
    private static IEnumerable<object?> Range(string text)
    {
        static decimal? Number(string text) =>
            decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
        static bool Rises(double from, double to, double step) => from <= to && (to - from) / step < Limits.SweepPoints;
        if (
            text.Split(':').Select(Number).ToList() is not [{ } from, { } to, > 0 and var step]
            || !Rises((double)from, (double)to, (double)step)
        )
        {
            throw new InputException(
                $"""
                '{text}' is not a range from:to:step that rises in at most {Limits.SweepPoints} steps.
                Write it as in 50:200:25.
                """
            );
        }

        return Enumerable.Range(0, (int)((to - from) / step) + 1).Select(index => (object?)(from + index * step));
    }
}
