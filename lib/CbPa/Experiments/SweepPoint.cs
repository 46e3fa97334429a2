namespace CbPa;

/// <summary>One combination of a sweep's values. Its errors name those values.</summary>
internal sealed record SweepPoint(IReadOnlyList<object?> Values, string Name, Model Model)
{
    /// <summary>One of several consecutive parts of the grid. An impossible point is refused at once.</summary>
    public static List<SweepPoint> Grid(
        Scenario scenario,
        Vary[] axes,
        (int Index, int Count) part,
        bool finishesBounds
    )
    {
        if (axes is [] || axes.DistinctBy(axis => axis.Key).Count() < axes.Length)
        {
            throw new InputException($"A sweep needs at least one axis, and a different key or name for each.");
        }

        var size = axes.Aggregate(BigInteger.One, (product, axis) => product * axis.Values.Count);
        var (start, end) = (size * part.Index / part.Count, size * (part.Index + 1) / part.Count);
        if (end - start > Limits.SweepPoints || part.Count > size)
        {
            throw new InputException(
                $"""
                This sweep has {size} points in {part.Count} part(s);
                each part must have 1 to {Limits.SweepPoints}. Change the values, or the split with --part.
                """
            );
        }

        var points = new List<SweepPoint>();
        for (var point = start; point < end; point++)
        {
            var values = ValuesAt(point, axes);
            var name = NameOf(axes, values);
            var model = NamingErrors(name, () =>
                new Model(Vary.ApplyAll(scenario, axes.Zip(values))) { FinishesBounds = finishesBounds }
            );
            points.Add(new(values, name, model));
        }

        return points;
    }

    public static string NameOf(IEnumerable<Vary> axes, IEnumerable<object?> values) =>
        string.Join(", ", axes.Zip(values, (axis, value) => $"{axis.Key} {ScenarioKey.Text(value)}"));

    public Result Run(Job job) => NamingErrors(Name, () => job.Run(Model));

    private static T NamingErrors<T>(string name, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            var cause = error is InputException ? error.InnerException : error;
            throw new InputException($"At {name}: {error.Message}", cause);
        }
    }

    // Read the point's number as a mixed-radix number, with one digit for each axis.
    private static object?[] ValuesAt(BigInteger point, Vary[] axes)
    {
        var values = new object?[axes.Length];
        for (var i = axes.Length - 1; i >= 0; i--)
        {
            (point, var digit) = BigInteger.DivRem(point, axes[i].Values.Count);
            values[i] = axes[i].Values[(int)digit];
        }

        return values;
    }
}
